#include "gui/actions/printer-actions.h"

#include "gui/preferences.h"

/* Those that drive the printer are given the monitor, and the others the window. */

static void tell_of_loss(PlatenMonitor *monitor, size_t waiting)
{
    if (waiting == 0)
        return;
    g_autofree char *size = g_format_size(waiting);
    g_autofree char *message =
        g_strdup_printf(_("What was waiting to print (%s) was lost with the power"), size);
    platen_monitor_say(monitor, message);
}

static void do_action(PlatenMonitor *monitor, Action action)
{
    g_autoptr(GError) error = NULL;
    size_t waiting = platen_monitor_now(monitor)->status.waiting;
    station_do(platen_monitor_station(monitor), action, &error);
    platen_monitor_acted(monitor, error);
    if (!error && (action == ACTION_POWER_CYCLE || action == ACTION_POWER_OFF ||
                   action == ACTION_SELF_TEST || action == ACTION_HEX_DUMP))
        tell_of_loss(monitor, waiting);
}

static void on_do(GSimpleAction *unused, GVariant *name, void *monitor)
{
    for (Action action = 0; action < N_ACTIONS; action++) {
        if (g_str_equal(action_name(action), g_variant_get_string(name, NULL)))
            do_action(monitor, action);
    }
}

static void on_power(GSimpleAction *action, GVariant *on, void *monitor)
{
    do_action(monitor, g_variant_get_boolean(on) ? ACTION_POWER_ON : ACTION_POWER_OFF);
}

static void on_clear(GSimpleAction *action, GVariant *sensor, void *monitor)
{
    platen_monitor_set(monitor, g_variant_get_string(sensor, NULL), "off");
}

static void on_reset(GSimpleAction *action, GVariant *unused, void *monitor)
{
    station_reset(platen_monitor_station(monitor));
    platen_monitor_acted(monitor, NULL);
}

static void on_model(GSimpleAction *action, GVariant *id_or_path, void *monitor)
{
    g_autoptr(GError) error = NULL;
    size_t waiting = platen_monitor_now(monitor)->status.waiting;
    station_change_model(platen_monitor_station(monitor), g_variant_get_bytestring(id_or_path),
                         &error);
    platen_monitor_acted(monitor, error);
    if (error)
        return;
    tell_of_loss(monitor, waiting);
    preferences_remember_model(platen_monitor_preferences(monitor),
                               platen_monitor_now(monitor)->model);
}

static void on_open_model(GSimpleAction *action, GVariant *unused, void *window)
{
    choose_file(window, _("Open a Model File"), NULL, "win.model");
}

static void on_ask_reset(GSimpleAction *action, GVariant *unused, void *window)
{
    ask_before(
        window, _("Reset the Printer?"),
        _("The paper, the logs and any waiting jobs are discarded, and the settings go back to how "
          "they started. NV memory stays."),
        _("_Reset"), "win.reset", NULL);
}

static void set_state(void *window, const char *action, GVariant *state)
{
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(window, action)), state);
}

static void update(void *window, const Snapshot *now, const Snapshot *before)
{
    set_state(window, "power", g_variant_new_boolean(now->status.conditions & CONDITION_POWERED));
    if (model_changed(now, before))
        set_state(window, "model", g_variant_new_bytestring(now->model->origin));
}

void add_printer_actions(PlatenWindow *window, PlatenMonitor *monitor)
{
    static const GActionEntry of_printer[] = {
        {"do", on_do, "s"},  {"power", NULL, NULL, "true", on_power}, {"clear", on_clear, "s"},
        {"reset", on_reset}, {"model", on_model, "ay", "b''"},
    };
    static const GActionEntry of_window[] = {
        {"open-model", on_open_model},
        {"ask-reset", on_ask_reset},
    };
    GActionMap *map = G_ACTION_MAP(window);
    g_action_map_add_action_entries(map, of_printer, G_N_ELEMENTS(of_printer), monitor);
    g_action_map_add_action_entries(map, of_window, G_N_ELEMENTS(of_window), window);
    platen_monitor_watch(monitor, update, window);
}

void menu_append_model(GMenu *menu, const Model *model, const char *action)
{
    menu_append_plain(menu, translated(model->name), action,
                      g_variant_new_bytestring(model->origin));
}

void menu_append_models(GMenu *menu, const char *action)
{
    /* Reading them all takes a while, and several menus list them. */
    static GPtrArray *models;
    if (!models) {
        models = g_ptr_array_new();
        for (unsigned i = 0; model_builtin_id(i); i++)
            g_ptr_array_add(models, model_load(model_builtin_id(i), NULL, NULL));
    }
    for (unsigned i = 0; i < models->len; i++)
        menu_append_model(menu, models->pdata[i], action);
}
