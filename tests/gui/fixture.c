#include "gui/fixture.h"

#include <fcntl.h>

#include "gui/preferences.h"
#include "support/notation.h"

static GSettings *fresh_preferences(void)
{
    GSettings *preferences = preferences_open(g_getenv("PLATEN_SCHEMAS"), NULL);
    g_autoptr(GSettingsSchema) schema = NULL;
    g_object_get(preferences, "settings-schema", &schema, NULL);
    g_auto(GStrv) keys = g_settings_schema_list_keys(schema);
    for (char **key = keys; *key; key++)
        g_settings_reset(preferences, *key);
    return preferences;
}

void open_window(Fixture *f)
{
    f->window = platen_window_new(NULL, f->station, f->preferences);
    f->desk = platen_window_desk(f->window);
    gtk_window_present(f->window);
    f->strip = find_named(f->window, "strip");
    wait_for_frame(f->window);
}

void close_window(Fixture *f)
{
    wait_for_frame(f->window);
    void *monitor = platen_desk_monitor(f->desk);
    g_object_add_weak_pointer(monitor, &monitor);
    g_object_add_weak_pointer(f->window, &f->window);
    gtk_window_destroy(f->window);
    WAIT_UNTIL(!f->window && !monitor);
}

void set_up(Fixture *f, const void *model)
{
    f->pty_path = desktop_path("printer");
    g_auto(StationOptions) options = {.printer.model = g_strdup(model)};
    station_options_add_link(&options, "pty", f->pty_path);
    g_autoptr(GError) error = NULL;
    f->station = station_new(&options, &error);
    g_assert_no_error(error);
    f->pty = open(f->pty_path, O_RDWR | O_NOCTTY);
    f->preferences = fresh_preferences();
    open_window(f);
}

void tear_down(Fixture *f, const void *unused)
{
    close_window(f);
    g_object_unref(f->preferences);
    close(f->pty);
    g_assert_true(station_stop(f->station));
    g_free(f->pty_path);
}

void send_job(Fixture *f, const char *notation)
{
    g_autoptr(GByteArray) bytes = notation_parse(notation);
    g_assert_cmpint(write(f->pty, bytes->data, bytes->len), ==, bytes->len);
}

int ask(Fixture *f, const char *notation)
{
    send_job(f, notation);
    uint8_t reply;
    g_assert_cmpint(read(f->pty, &reply, 1), ==, 1);
    return reply;
}

int64_t receipts(Fixture *f)
{
    return history_extent(station_history(f->station)).receipts.end;
}

void wait_for_receipt(Fixture *f, int64_t index, const char *text)
{
    WAIT_UNTIL(receipts(f) > index);
    g_autoptr(Receipt) receipt = history_receipt(station_history(f->station), index);
    g_autofree char *printed = receipt_text(receipt);
    if (!strstr(printed, text))
        g_error("\"%s\" is not in \"%s\"", text, printed);
}

int64_t value_of(Fixture *f, Setting setting)
{
    g_autoptr(Snapshot) now = station_snapshot(f->station);
    return now->settings.values[setting];
}

bool shows(Fixture *f, const char *text)
{
    return count_labels(f->window, text) > 0;
}

void turn_to(Fixture *f, const char *stack, const char *page)
{
    adw_view_stack_set_visible_child_name(find_named(f->window, stack), page);
    wait_for_frame(f->window);
}

void type_into(void *entry, const char *text)
{
    gtk_editable_set_text(entry, text);
    g_signal_emit_by_name(entry, "activate");
}

void activate_with_path(void *widget, const char *action, const char *path)
{
    g_assert_true(gtk_widget_activate_action(widget, action, "^ay", path));
}

char *write_file(const char *name, const char *contents)
{
    char *path = desktop_path(name);
    g_assert_true(g_file_set_contents(path, contents, -1, NULL));
    return path;
}

void print_receipts(Fixture *f, const char *notation, int64_t total)
{
    g_autoptr(GByteArray) job = notation_parse(notation);
    g_autoptr(GBytes) bytes = g_bytes_new(job->data, job->len);
    g_assert_true(station_print(f->station, "test", bytes, NULL, NULL));
    WAIT_UNTIL(platen_monitor_now(platen_desk_monitor(f->desk))->history.receipts.end == total);
    wait_for_frame(f->window);
}

graphene_point_t point_of_dot(Fixture *f, int64_t receipt, double x, double y)
{
    graphene_point_t point;
    g_assert_true(platen_strip_from_paper(f->strip, (PaperPoint){receipt, x, y}, &point));
    return point;
}
