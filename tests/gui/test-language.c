/* The window in German. */
#include <locale.h>

#include "gui/fixture.h"
#include "gui/widgets/util.h"
#include "support/workbench.h"

static void test_only_the_window_is_translated(Fixture *f, const void *unused)
{
    press(f->window, "near-end");
    ask(f, "10 04 04");
    print_receipts(f, "1B 61 09 1B 61 01 \"centre\" 0A" CUT, 1);
    turn_to(f, "logs", "replies");
    WAIT_UNTIL(shows(f, "Papier fast leer"));
    turn_to(f, "logs", "diagnostics");
    WAIT_UNTIL(shows(f, "ESC a wurde ignoriert: n ist 9"));
    turn_to(f, "logs", "commands");
    WAIT_UNTIL(shows(f, ": zentriert"));
    g_assert_true(shows(f, "centre")); /* the job's own text */

    g_autofree char *report =
        workbench_output("\"$PLATEN\" ctl --control '%s' report", station_control_path(f->station));
    assert_contains(report, "\"meaning\": \"near end\"");
    assert_contains(report, "ESC a was ignored: n is 9");
    g_autofree char *state =
        workbench_output("\"$PLATEN\" ctl --control '%s' state", station_control_path(f->station));
    assert_contains(state, "\"state\": \"1 client\"");
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
    g_setenv("LANGUAGE", "de", TRUE);
    g_assert_nonnull(setlocale(LC_ALL, "C.UTF-8"));
    g_autofree char *catalogues = g_test_build_filename(G_TEST_BUILT, "..", "po", NULL);
    bindtextdomain(GETTEXT_PACKAGE, catalogues);
    textdomain(GETTEXT_PACKAGE);
    ADD("/language/only-the-window-is-translated", NULL, test_only_the_window_is_translated);
    return desktop_run();
}
