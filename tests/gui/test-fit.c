/* How the window fits the desktop: what it remembers, its other windows, its names and its keys. */
#include "gui/fixture.h"
#include "gui/preferences.h"

static const char *const pages[][2] = {
    {"pages", "inspect"}, {"pages", "sensors"}, {"pages", "setup"},  {"pages", "memory"},
    {"pages", "links"},   {"logs", "commands"}, {"logs", "replies"}, {"logs", "diagnostics"},
};

static const char *page_of(void *window, const char *stack)
{
    return adw_view_stack_get_visible_child_name(find_named(window, stack));
}

static void test_window_state(Fixture *f, const void *unused)
{
    void *other = platen_window_new(NULL, f->station, f->preferences);
    turn_to(f, "pages", "memory");
    turn_to(f, "logs", "commands");
    gtk_widget_activate_action(f->window, "win.zoom", "d", 2.0);
    gtk_widget_activate_action(f->window, "win.sidebar", NULL);
    gtk_window_set_default_size(f->window, 1100, 700);
    WAIT_UNTIL(gtk_widget_get_width(f->window) <= 1100);
    g_assert_cmpstr(page_of(adw_application_window_get_content(other), "pages"), ==, "sensors");
    gtk_window_destroy(other);

    close_window(f);
    open_window(f);
    int width, height;
    gtk_window_get_default_size(f->window, &width, &height);
    g_assert_true(width == 1100 && height == 700);
    g_assert_cmpfloat(platen_strip_pixels_per_dot(f->strip), ==, 2);
    g_assert_false(shows(f, "Sensors"));
    g_assert_cmpstr(page_of(f->window, "pages"), ==, "memory");
    g_assert_cmpstr(page_of(f->window, "logs"), ==, "commands");
}

static Snapshot *start_again(Fixture *f)
{
    g_autofree char *pty = desktop_path("again");
    g_auto(StationOptions) options = {.control = desktop_path("again-control")};
    station_options_add_link(&options, "pty", pty);
    preferences_recall(f->preferences, &options);
    Station *station = station_new(&options, NULL);
    Snapshot *now = station_snapshot(station);
    g_assert_true(station_stop(station));
    return now;
}

static void test_printer_remembered(Fixture *f, const void *unused)
{
    adw_combo_row_set_selected(find_named(f->window, "speed"), SPEED_REAL);
    activate_with_path(f->window, "win.model", "generic-58");
    adw_combo_row_set_selected(find_named(f->window, "overflow"), OVERFLOW_DROP);
    press(f->window, "paper-end");
    g_assert_true(station_set(f->station, (const char *[]){"unsupported=print", NULL}, NULL));

    g_autoptr(Snapshot) next = start_again(f);
    g_assert_cmpstr(next->model->id, ==, "generic-58");
    g_assert_cmpint(next->settings.values[SETTING_OVERFLOW], ==, OVERFLOW_DROP);
    g_assert_cmpint(next->settings.values[SETTING_SPEED], ==, SPEED_INSTANT);
    g_assert_cmpint(next->settings.values[SETTING_PAPER_END], ==, false);
    g_assert_cmpint(next->settings.values[SETTING_UNSUPPORTED], ==, UNSUPPORTED_SKIP);

    g_settings_set(f->preferences, "model", "^ay", "/nowhere/model.ini");
    g_autoptr(Snapshot) fallback = start_again(f);
    g_assert_cmpstr(fallback->model->id, ==, DEFAULT_MODEL);
    g_assert_cmpint(fallback->settings.values[SETTING_SPEED], ==, SPEED_REAL);
}

static void *open_dialog(Fixture *f, const char *action, GType type)
{
    gtk_widget_activate_action(f->window, action, NULL);
    void *dialog;
    WAIT_UNTIL((dialog = find_window(type)));
    wait_for_frame(dialog);
    return dialog;
}

static void test_dialogs(Fixture *f, const void *unused)
{
    adw_combo_row_set_selected(find_named(f->window, "speed"), SPEED_REAL);
    void *dialog = open_dialog(f, "win.preferences", ADW_TYPE_PREFERENCES_WINDOW);
    adw_combo_row_set_selected(find_named(dialog, "style"), 2);
    WAIT_UNTIL(adw_style_manager_get_dark(adw_style_manager_get_default()));
    press(dialog, "forget");
    g_autoptr(Snapshot) next = start_again(f);
    g_assert_cmpint(next->settings.values[SETTING_SPEED], ==, SPEED_INSTANT);
    gtk_window_destroy(dialog);

    dialog = open_dialog(f, "win.shortcuts", GTK_TYPE_SHORTCUTS_WINDOW);
    g_assert_cmpuint(count_labels(dialog, "Clear the paper"), ==, 1);
    gtk_window_destroy(dialog);
    dialog = open_dialog(f, "win.about", ADW_TYPE_ABOUT_WINDOW);
    g_assert_cmpuint(count_labels(dialog, PLATEN_VERSION), ==, 1);
    gtk_window_destroy(dialog);
}

static bool is_control(GtkWidget *widget)
{
    return GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) || GTK_IS_SWITCH(widget) ||
           GTK_IS_DROP_DOWN(widget) || ADW_IS_SPLIT_BUTTON(widget) || GTK_IS_EDITABLE(widget) ||
           PLATEN_IS_STRIP(widget);
}

static void gather_controls(GtkWidget *widget, GPtrArray *controls)
{
    if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget) ||
        GTK_IS_WINDOW_CONTROLS(widget))
        return;
    if (is_control(widget)) {
        g_ptr_array_add(controls, widget);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        gather_controls(child, controls);
}

static bool has_name(GtkWidget *control)
{
    return count_labels(control, "") > 0 ||
           gtk_test_accessible_has_property(GTK_ACCESSIBLE(control),
                                            GTK_ACCESSIBLE_PROPERTY_LABEL) ||
           gtk_test_accessible_has_relation(GTK_ACCESSIBLE(control),
                                            GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

/* Tabs once round the window, and crosses off each control that the focus comes to. */
static void cross_off_reached(void *window, GPtrArray *controls)
{
    for (int presses = 0; presses < 300 && controls->len > 0; presses++) {
        g_signal_emit_by_name(window, "move-focus", GTK_DIR_TAB_FORWARD);
        for (GtkWidget *w = gtk_window_get_focus(window); w; w = gtk_widget_get_parent(w))
            g_ptr_array_remove(controls, w);
    }
}

static void test_names_and_reach(Fixture *f, const void *unused)
{
    send_job(f, "\"text\" 0A 1B 7F");
    WAIT_UNTIL(shows(f, "Receipt 1 of 1"));
    platen_desk_select_offset(f->desk, 0, PICKED_ELSEWHERE);
    gtk_widget_activate_action(f->window, "win.find", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        turn_to(f, pages[i][0], pages[i][1]);
        g_autoptr(GPtrArray) controls = g_ptr_array_new();
        gather_controls(f->window, controls);
        g_assert_cmpuint(controls->len, >, 20);
        for (unsigned c = 0; c < controls->len; c++) {
            if (!has_name(controls->pdata[c]))
                g_test_fail_printf("%s has no name", gtk_widget_get_name(controls->pdata[c]));
        }
        cross_off_reached(f->window, controls);
        if (controls->len > 0)
            g_test_fail_printf("Tab never reaches %s", gtk_widget_get_name(controls->pdata[0]));
    }
}

static void test_narrow(Fixture *f, const void *unused)
{
    g_autofree char *path =
        write_file("a-file-with-a-long-name-to-be-watched.bin", "x\n\x1dVB\x01");
    activate_with_path(f->window, "win.watch-file", path);
    wait_for_receipt(f, 0, "x");
    gtk_widget_activate_action(f->window, "win.find", NULL);
    gtk_window_set_default_size(f->window, 600, 480);
    WAIT_UNTIL(gtk_widget_get_width(f->window) <= 600 && !shows(f, "Sensors"));
    g_assert_true(g_settings_get_boolean(f->preferences, "sidebar"));

    platen_desk_select_offset(f->desk, 0, PICKED_ON_PAPER);
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        turn_to(f, pages[i][0], pages[i][1]);
        int width;
        gtk_widget_measure(adw_application_window_get_content(f->window),
                           GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
        g_assert_cmpint(width, <=, gtk_widget_get_width(f->window));
        g_assert_true(shows(f, "Sensors"));
    }
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
    ADD("/fit/window-state", NULL, test_window_state);
    ADD("/fit/printer-remembered", NULL, test_printer_remembered);
    ADD("/fit/dialogs", NULL, test_dialogs);
    ADD("/fit/names-and-reach/generic", NULL, test_names_and_reach);
    ADD("/fit/names-and-reach/dip-switches", "rexod-rx831", test_names_and_reach);
    ADD("/fit/names-and-reach/card-reader", "bixolon-spp-r200iii", test_names_and_reach);
    ADD("/fit/narrow", NULL, test_narrow);
    return desktop_run();
}
