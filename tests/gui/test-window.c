/* The printer's controls and panels. */
#include "gui/fixture.h"
#include "support/notation.h"

static void test_paper_end(Fixture *f, const void *unused)
{
    g_assert_true(shows(f, "Ready to Print"));
    g_assert_true(shows(f, f->pty_path));
    send_job(f, "\"first\" 0A" CUT);
    wait_for_receipt(f, 0, "first");
    WAIT_UNTIL(!shows(f, "Ready to Print"));

    press(f->window, "paper-end");
    send_job(f, "1D 76 30 00 01 00 08 00 FF*8 \"second\" 0A" CUT);
    g_assert_cmphex(ask(f, "10 04 04") & 0x60, ==, 0x60);
    WAIT_UNTIL(shows(f, "Offline: out of paper ·") && shows(f, "DLE EOT 4"));
    g_assert_true(shows(f, "paper end"));
    g_assert_cmpint(receipts(f), ==, 1);

    press(f->window, "paper-end");
    wait_for_receipt(f, 1, "second");
    g_assert_cmphex(ask(f, "10 04 04"), ==, 0x12);

    /* The square is on the strip, after the 84 rows between the cutter and the head. */
    PlatenStrip *strip = f->strip;
    graphene_point_t point;
    WAIT_UNTIL(platen_strip_from_paper(strip, (PaperPoint){2}, &point) && !shows(f, "Offline"));
    g_autoptr(cairo_surface_t) picture = picture_of(strip);
    platen_strip_from_paper(strip, (PaperPoint){1, 0, 84}, &point);
    g_assert_cmpint(seen_at(picture, point.x, point.y), ==, SEEN_BLACK);
    g_assert_cmpint(seen_at(picture, point.x + 7, point.y + 7), ==, SEEN_BLACK);
    g_assert_cmpint(seen_at(picture, point.x + 8, point.y), ==, SEEN_PAPER);
    g_assert_cmpint(seen_at(picture, point.x, point.y - 1), ==, SEEN_PAPER);
}

/* Paper comes between frames and during them, and the controls still act. */
static void test_flood(Fixture *f, const void *unused)
{
    for (int64_t count = 1; count <= 60; count++) {
        send_job(f, "\"line\"*40 0A" CUT);
        WAIT_UNTIL(receipts(f) == count);
        if (count % 3 == 0)
            wait_for_frame(f->window);
    }
    g_autoptr(GByteArray) job = notation_parse("\"flood\"*200000 0A");
    g_autoptr(GBytes) bytes = g_bytes_new(job->data, job->len);
    g_assert_true(station_print(f->station, "flood", bytes, NULL, NULL));
    press(f->window, "head-up");
    g_assert_true(shows(f, "cover open"));
    gtk_widget_activate_action(f->window, "win.reset", NULL);
    g_assert_true(shows(f, "Ready to Print"));
}

static void test_remedies(Fixture *f, const void *unused)
{
    static const char *const faults[] = {"paper-end=on", "head-up=on", "cutter-jam=on",
                                         "fatal-error=on", NULL};
    g_assert_true(station_set(f->station, faults, NULL));
    WAIT_UNTIL(shows(f, "fatal error, cutter jammed, out of paper, cover open"));
    g_assert_true(gtk_switch_get_active(find_named(f->window, "head-up")));
    for (int presses = 0; presses < 6 && shows(f, "Offline"); presses++)
        press(f->window, "remedy");
    g_assert_true(shows(f, "Ready"));
    g_assert_cmphex(ask(f, "10 04 01"), ==, 0x16);
}

static void test_front_panel(Fixture *f, const void *unused)
{
    press(f->window, "feed");
    WAIT_UNTIL(!shows(f, "Ready to Print"));
    send_job(f, "\"torn\" 0A 1B 64 05");
    ask(f, "1D 72 01");
    press(f->window, "tear");
    wait_for_receipt(f, 0, "torn");

    GtkWidget *lamp = find_named(f->window, "lamp");
    g_assert_true(gtk_widget_has_css_class(lamp, "lit"));
    press(f->window, "power");
    g_assert_true(shows(f, "Switched off"));
    g_assert_false(gtk_widget_has_css_class(lamp, "lit"));
    press(f->window, "remedy");
    g_assert_true(gtk_toggle_button_get_active(find_named(f->window, "power")));

    gtk_widget_activate_action(f->window, "win.do", "s", "hex-dump");
    WAIT_UNTIL(shows(f, "Hex dump:"));
}

static void test_unfinished_command(Fixture *f, const void *unused)
{
    send_job(f, "1D 76 30 00 01 00 08 00 FF*3");
    WAIT_UNTIL(shows(f, "GS v 0 is waiting for at least 5 more bytes"));
    press(f->window, "remedy");
    send_job(f, "\"after\" 0A" CUT);
    wait_for_receipt(f, 0, "after");
}

static void test_dip_switches(Fixture *f, const void *unused)
{
    turn_to(f, "pages", "setup");
    GtkLabel *summary = find_named(f->window, "serial-summary");
    g_autofree char *before = g_strdup(gtk_label_get_text(summary));
    g_assert_null(find_named(f->window, "dip-pending"));

    int64_t was = value_of(f, SETTING_DIP1);
    press(f->window, "dip1");
    g_assert_cmpint(value_of(f, SETTING_DIP1), !=, was);
    g_assert_cmpstr(gtk_label_get_text(summary), ==, before);
    press(f->window, "dip-power-cycle");
    g_assert_cmpstr(gtk_label_get_text(summary), !=, before);
    g_assert_null(find_named(f->window, "dip-pending"));
}

static void test_logs(Fixture *f, const void *unused)
{
    for (int i = 0; i < 12; i++)
        ask(f, "10 04 01");
    WAIT_UNTIL(shows(f, "×12"));
    g_assert_cmpuint(count_labels(f->window, "DLE EOT 1"), ==, 1);

    send_job(f, "1B 61 09 1B 7F");
    AdwViewStack *logs = find_named(f->window, "logs");
    AdwViewStackPage *tab =
        adw_view_stack_get_page(logs, adw_view_stack_get_child_by_name(logs, "diagnostics"));
    WAIT_UNTIL(adw_view_stack_page_get_badge_number(tab) == 2);
    turn_to(f, "logs", "diagnostics");
    g_assert_true(shows(f, "bad-parameter") && shows(f, "unknown-command"));

    gtk_widget_activate_action(f->window, "win.reset", NULL);
    g_assert_cmpuint(adw_view_stack_page_get_badge_number(tab), ==, 0);
    turn_to(f, "logs", "replies");
    g_assert_false(shows(f, "DLE EOT 1"));
}

static void test_panels_follow_the_model(Fixture *f, const void *unused)
{
    for (unsigned i = 0; model_builtin_id(i); i++) {
        g_autoptr(Model) model = model_load(model_builtin_id(i), NULL, NULL);
        activate_with_path(f->window, "win.model", model->id);
        g_assert_true(shows(f, model->name));
        for (Setting setting = 0; setting < N_SETTINGS; setting++) {
            bool wanted = model_has_setting(model, setting) && !model_dip_group_for(model, setting);
            g_assert_cmpint(find_named(f->window, setting_info(setting)->name) != NULL, ==, wanted);
        }
        g_assert_cmpint(find_named(f->window, "card-reader") != NULL, ==, model->has_card_reader);
        wait_for_frame(f->window);

        int width;
        gtk_widget_measure(f->window, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
        g_assert_cmpint(width, <=, 600);
    }
}

static void test_model_file(Fixture *f, const void *unused)
{
    g_autofree char *good =
        write_file("mine.ini", "[model]\nextends=generic-58\nname=<b>Mine</b> & co\n");
    activate_with_path(f->window, "win.model", good);
    g_assert_true(shows(f, "<b>Mine</b> & co"));

    g_autofree char *bad = write_file("<i>.ini", "[model]\nextends=nothing\n");
    activate_with_path(f->window, "win.model", bad);
    WAIT_UNTIL(shows(f, "<i>.ini"));
    g_assert_true(shows(f, "<b>Mine</b> & co"));
}

static void test_settings(Fixture *f, const void *unused)
{
    turn_to(f, "pages", "setup");
    adw_combo_row_set_selected(find_named(f->window, "overflow"), OVERFLOW_DROP);
    g_assert_cmpint(value_of(f, SETTING_OVERFLOW), ==, OVERFLOW_DROP);

    GtkEditable *roll = find_named(f->window, "roll-mm");
    type_into(roll, "20");
    type_into(roll, "plenty");
    g_assert_cmpstr(gtk_editable_get_text(roll), ==, "20");
    WAIT_UNTIL(shows(f, "plenty") && shows(f, "20 mm left"));

    send_job(f, "0A*7 \"end\" 0A");
    WAIT_UNTIL(shows(f, "out of paper"));
    press(f->window, "reload");
    WAIT_UNTIL(!shows(f, "Offline"));
    type_into(roll, "");
    g_assert_cmpint(value_of(f, SETTING_ROLL_MM), ==, 0);
}

static void test_leaving_a_field(Fixture *f, const void *unused)
{
    turn_to(f, "pages", "setup");
    GtkWidget *field = find_named(f->window, "paper-colours");
    click_at(f->window, GRAPHENE_POINT_INIT(200, 200));
    gtk_widget_grab_focus(field);
    gtk_editable_set_text(GTK_EDITABLE(field), "2");
    turn_to(f, "pages", "sensors");
    WAIT_UNTIL(value_of(f, SETTING_PAPER_COLOURS) == 2);
}

static void test_lost_jobs_are_told(Fixture *f, const void *unused)
{
    press(f->window, "paper-end");
    send_job(f, "\"lost\" 0A");
    WAIT_UNTIL(shows(f, "5\u00A0bytes waiting") || shows(f, "5 bytes waiting"));
    gtk_widget_activate_action(f->window, "win.do", "s", "power-cycle");
    WAIT_UNTIL(shows(f, "was lost with the power"));
}

static void test_arming(Fixture *f, const void *unused)
{
    gtk_spin_button_set_value(find_named(f->window, "amount"), 1);
    gtk_drop_down_set_selected(find_named(f->window, "trigger"), AFTER_CUTS);
    press(f->window, "arm");
    press(f->window, "disarm");
    g_assert_null(find_named(f->window, "armed"));
    press(f->window, "arm");
    g_assert_true(shows(f, "1 fault is armed") && shows(f, "Paper end, in 1 cut"));

    send_job(f, "\"one\" 0A" CUT " \"two\" 0A" CUT);
    WAIT_UNTIL(shows(f, "out of paper"));
    g_assert_cmpint(receipts(f), ==, 1);
    g_assert_null(find_named(f->window, "armed"));
}

static void test_logo(Fixture *f, const void *unused)
{
    g_autofree char *path = desktop_path("logo.png");
    g_autoptr(cairo_surface_t) black = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 48, 16);
    cairo_surface_write_to_png(black, path);

    turn_to(f, "pages", "memory");
    g_assert_true(shows(f, "Nothing is stored"));
    GtkWidget *name = find_named(f->window, "logo-name");
    gtk_editable_set_text(GTK_EDITABLE(name), "<&");
    activate_with_path(name, "memory.load", path);
    WAIT_UNTIL(shows(f, "Graphic “<&”") && shows(f, "48 × 16 dots"));

    send_job(f, "1D 28 4C 06 00 30 45 \"<&\" 01 01" CUT);
    WAIT_UNTIL(receipts(f) == 1);
    g_autoptr(Receipt) receipt = history_receipt(station_history(f->station), 0);
    g_assert_true(receipt->has_ink);

    press(f->window, "remove");
    WAIT_UNTIL(find_window(ADW_TYPE_MESSAGE_DIALOG));
    g_assert_false(shows(f, "Nothing is stored"));
    AdwMessageDialog *question = find_window(ADW_TYPE_MESSAGE_DIALOG);
    adw_message_dialog_response(question, "memory.remove");
    gtk_window_destroy(GTK_WINDOW(question));
    WAIT_UNTIL(shows(f, "Nothing is stored"));
}

static void test_card(Fixture *f, const void *unused)
{
    send_job(f, "1B 4D 47"); /* read track 2 */
    ask(f, "1D 72 01");
    press(f->window, "swipe");
    g_autoptr(GString) reply = g_string_new(NULL);
    for (char c; !g_str_has_suffix(reply->str, "4111111111111111=") && read(f->pty, &c, 1) == 1;)
        g_string_append_c(reply, c ? c : ' ');
    g_assert_true(g_str_has_suffix(reply->str, "4111111111111111="));
}

static void test_links(Fixture *f, const void *unused)
{
    turn_to(f, "pages", "links");
    for (unsigned i = 0; link_kind_at(i); i++)
        g_assert_nonnull(find_named(f->window, link_kind_at(i)->name));

    void *row = find_named(f->window, "tcp");
    type_into(find_named(row, "link-argument"), "99999");
    g_assert_false(gtk_switch_get_active(find_named(row, "link-switch")));
    WAIT_UNTIL(shows(f, "99999"));

    type_into(find_named(row, "link-argument"), "0");
    press(find_named(row, "link-address"), "copy");
    g_autofree char *address = clipboard_text();
    g_autoptr(GSocketClient) client =
        g_object_new(G_TYPE_SOCKET_CLIENT, "enable-proxy", FALSE, NULL);
    g_autoptr(GSocketConnection) connection =
        g_socket_client_connect_to_host(client, address, 0, NULL, NULL);
    g_assert_nonnull(connection);
    WAIT_UNTIL(count_labels(row, "1 client"));

    row = find_named(f->window, "pty");
    press(row, "link-switch");
    g_assert_false(g_file_test(f->pty_path, G_FILE_TEST_IS_SYMLINK));
    press(row, "link-switch");
    g_assert_true(g_file_test(f->pty_path, G_FILE_TEST_IS_SYMLINK));
}

static void switch_on(Fixture *f, const char *kind, const char *argument)
{
    void *row = find_named(f->window, kind);
    type_into(find_named(row, "link-argument"), argument);
    g_assert_true(gtk_switch_get_active(find_named(row, "link-switch")));
}

static gboolean keep_watching(void *unused)
{
    return G_SOURCE_CONTINUE;
}

static void test_other_links(Fixture *f, const void *unused)
{
    turn_to(f, "pages", "links");
    switch_on(f, "rfc2217", "0");
    switch_on(f, "usbip", "0");
    g_assert_true(shows(f, "usbip") && shows(f, "127.0.0.1:"));

    void *serial = find_named(f->window, "serial");
    GtkMenuButton *ports = find_named(serial, "link-choices");
    gtk_menu_button_popup(ports);
    g_assert_cmpint(g_menu_model_get_n_items(gtk_menu_button_get_menu_model(ports)), >, 0);
    gtk_menu_button_popdown(ports);
    gtk_widget_activate_action(serial, "link.choose", "s", "/nowhere/ttyUSB0");
    press(serial, "link-switch");
    WAIT_UNTIL(shows(f, "/nowhere/ttyUSB0"));

    /* Onward to a second printer of our own. */
    g_autofree char *control = desktop_path("second");
    g_auto(StationOptions) options = {.control = g_strdup(control)};
    station_options_add_link(&options, "tcp", "0");
    Station *second = station_new(&options, NULL);
    g_autoptr(Snapshot) now = station_snapshot(second);
    g_autofree char *target =
        g_strconcat("tcp:", g_array_index(now->links, LinkInfo, 0).address, NULL);
    g_autoptr(GSource) waker = station_watch(second, keep_watching, NULL);
    switch_on(f, "forward", target);
    send_job(f, "\"onward\" 0A" CUT);
    WAIT_UNTIL(history_extent(station_history(second)).receipts.end == 1);
    press(find_named(f->window, "forward"), "link-switch");
    g_source_destroy(waker);
    g_assert_true(station_stop(second));
}

static void test_drawer_and_buzzer(Fixture *f, const void *unused)
{
    GtkRevealer *drawer = find_named(f->window, "drawer"),
                *buzzer = find_named(f->window, "buzzer");
    send_job(f, "1B 70 01 19 FA");
    WAIT_UNTIL(gtk_revealer_get_reveal_child(drawer));
    g_assert_true(shows(f, "pin 5, on for 50 ms"));
    g_assert_false(gtk_revealer_get_reveal_child(buzzer));
    send_job(f, "1B 42 03 01");
    WAIT_UNTIL(shows(f, "3 beeps"));
    WAIT_UNTIL(!gtk_revealer_get_reveal_child(drawer) && !gtk_revealer_get_reveal_child(buzzer));
}

static void test_sample_and_files(Fixture *f, const void *unused)
{
    press(f->window, "sample");
    wait_for_receipt(f, 0, "TOTAL");
    g_autofree char *dump = write_file("dump.txt", "1B 40 48 65 78 0A 1D 56 42 00\n");
    activate_with_path(f->window, "win.print-file", dump);
    wait_for_receipt(f, 1, "Hex");
    activate_with_path(f->window, "win.print-file", "/nowhere/job.bin");
    WAIT_UNTIL(shows(f, "/nowhere/job.bin"));

    PlatenStrip *strip = f->strip;
    wait_for_frame(strip);
    g_assert_null(find_named(f->window, "jump-to-end"));
    platen_strip_scroll_to(strip, (PaperPoint){0});
    press(f->window, "jump-to-end");
    g_assert_null(find_named(f->window, "jump-to-end"));
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
    ADD("/window/paper-end", NULL, test_paper_end);
    ADD("/window/flood", NULL, test_flood);
    ADD("/window/remedies", NULL, test_remedies);
    ADD("/window/front-panel", NULL, test_front_panel);
    ADD("/window/unfinished-command", NULL, test_unfinished_command);
    ADD("/window/dip-switches", "rexod-rx831", test_dip_switches);
    ADD("/window/logs", NULL, test_logs);
    ADD("/window/panels-follow-the-model", NULL, test_panels_follow_the_model);
    ADD("/window/model-file", NULL, test_model_file);
    ADD("/window/settings", NULL, test_settings);
    ADD("/window/leaving-a-field", NULL, test_leaving_a_field);
    ADD("/window/lost-jobs-are-told", NULL, test_lost_jobs_are_told);
    ADD("/window/arming", NULL, test_arming);
    ADD("/window/logo", NULL, test_logo);
    ADD("/window/card", "bixolon-spp-r200iii", test_card);
    ADD("/window/links", NULL, test_links);
    ADD("/window/other-links", NULL, test_other_links);
    ADD("/window/drawer-and-buzzer", NULL, test_drawer_and_buzzer);
    ADD("/window/sample-and-files", NULL, test_sample_and_files);
    return desktop_run();
}
