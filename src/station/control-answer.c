/* The bodies of the control API's answers, laid out as the JSON report is. */
#include "station/control-request.h"

#include "export/plain-text.h"

#include <inttypes.h>

void answer_bytes(SoupServerMessage *message, const char *media_type, GBytes *body)
{
    soup_server_message_set_status(message, SOUP_STATUS_OK, NULL);
    soup_message_headers_replace(soup_server_message_get_response_headers(message), "Content-Type",
                                 media_type);
    if (g_bytes_get_size(body) > 0)
        soup_message_body_append_bytes(soup_server_message_get_response_body(message), body);
}

static void answer_json(SoupServerMessage *message, GString *json)
{
    g_autoptr(GBytes) body = g_string_free_to_bytes(json);
    answer_bytes(message, format_media_type(FORMAT_JSON), body);
}

/* `before` is the punctuation that leads up to it. */
static void add_text(GString *json, const char *before, const char *name, const char *value)
{
    g_string_append_printf(json, "%s\"%s\": ", before, name);
    append_json_string(json, value ? value : "", -1);
}

void answer_error(SoupServerMessage *message, SoupStatus status, const char *reason)
{
    GString *json = g_string_new(NULL);
    add_text(json, "{", "error", reason);
    answer_json(message, g_string_append(json, "}\n"));
    soup_server_message_set_status(message, status, NULL);
}

static void add_flag(GString *json, const char *name, bool value)
{
    g_string_append_printf(json, ",\n  \"%s\": %s", name, value ? "true" : "false");
}

static void add_count(GString *json, const char *name, int64_t value)
{
    g_string_append_printf(json, ",\n  \"%s\": %" PRId64, name, value);
}

static void add_conditions(GString *json, Conditions conditions)
{
    const char *separator = "";
    g_string_append(json, ",\n  \"conditions\": [");
    for (Conditions bit = 1; bit != 0; bit <<= 1) {
        if (conditions & bit) {
            g_string_append_printf(json, "%s\"%s\"", separator, condition_name(bit));
            separator = ", ";
        }
    }
    g_string_append_c(json, ']');
}

static void add_settings(GString *json, const Snapshot *snapshot)
{
    const char *before = "\n    ";
    g_string_append(json, ",\n  \"settings\": {");
    for (Setting setting = 0; setting < N_SETTINGS; setting++) {
        if (model_has_setting(snapshot->model, setting)) {
            g_autofree char *value = settings_format(&snapshot->settings, setting);
            add_text(json, before, setting_info(setting)->name, value);
            before = ",\n    ";
        }
    }
    g_string_append(json, "\n  }");
}

static void add_links(GString *json, const GArray *links)
{
    static const char *const healths[] = {"waiting", "connected", "trouble"};

    g_string_append(json, ",\n  \"links\": [");
    for (unsigned i = 0; i < links->len; i++) {
        const LinkInfo *link = &g_array_index(links, LinkInfo, i);
        add_text(json, "\n    {", "kind", link->kind->name);
        add_text(json, ", ", "address", link->address);
        add_text(json, ", ", "health", healths[link->health]);
        add_text(json, ", ", "state", link->state);
        g_string_append(json, i + 1 < links->len ? "}," : "}\n  ");
    }
    g_string_append_c(json, ']');
}

void answer_state(SoupServerMessage *message, Station *station)
{
    g_autoptr(Snapshot) snapshot = station_snapshot(station);
    const PrinterStatus *status = &snapshot->status;
    GString *json = g_string_new(NULL);

    add_text(json, "{\n  ", "model", snapshot->model->id);
    add_flag(json, "online", status->online);
    add_flag(json, "busy", status->busy);
    add_conditions(json, status->conditions);
    add_count(json, "waiting", status->waiting);
    add_count(json, "taken", status->offset);
    add_count(json, "receipts", snapshot->history.receipts.end);
    add_count(json, "armed", status->armed);
    if (status->roll_left_mm >= 0)
        add_count(json, "roll_left_mm", (int64_t)status->roll_left_mm);
    if (status->unfinished[0])
        add_text(json, ",\n  ", "unfinished", status->unfinished);
    add_settings(json, snapshot);
    add_links(json, snapshot->links);
    answer_json(message, g_string_append(json, "\n}\n"));
}
