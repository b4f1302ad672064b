/* Opening and saving, through GTK's own file chooser. */
#include "gui/fixture.h"
#include "support/workbench.h"

static void test_opening(Fixture *f, const void *unused)
{
    g_autofree char *path = write_file("job.bin", "opened\n\x1dVB\x01");
    press_keys(f->window, "ctrl+o");
    choose_path(path);
    wait_for_receipt(f, 0, "opened");
}

static char *save(Fixture *f, const char *action, const char *format, const char *name)
{
    char *path = desktop_path(name);
    gtk_widget_activate_action(f->window, action, "s", format);
    choose_path(path);
    WAIT_UNTIL(shows(f, name));
    return path;
}

static void test_saving(Fixture *f, const void *unused)
{
    print_receipts(f, "\"one\" 0A" CUT " \"two\" 0A" CUT, 2);
    g_autofree char *pdf = save(f, "win.save-all", "pdf", "all.pdf");
    g_autofree char *pages = workbench_output("pdftotext '%s' - | tr -d '\\n'", pdf);
    g_assert_cmpstr(pages, ==, "one\ftwo\f");

    /* The name that is typed decides the format. */
    g_autofree char *raw = save(f, "win.save", "png", "last.bin");
    g_autoptr(GBytes) bytes = workbench_read(raw);
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), "two\n\x1dVB", 8);
    g_autofree char *jpeg = save(f, "win.save", "png", "last.jpg");
    g_assert_true(shows(f, "Cannot tell the format"));
    g_assert_false(g_file_test(jpeg, G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
    ADD("/choosers/opening", NULL, test_opening);
    ADD("/choosers/saving", NULL, test_saving);
    return desktop_run();
}
