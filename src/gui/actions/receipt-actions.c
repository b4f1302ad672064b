#include "gui/actions/receipt-actions.h"

#include "gui/actions/printer-actions.h"
#include "gui/inspector/hex-dump.h"
#include "gui/parcel.h"

static Range in_hand(PlatenDesk *desk)
{
    int64_t index = platen_desk_in_hand(desk);
    return (Range){index, index + 1};
}

/* Actions that end in "-all" take every receipt, and the others the one in hand. */
static Parcel *pack(PlatenWindow *window, GSimpleAction *action, GVariant *name)
{
    PlatenDesk *desk = platen_window_desk(window);
    Format format;
    if (!format_from_name(g_variant_get_string(name, NULL), &format, NULL))
        format = FORMAT_RAW;
    bool all = g_str_has_suffix(g_action_get_name(G_ACTION(action)), "-all");
    return parcel_new(platen_desk_monitor(desk), all ? platen_desk_receipts(desk) : in_hand(desk),
                      format);
}

/* Copying and saving. Thousands of receipts take a while, so they are made on another thread. */

static void start_task(void *monitor, Parcel *parcel, GTaskThreadFunc work,
                       GAsyncReadyCallback done, const char *path)
{
    g_autoptr(GTask) task = g_task_new(monitor, NULL, done, NULL);
    g_task_set_task_data(task, parcel, (GDestroyNotify)parcel_free);
    g_object_set_data_full(G_OBJECT(task), "path", g_strdup(path), g_free);
    g_task_run_in_thread(task, work);
}

static GdkContentProvider *offer_text(const char *text)
{
    return gdk_content_provider_new_typed(G_TYPE_STRING, text);
}

static GdkContentProvider *offer(Format format, GBytes *contents)
{
    if (format == FORMAT_TEXT) {
        size_t size;
        const char *data = g_bytes_get_data(contents, &size);
        g_autofree char *text = g_strndup(size ? data : "", size);
        return offer_text(text);
    }
    if (format != FORMAT_RAW)
        return gdk_content_provider_new_for_bytes(format_media_type(format), contents);

    /* Few programs paste bytes, so the others get them in hex. */
    g_autofree char *hex = hex_text(contents);
    GdkContentProvider *both[] = {
        gdk_content_provider_new_for_bytes("application/octet-stream", contents), offer_text(hex)};
    return gdk_content_provider_new_union(both, G_N_ELEMENTS(both));
}

static void copy_in_thread(GTask *task, void *monitor, void *parcel, GCancellable *unused)
{
    GError *error = NULL;
    GBytes *contents = parcel_contents(parcel, &error);
    if (contents)
        g_task_return_pointer(task, contents, (GDestroyNotify)g_bytes_unref);
    else
        g_task_return_error(task, error);
}

static void on_copied(GObject *monitor, GAsyncResult *result, void *unused)
{
    const Parcel *parcel = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = g_task_propagate_pointer(G_TASK(result), &error);
    if (contents) {
        g_autoptr(GdkContentProvider) provider = offer(parcel->format, contents);
        gdk_clipboard_set_content(gdk_display_get_clipboard(gdk_display_get_default()), provider);
    }
    platen_monitor_say(PLATEN_MONITOR(monitor), error ? error->message : _("Copied"));
}

static void on_copy(GSimpleAction *action, GVariant *format, void *window)
{
    start_task(platen_desk_monitor(platen_window_desk(window)), pack(window, action, format),
               copy_in_thread, on_copied, NULL);
}

static void save_in_thread(GTask *task, void *monitor, void *parcel, GCancellable *unused)
{
    GError *error = NULL;
    if (parcel_save(parcel, g_object_get_data(G_OBJECT(task), "path"), &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_saved(GObject *monitor, GAsyncResult *result, void *unused)
{
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    g_autofree char *name =
        g_filename_display_basename(g_object_get_data(G_OBJECT(result), "path"));
    g_autofree char *saved = g_strdup_printf(_("Saved “%s”"), name);
    platen_monitor_say(PLATEN_MONITOR(monitor), error ? error->message : saved);
    if (g_application_get_default())
        g_application_release(g_application_get_default());
}

static void on_save_to(GSimpleAction *action, GVariant *path, void *window)
{
    Parcel *parcel = g_object_steal_data(window, "parcel");
    g_return_if_fail(parcel);
    /* Closing the window must not cut it short. */
    if (g_application_get_default())
        g_application_hold(g_application_get_default());
    start_task(platen_desk_monitor(platen_window_desk(window)), parcel, save_in_thread, on_saved,
               g_variant_get_bytestring(path));
}

/* It is packed now, since more paper may come while the user chooses a name. */
static void on_save(GSimpleAction *action, GVariant *format, void *window)
{
    Parcel *parcel = pack(window, action, format);
    g_object_set_data_full(window, "parcel", parcel, (GDestroyNotify)parcel_free);
    g_autofree char *name = parcel_file_name(parcel);
    choose_new_file(window,
                    parcel->receipts->len == 1 ? _("Save the Receipt") : _("Save All Receipts"),
                    name, "win.save-to");
}

/* The target is a model, or empty for the one in use. */
static void on_print_again(GSimpleAction *action, GVariant *target, void *window)
{
    PlatenDesk *desk = platen_window_desk(window);
    PlatenMonitor *monitor = platen_desk_monitor(desk);
    Station *station = platen_monitor_station(monitor);
    const char *model = g_variant_get_bytestring(target);
    g_autoptr(Parcel) parcel = parcel_new(monitor, in_hand(desk), FORMAT_RAW);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = parcel_contents(parcel, &error);
    if (bytes && (!*model || station_change_model(station, model, &error)) &&
        station_print(station, "again", bytes, NULL, &error))
        platen_desk_turn_to(desk, NEWEST_RECEIPT);
    platen_monitor_acted(monitor, error);
}

static void on_again(GSimpleAction *action, GVariant *unused, void *window)
{
    gtk_widget_activate_action(window, "win.print-again-on", "^ay", "");
}

static void on_previous(GSimpleAction *action, GVariant *unused, void *window)
{
    PlatenDesk *desk = platen_window_desk(window);
    platen_desk_turn_to(desk, platen_desk_in_hand(desk) - 1);
}

static void on_next(GSimpleAction *action, GVariant *unused, void *window)
{
    PlatenDesk *desk = platen_window_desk(window);
    platen_desk_turn_to(desk, platen_desk_in_hand(desk) + 1);
}

static void on_clear(GSimpleAction *action, GVariant *unused, void *window)
{
    platen_desk_clear(platen_window_desk(window));
}

static void on_undo(GSimpleAction *action, GVariant *unused, void *window)
{
    platen_desk_undo_clear(platen_window_desk(window));
}

/* These need a receipt to act on. */
static const GActionEntry entries[] = {
    {"copy", on_copy, "s"},    {"copy-all", on_copy, "s"},
    {"save", on_save, "s"},    {"save-all", on_save, "s"},
    {"print-again", on_again}, {"print-again-on", on_print_again, "ay"},
    {"previous", on_previous}, {"next", on_next},
    {"clear-paper", on_clear},
};

static void enable(void *window, const char *name, bool enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(window, name)), enabled);
}

static void enable_actions(PlatenWindow *window, PlatenDesk *desk)
{
    Range receipts = platen_desk_receipts(desk);
    int64_t index = platen_desk_in_hand(desk);
    for (size_t i = 0; i < G_N_ELEMENTS(entries); i++) {
        int step = (entries[i].activate == on_next) - (entries[i].activate == on_previous);
        enable(window, entries[i].name, index != NO_RECEIPT && range_has(receipts, index + step));
    }
    enable(window, "undo", platen_desk_can_undo(desk));
}

void add_receipt_actions(PlatenWindow *window, PlatenDesk *desk)
{
    static const GActionEntry others[] = {{"save-to", on_save_to, "ay"}, {"undo", on_undo}};

    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
    g_action_map_add_action_entries(G_ACTION_MAP(window), others, G_N_ELEMENTS(others), window);
    connect_swapped(desk, "changed", enable_actions, window);
    enable_actions(window, desk);
}

GMenuModel *receipt_menu_new(void)
{
    static const char *const actions[] = {"copy", "copy-all", "save", "save-all"};
    static const struct {
        const char *name, *label;
    } formats[] = {
        {"png", "PNG"},       {"pdf", "PDF"},           {"svg", "SVG"},
        {"text", N_("Text")}, {"raw", N_("Raw Bytes")},
    };

    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(RESOURCE("receipt-menu.ui"));
    for (size_t a = 0; a < G_N_ELEMENTS(actions); a++) {
        GMenu *menu = G_MENU(gtk_builder_get_object(builder, actions[a]));
        g_autofree char *action = g_strconcat("win.", actions[a], NULL);
        for (size_t f = 0; f < G_N_ELEMENTS(formats); f++)
            menu_append_plain(menu, _(formats[f].label), action,
                              g_variant_new_string(formats[f].name));
    }
    menu_append_models(G_MENU(gtk_builder_get_object(builder, "models")), "win.print-again-on");
    return G_MENU_MODEL(g_object_ref(gtk_builder_get_object(builder, "menu")));
}
