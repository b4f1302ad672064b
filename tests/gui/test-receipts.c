/* Stepping, searching, clearing and copying receipts, and the ways that jobs come in. */
#include "gui/fixture.h"
#include "gui/paper/text-search.h"
#include "support/workbench.h"

#define LONG " 0A 1B 64 14" CUT " "
#define THREE "\"first tea\"" LONG "\"second\"" LONG "\"third TEA\"" LONG

static bool is_in_view(Fixture *f, int64_t receipt)
{
    wait_for_frame(f->window);
    float y = point_of_dot(f, receipt, 0, TOP).y;
    return y >= 0 && y < (float)gtk_widget_get_height(GTK_WIDGET(f->strip));
}

static void test_stepping(Fixture *f, const void *unused)
{
    print_receipts(f, THREE, 3);
    g_assert_true(shows(f, "Receipt 3 of 3"));
    g_assert_false(gtk_widget_is_sensitive(find_named(f->window, "next")));
    press_keys(f->window, "alt+Up alt+Up");
    WAIT_UNTIL(shows(f, "Receipt 1 of 3"));
    g_assert_true(is_in_view(f, 0));
    press(f->window, "next");
    g_assert_true(shows(f, "Receipt 2 of 3") && is_in_view(f, 1) && !is_in_view(f, 0));

    print_receipts(f, "\"fourth\"" LONG, 4);
    g_assert_true(shows(f, "Receipt 2 of 4"));
    press(f->window, "jump-to-end");
    g_assert_true(shows(f, "Receipt 4 of 4"));
}

static void test_searching(Fixture *f, const void *unused)
{
    print_receipts(f, THREE, 3);
    press_keys(f->window, "ctrl+f t e a");
    WAIT_UNTIL(count_labels(find_named(f->window, "match-count"), "2 of 2"));
    press_keys(f->window, "Return");
    WAIT_UNTIL(shows(f, "1 of 2"));
    g_assert_true(is_in_view(f, 0));

    /* Paper that has not been cut is searched too. */
    send_job(f, "\"more tea\" 0A");
    WAIT_UNTIL(count_labels(find_named(f->window, "match-count"), "1 of 3"));
    press_keys(f->window, "x");
    WAIT_UNTIL(shows(f, "No matches"));
}

static void test_match_across_styles(Fixture *f, const void *unused)
{
    print_receipts(f, "\"a To\" 1B 45 01 \"tal\" 1B 24 78 00 \"9.50 (x)\" 0A" CUT, 1);
    g_autoptr(Receipt) receipt = history_receipt(station_history(f->station), 0);
    g_autoptr(GRegex) pattern = search_pattern("total 9.");
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
    search_receipt(pattern, receipt, 0, places);
    g_assert_cmpuint(places->len, ==, 1);
    Box box = g_array_index(places, Place, 0).box;
    g_assert_cmpint(box.x, ==, 2 * 12);
    g_assert_cmpint(box.x + box.width, ==, 120 + 2 * 12);
}

static void test_clearing(Fixture *f, const void *unused)
{
    print_receipts(f, THREE, 3);
    send_job(f, "\"uncut\" 0A");
    WAIT_UNTIL(shows(f, "Receipt 4 of 4"));
    press_keys(f->window, "ctrl+k");
    WAIT_UNTIL(shows(f, "Ready to Print") && shows(f, "Paper cleared"));

    print_receipts(f, "\"later\"" LONG, 5);
    g_assert_null(platen_strip_sheet(f->strip, 3));
    g_assert_false(gtk_widget_is_sensitive(find_named(f->window, "previous")));
    press_keys(f->window, "ctrl+z");
    WAIT_UNTIL(platen_strip_sheet(f->strip, 0));
    wait_for_receipt(f, 3, "uncut");
}

static void test_undoing_from_a_field(Fixture *f, const void *unused)
{
    print_receipts(f, THREE, 3);
    platen_desk_turn_to(f->desk, 0);
    press_keys(f->window, "ctrl+i");
    press_keys(f->window, "ctrl+k");
    WAIT_UNTIL(shows(f, "Paper cleared"));
    press_keys(f->window, "ctrl+z");
    WAIT_UNTIL(shows(f, "Receipt 3 of 3"));
}

static void test_own_print_comes_into_view(Fixture *f, const void *unused)
{
    print_receipts(f, THREE, 3);
    platen_desk_turn_to(f->desk, 0);
    press_keys(f->window, "ctrl+p");
    WAIT_UNTIL(shows(f, "Receipt 4 of 4"));
}

static void copy(Fixture *f, const char *action, const char *format)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(f->window);
    /* Emptying it first would not do: X11 may tell of that only after the copy, which undoes it. */
    g_autoptr(GdkContentProvider) before = NULL;
    g_set_object(&before, gdk_clipboard_get_content(clipboard));
    gtk_widget_activate_action(f->window, action, "s", format);
    WAIT_UNTIL(gdk_clipboard_get_content(clipboard) != before);
}

static void assert_copied(const char *media_type, const char *start)
{
    g_autoptr(GBytes) bytes = clipboard_bytes(media_type);
    g_assert_cmpuint(g_bytes_get_size(bytes), >=, strlen(start));
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), strlen(start), start, strlen(start));
}

static void test_copying(Fixture *f, const void *unused)
{
    print_receipts(f, "\"one\" 0A" CUT " \"two\" 0A" CUT, 2);
    copy(f, "win.copy", "png");
    assert_copied("image/png", "\x89PNG");
    copy(f, "win.copy", "pdf");
    assert_copied("application/pdf", "%PDF");
    copy(f, "win.copy", "svg");
    assert_copied("image/svg+xml", "<");
    copy(f, "win.copy", "text");
    assert_copied("text/plain;charset=utf-8", "two");
    copy(f, "win.copy-all", "raw");
    assert_copied("application/octet-stream", "one\n\x1dVB");

    copy(f, "win.copy", "raw");
    g_autofree char *hex = clipboard_text();
    g_assert_cmpstr(hex, ==, "74 77 6F 0A 1D 56 42 00");
    press_keys(f->window, "ctrl+v");
    wait_for_receipt(f, 2, "two");
}

static void drop(Fixture *f, GType type, void *contents)
{
    g_auto(GValue) value = G_VALUE_INIT;
    g_value_init(&value, type);
    if (type == G_TYPE_STRING)
        g_value_set_string(&value, contents);
    else
        g_value_set_boxed(&value, contents);
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(f->window);
    gboolean taken = FALSE;
    for (unsigned i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_DROP_TARGET(controller))
            g_signal_emit_by_name(controller, "drop", &value, 0.0, 0.0, &taken);
    }
    g_assert_true(taken);
}

static void test_ways_in(Fixture *f, const void *unused)
{
    g_autofree char *path = write_file("job.bin", "opened\n\x1dVB\x01");
    activate_with_path(f->window, "win.print-file", path);
    wait_for_receipt(f, 0, "opened");

    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GSList) files = g_slist_prepend(NULL, file);
    drop(f, GDK_TYPE_FILE_LIST, files);
    wait_for_receipt(f, 1, "opened");
    drop(f, G_TYPE_STRING, "\\x1b@escaped\\n\\x1dVB\\x00");
    wait_for_receipt(f, 2, "escaped");

    gdk_clipboard_set(gtk_widget_get_clipboard(f->window), GDK_TYPE_FILE_LIST, files);
    gtk_widget_activate_action(f->window, "win.paste", NULL);
    wait_for_receipt(f, 3, "opened");
    gdk_clipboard_set_content(gtk_widget_get_clipboard(f->window), NULL);
    gtk_widget_activate_action(f->window, "win.paste", NULL);
    WAIT_UNTIL(shows(f, "nothing to print"));
}

static void test_watching(Fixture *f, const void *unused)
{
    g_autofree char *path = write_file("watched.bin", "first\n\x1dVB\x01");
    activate_with_path(f->window, "win.watch-file", path);
    wait_for_receipt(f, 0, "first");
    g_assert_true(shows(f, "watched.bin"));

    /* Replaced, as an editor does it, and then written in place. */
    g_free(write_file("watched.bin", "second\n\x1dVB\x01"));
    wait_for_receipt(f, 1, "second");
    g_free(workbench_output("printf 'third\\n\\035VB\\001' >'%s'", path));
    wait_for_receipt(f, 2, "third");

    g_free(write_file("watched.bin", "uncut\n"));
    WAIT_UNTIL(shows(f, "Receipt 4 of 4"));
    g_free(write_file("watched.bin", "next\n"));
    wait_for_receipt(f, 3, "uncut");

    press(f->window, "unwatch");
    g_assert_null(find_named(f->window, "unwatch"));
}

static void test_printing_again(Fixture *f, const void *unused)
{
    print_receipts(f, "\"0123456789\"*4 0A" CUT, 1);
    press_keys(f->window, "F5");
    wait_for_receipt(f, 1, "0123456789012345678901234567890123456789");
    WAIT_UNTIL(shows(f, "Receipt 2 of 2"));

    /* It has 32 columns. */
    activate_with_path(f->window, "win.print-again-on", "generic-58");
    wait_for_receipt(f, 2, "01234567890123456789012345678901\n23456789");
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
    ADD("/receipts/stepping", NULL, test_stepping);
    ADD("/receipts/undoing-from-a-field", NULL, test_undoing_from_a_field);
    ADD("/receipts/own-print-comes-into-view", NULL, test_own_print_comes_into_view);
    ADD("/receipts/searching", NULL, test_searching);
    ADD("/receipts/match-across-styles", NULL, test_match_across_styles);
    ADD("/receipts/clearing", NULL, test_clearing);
    ADD("/receipts/copying", NULL, test_copying);
    ADD("/receipts/ways-in", NULL, test_ways_in);
    ADD("/receipts/watching", NULL, test_watching);
    ADD("/receipts/printing-again", NULL, test_printing_again);
    return desktop_run();
}
