/* GET /wait: a request that is answered when the paper has what it asks for. */
#include "station/control-request.h"

#include "core/error.h"

#include <inttypes.h>

#define DEFAULT_TIMEOUT_S 10
#define MAX_TIMEOUT_S 86400

typedef struct {
    Station *station;
    SoupServerMessage *message;
    double receipts, timeout;
    char *text; /* NULL for any, or once it has been seen */
    unsigned resets;
    int64_t searched; /* receipts */
    GSource *change, *deadline, *departure;
} Wait;

static void stop_source(GSource *source)
{
    g_source_destroy(source);
    g_source_unref(source);
}

static void wait_free(void *data)
{
    Wait *wait = data;
    stop_source(wait->change);
    stop_source(wait->deadline);
    stop_source(wait->departure);
    g_free(wait->text);
    g_free(wait);
}

static gboolean end_wait(Wait *wait)
{
    SoupServerMessage *message = wait->message;
    g_object_set_data(G_OBJECT(message), "wait", NULL);
    soup_server_message_unpause(message);
    return G_SOURCE_REMOVE;
}

static bool has_text(const Receipt *receipt, const char *wanted)
{
    g_autofree char *text = receipt_text(receipt);
    return strstr(text, wanted) != NULL;
}

static bool find_text(Wait *wait)
{
    g_autoptr(Snapshot) snapshot = station_snapshot(wait->station);
    Range range = {wait->resets == snapshot->history.resets ? wait->searched : 0,
                   snapshot->history.receipts.end};
    wait->resets = snapshot->history.resets;
    wait->searched = range.end;

    g_autoptr(GPtrArray) receipts = history_receipts(station_history(wait->station), range);
    for (unsigned i = 0; i < receipts->len; i++) {
        if (has_text(receipts->pdata[i], wait->text))
            return true;
    }
    return has_text(snapshot->uncut, wait->text);
}

static int64_t count_receipts(const Wait *wait)
{
    return history_extent(station_history(wait->station)).receipts.end;
}

static bool is_fulfilled(Wait *wait)
{
    if (wait->text && find_text(wait))
        g_clear_pointer(&wait->text, g_free);
    return !wait->text && (double)count_receipts(wait) >= wait->receipts;
}

static gboolean succeed(Wait *wait)
{
    station_settle(wait->station); /* so that the files in --out-dir are there */
    answer_state(wait->message, wait->station);
    return end_wait(wait);
}

static gboolean on_change(void *wait)
{
    return is_fulfilled(wait) ? succeed(wait) : G_SOURCE_CONTINUE;
}

static gboolean on_deadline(void *data)
{
    Wait *wait = data;
    station_settle(wait->station);
    if (is_fulfilled(wait))
        return succeed(wait);

    g_autoptr(Snapshot) snapshot = station_snapshot(wait->station);
    g_autoptr(GString) reason = g_string_new(NULL);
    g_string_printf(reason, "timed out after %g s: ", wait->timeout);
    if (wait->text)
        g_string_append_printf(reason, "\"%s\" has not been printed", wait->text);
    else
        g_string_append_printf(reason, "%" PRId64 " of %g receipts have been cut",
                               count_receipts(wait), wait->receipts);
    if (!snapshot->status.online) {
        g_autofree char *why = conditions_describe(snapshot->status.conditions);
        bool powered = snapshot->status.conditions & CONDITION_POWERED;
        g_string_append_printf(reason, "; the printer is stopped (%s) with %zu bytes waiting",
                               powered ? why : "switched off", snapshot->status.waiting);
    }
    answer_error(wait->message, SOUP_STATUS_REQUEST_TIMEOUT, reason->str);
    return end_wait(wait);
}

static gboolean on_departure(GSocket *socket, GIOCondition condition, void *data)
{
    Wait *wait = data;
    answer_error(wait->message, SOUP_STATUS_SERVICE_UNAVAILABLE, "the connection has closed");
    return end_wait(wait);
}

static GSource *start_source(GSource *source, GSourceFunc callback, Wait *wait)
{
    g_source_set_callback(source, callback, wait, NULL);
    g_source_attach(source, g_main_context_get_thread_default());
    return source;
}

bool control_wait(Request *request, GError **error)
{
    Wait asked = {request->station, request->message, .timeout = DEFAULT_TIMEOUT_S};
    if (!request_get_number(request, "receipts", G_MAXUINT32, &asked.receipts, error) ||
        !request_get_number(request, "timeout", MAX_TIMEOUT_S, &asked.timeout, error))
        return false;
    if (!request_get(request, "receipts") && !request_get(request, "text"))
        return refuse(error, "say what to wait for: receipts, text or both");

    Wait *wait = g_memdup2(&asked, sizeof asked);
    wait->text = g_strdup(request_get(request, "text"));
    wait->change = station_watch(wait->station, on_change, wait);
    wait->deadline = start_source(g_timeout_source_new(wait->timeout * 1000), on_deadline, wait);
    wait->departure = start_source(g_socket_create_source(request->socket, G_IO_HUP, NULL),
                                   G_SOURCE_FUNC(on_departure), wait);
    g_object_set_data_full(G_OBJECT(wait->message), "wait", wait, wait_free);
    soup_server_message_pause(wait->message);
    return true;
}
