/* From the paper to the bytes and back, with the real pointer and keyboard. */
#include "gui/fixture.h"
#include "gui/paper/zoom.h"

/* Offsets: 0 ESC @, 2 ESC a, 5 GS !, 8 "Big", 11 LF, 12 GS !, 15 ESC t, 18 "small", 23 LF.
 * Font A is 12 by 24 dots, so "Big" is 72 by 48 in the middle of 576. */
#define JOB "1B 40 1B 61 01 1D 21 11 \"Big\" 0A 1D 21 00 1B 74 10 \"small\" 0A" CUT

static int64_t selected_offset(Fixture *f)
{
    const Spot *spot = platen_desk_selection(f->desk);
    return spot ? spot->bytes.first : NO_OFFSET;
}

static GtkSingleSelection *commands(Fixture *f)
{
    return GTK_SINGLE_SELECTION(gtk_list_view_get_model(find_named(f->window, "commands")));
}

static unsigned count_commands(Fixture *f)
{
    return g_list_model_get_n_items(G_LIST_MODEL(commands(f)));
}

/* The colour there, as 0xRRGGBB. */
static uint32_t colour_at(Fixture *f, graphene_point_t point)
{
    g_autoptr(cairo_surface_t) picture = picture_of(f->strip);
    const uint32_t *pixels = (void *)cairo_image_surface_get_data(picture);
    return pixels[(int)point.y * cairo_image_surface_get_stride(picture) / 4 + (int)point.x] &
           0xFFFFFF;
}

static bool is_lit(Fixture *f, int64_t receipt, int x, int y)
{
    uint32_t colour = colour_at(f, point_of_dot(f, receipt, x, y));
    return (colour & 0xFF) > (colour >> 16) + 10;
}

static void assert_mode(Fixture *f, const char *name, const char *value, const char *origin)
{
    void *row = find_named(f->window, name);
    g_assert_cmpuint(count_labels(row, value), >, 0);
    g_assert_cmpuint(count_labels(row, origin), ==, 1);
}

static void test_click(Fixture *f, const void *unused)
{
    print_receipts(f, JOB, 1);
    g_assert_false(is_lit(f, 0, 253, TOP + 1));
    click_at(f->strip, point_of_dot(f, 0, 290, TOP + 20));
    WAIT_UNTIL(selected_offset(f) == 8);
    g_assert_true(is_lit(f, 0, 253, TOP + 1));
    g_assert_true(shows(f, "42 69 67") && shows(f, "3 bytes at offset 8"));
    g_assert_true(shows(f, "x 252  y 84 · 72 × 48 dots"));
    assert_mode(f, "mode-font", "A", "ESC @ at 0");
    assert_mode(f, "mode-size", "2 × 2", "GS ! at 5");
    assert_mode(f, "mode-code-page", "437", "ESC @ at 0");
    assert_mode(f, "mode-align", "Centre", "ESC a at 2");
    g_assert_cmpuint(gtk_single_selection_get_selected(commands(f)), ==, 3);

    press(f->window, "copy-bytes");
    g_autofree char *hex = clipboard_text();
    g_assert_cmpstr(hex, ==, "42 69 67");

    /* The command that centred it lights up both of the lines that it centred. */
    click_at(find_named(f->window, "mode-align"), GRAPHENE_POINT_INIT(20, 8));
    WAIT_UNTIL(selected_offset(f) == 2);
    g_assert_true(is_lit(f, 0, 300, TOP + 1) && is_lit(f, 0, 300, TOP + 48));
    g_assert_false(is_lit(f, 0, 100, TOP + 1));

    click_at(f->strip, point_of_dot(f, 0, 20, TOP + 20));
    WAIT_UNTIL(shows(f, "Nothing Selected"));
}

static void test_command_list(Fixture *f, const void *unused)
{
    print_receipts(f, JOB " \"filler\" 0A 1B 64 FF" CUT, 2);
    press_keys(f->window, "ctrl+i");
    WAIT_UNTIL(count_commands(f) == 14 && shows(f, "1B 74 10") && shows(f, "ESC t"));

    gtk_single_selection_set_selected(commands(f), 2);
    wait_for_frame(f->window);
    press_keys(f->window, "Tab Down");
    WAIT_UNTIL(selected_offset(f) == 8);
    g_assert_true(is_lit(f, 0, 253, TOP + 1));
    g_assert_cmpint(platen_desk_in_hand(f->desk), ==, 0);

    press_keys(f->window, "shift+Tab");
    WAIT_UNTIL(GTK_IS_EDITABLE(gtk_window_get_focus(f->window)));

    static const struct {
        const char *typed;
        unsigned count;
        int64_t first;
    } searches[] = {{"gs !", 2, 5}, {"1b 74", 1, 15}, {"SMALL", 1, 18}, {"align", 1, 2}};
    GtkEditable *entry = find_named(f->window, "search-commands");
    for (size_t i = 0; i < G_N_ELEMENTS(searches); i++) {
        gtk_editable_set_text(entry, searches[i].typed);
        g_signal_emit_by_name(entry, "search-changed");
        WAIT_UNTIL(count_commands(f) == searches[i].count);
        g_signal_emit_by_name(entry, "activate");
        g_assert_cmpint(selected_offset(f), ==, searches[i].first);
    }
    gtk_editable_set_text(entry, "(nothing");
    WAIT_UNTIL(shows(f, "No matches"));
    press_keys(f->window, "Escape");
    WAIT_UNTIL(count_commands(f) == 14);

    gtk_widget_activate_action(f->window, "win.reset", NULL);
    WAIT_UNTIL(count_commands(f) == 0 && shows(f, "Nothing Selected"));
}

static void test_diagnostics(Fixture *f, const void *unused)
{
    print_receipts(f, "\"one\" 0A 1B 61 09 \"two\" 0A" CUT, 1);
    /* In the margin of 32 dots, beside the second line. */
    graphene_point_t marker = point_of_dot(f, 0, -16, TOP + 30 + 12);
    g_assert_cmphex(colour_at(f, GRAPHENE_POINT_INIT(marker.x - 5, marker.y)) & 0xFF, <, 0x20);
    click_at(f->strip, marker);
    WAIT_UNTIL(selected_offset(f) == 4);
    wait_for_frame(f->window);
    g_assert_true(shows(f, "1B 61 09") && shows(f, "bad-parameter"));
    g_assert_cmpint(gtk_widget_get_height(find_named(f->window, "findings")), >, 30);

    press_keys(f->window, "Escape");
    WAIT_UNTIL(selected_offset(f) == NO_OFFSET);
    turn_to(f, "logs", "diagnostics");
    AdwViewStack *logs = find_named(f->window, "logs");
    click_at(adw_view_stack_get_visible_child(logs), GRAPHENE_POINT_INIT(100, 20));
    WAIT_UNTIL(selected_offset(f) == 4);
}

static void test_shared_marker(Fixture *f, const void *unused)
{
    print_receipts(f, "\"one\" 0A 1B 61 09 1B 2D 09 \"two\" 0A" CUT, 1);
    static const int64_t offsets[] = {4, 7, 4};
    for (size_t i = 0; i < G_N_ELEMENTS(offsets); i++) {
        wait_for_frame(f->window);
        click_at(f->strip, point_of_dot(f, 0, -16, TOP + 30 + 12));
        WAIT_UNTIL(selected_offset(f) == offsets[i]);
    }
}

/* The cutter is above the head, so a line just before GS V 0 comes out on the next receipt. */
static void test_print_beyond_the_cut(Fixture *f, const void *unused)
{
    print_receipts(f, "\"early\" 1B 64 05 \"late\" 0A 1D 56 00 0A" CUT, 2);
    platen_desk_select_offset(f->desk, 9, PICKED_ELSEWHERE);
    const Spot *spot = platen_desk_selection(f->desk);
    g_assert_cmpint(spot->place.receipt, ==, 1);
    g_assert_cmpstr(spot->item->text, ==, "late");
}

static void test_self_test(Fixture *f, const void *unused)
{
    gtk_widget_activate_action(f->window, "win.do", "s", "self-test");
    WAIT_UNTIL(receipts(f) == 1);
    print_receipts(f, JOB, 2);
    g_autoptr(Receipt) receipt = history_receipt(station_history(f->station), 0);
    Box box = g_array_index(receipt->items, Item, 0).box;
    platen_desk_select(f->desk, spot_at_dot(platen_desk_monitor(f->desk), 0, box.x, box.y),
                       PICKED_ON_PAPER);
    g_assert_true(shows(f, "from no bytes"));
    g_assert_null(gtk_single_selection_get_selected_item(commands(f)));
}

static double pixels_across(Fixture *f)
{
    wait_for_frame(f->window);
    return point_of_dot(f, 0, 576, 0).x - point_of_dot(f, 0, 0, 0).x;
}

static void test_zoom_and_ruler(Fixture *f, const void *unused)
{
    print_receipts(f, JOB, 1);
    point_at(f->strip, point_of_dot(f, 0, 100, 96));
    WAIT_UNTIL(shows(f, "x 100  y 96 · col 9 · 12.5 × 12.0 mm"));

    /* Ten millimetres are 80 dots. */
    press_keys(f->window, "ctrl+m");
    WAIT_UNTIL(g_settings_get_boolean(f->preferences, "ruler"));
    float ten = point_of_dot(f, 0, 80, 0).x;
    g_assert_cmphex(colour_at(f, GRAPHENE_POINT_INIT(ten, 10)), <, 0x808080);
    g_assert_cmphex(colour_at(f, GRAPHENE_POINT_INIT(ten - 2, 10)), >, 0xF0F0F0);

    platen_desk_select_offset(f->desk, 8, PICKED_ELSEWHERE);
    float selected_at = point_of_dot(f, 0, 252, TOP).x;
    press_keys(f->window, "ctrl+plus");
    WAIT_UNTIL(shows(f, "200%"));
    g_assert_cmpfloat(pixels_across(f), ==, 2 * 576);
    g_assert_cmpfloat_with_epsilon(point_of_dot(f, 0, 252, TOP).x, selected_at, 1.5);
    press_keys(f->window, "ctrl+minus ctrl+minus");
    WAIT_UNTIL(shows(f, "75%"));

    press_keys(f->window, "ctrl+1");
    WAIT_UNTIL(shows(f, "Actual Size"));
    g_autoptr(GdkMonitor) screen =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    g_assert_cmpfloat_with_epsilon(pixels_across(f), 72.0 * 1600 / gdk_monitor_get_width_mm(screen),
                                   1);

    gtk_widget_activate_action(f->window, "win.zoom", "d", ZOOM_FIT_WIDTH);
    g_assert_cmpfloat(pixels_across(f), >, 576);
    g_assert_cmpfloat(pixels_across(f), <, gtk_widget_get_width(GTK_WIDGET(f->strip)));
}

static void report_time(const char *what)
{
    if (g_test_perf())
        g_test_minimized_result(g_test_timer_elapsed(), "%s: %.3f s", what, g_test_timer_elapsed());
    g_test_timer_start();
}

/* More steps than are kept arrive while the list is in view. */
static void test_many(Fixture *f, const void *unused)
{
    turn_to(f, "logs", "commands");
    g_autoptr(GString) job = g_string_new(NULL);
    for (int i = 0; i < 300000; i++)
        g_string_append(job, "1B 32 ");
    g_string_append(job, "\"needle\" 0A" CUT);
    print_receipts(f, job->str, 1);
    WAIT_UNTIL(shows(f, "needle"));
    Range kept = history_extent(station_history(f->station)).steps;
    g_assert_cmpint(kept.first, >, 0);
    g_assert_cmpint(count_commands(f), ==, kept.end - kept.first);

    g_test_timer_start();
    platen_desk_select_offset(f->desk, 400000, PICKED_ELSEWHERE);
    WAIT_UNTIL(count_labels(find_named(f->window, "commands"), "400002"));
    report_time("going to a command");
    GtkEditable *entry = find_named(f->window, "search-commands");
    gtk_editable_set_text(entry, "needle");
    g_signal_emit_by_name(entry, "search-changed");
    WAIT_UNTIL(count_commands(f) == 1);
    report_time("searching them all");

    platen_desk_select_offset(f->desk, 0, PICKED_ELSEWHERE);
    turn_to(f, "pages", "inspect");
    g_assert_true(shows(f, "1 byte at offset 0"));
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
    ADD("/inspect/click", NULL, test_click);
    ADD("/inspect/command-list", NULL, test_command_list);
    ADD("/inspect/diagnostics", NULL, test_diagnostics);
    ADD("/inspect/shared-marker", NULL, test_shared_marker);
    ADD("/inspect/print-beyond-the-cut", NULL, test_print_beyond_the_cut);
    ADD("/inspect/self-test", NULL, test_self_test);
    ADD("/inspect/zoom-and-ruler", NULL, test_zoom_and_ruler);
    ADD("/inspect/many", NULL, test_many);
    return desktop_run();
}
