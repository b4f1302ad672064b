/* Help, and what wrong usage gets: exit 2, one line that names the cause, and no output. */
#include "program.h"

static const struct {
    const char *name, *command, *message;
} mistakes[] = {
    {"no-file", "platen render", "name the FILE"},
    {"two-files", "platen trace job.bin other.bin", "'other.bin' is a second"},
    {"unknown-option", "platen check --colour job.bin", "--colour; see 'platen check --help'"},
    {"missing-file", "platen render none.bin -o a.png", "none.bin: No such file"},
    {"folder-as-job", "platen render .", "Is a directory"},
    {"unknown-model", "platen check --model tm-9 job.bin job.bin", "generic-58"},
    {"unknown-model-listed", "platen models tm-9", "tm-9"},
    {"endless-model-file", "platen models /dev/zero", "larger than"},
    {"unknown-setting", "platen render job.bin --set colour=on", "paper-end"},
    {"wrong-value", "platen render job.bin --set paper-end=maybe", "maybe"},
    {"unknown-format", "platen render job.bin --format gif", "text, json, png, pdf or svg"},
    {"unknown-extension", "platen render job.bin -o a.gif", ".png"},
    {"unknown-input", "platen render job.bin --input octal", "base64"},
    {"damaged-dump", "echo 1B 4G | platen render - --input hex", "line 1, column 4"},
    {"output-is-job", "platen render job.bin --format text -o ./job.bin", "the job itself"},
    {"output-in-no-folder", "platen render job.bin -o none/a.png", "none/a.png: No such file"},
    {"out-dir-is-file", "platen render job.bin --out-dir job.bin", "job.bin: Not a directory"},
    {"state-dir-is-file", "platen render job.bin --state-dir job.bin", "state folder job.bin"},
    {"full-output", "platen render job.bin >/dev/full", "No space left"},
    {"full-listing", "platen models >/dev/full", "No space left"},
    {"size-limit", "ulimit -f 0; platen render job.bin -o a.pdf", "a.pdf: File too large"},
    {"size-limit-in-folder", "ulimit -f 0; platen render job.bin --out-dir .", "File too large"},
    {"logo-without-key", "platen render job.bin --logo a.png", "KEY=FILE"},
    {"logo-is-no-png", "platen render job.bin --logo 1=job.bin", "not a PNG"},
    {"escape-in-name", "platen render '\x1B[2J\n'", "␛[2J␊"},
};

static void test_mistake(const void *index)
{
    program_prepare_job("\"Tea\" 0A");
    g_auto(Outcome) outcome = workbench_run("%s", mistakes[GPOINTER_TO_INT(index)].command);
    assert_contains(outcome.err, mistakes[GPOINTER_TO_INT(index)].message);
    g_assert_true(g_regex_match_simple("\\Aplaten: .*\\n\\z", outcome.err, 0, 0));
    g_assert_cmpstr(outcome.out, ==, "");
    g_assert_cmpint(outcome.status, ==, 2);
    assert_prints("job.bin\nTea\n", "ls -A; cat job.bin");
}

static void test_help(void)
{
    static const char *const verbs[] = {"render", "trace", "check", "models"};
    g_autofree char *overview = workbench_output("platen --help");
    for (size_t i = 0; i < G_N_ELEMENTS(verbs); i++) {
        g_autofree char *usage = g_strconcat("platen ", verbs[i], NULL);
        g_autofree char *help = workbench_output("LC_ALL=C %s --help", usage);
        assert_contains(overview, usage);
        assert_contains(help, usage);
    }
    assert_prints("platen " PLATEN_VERSION "\n", "platen --version");
}

static void test_model_file_as_windows_saves_it(void)
{
    workbench_enter();
    g_autofree char *listing =
        workbench_output("printf '[model]\\r\\nextends=generic-58\\r\\nname=Café\\r\\n' | "
                         "iconv -f UTF-8 -t UTF-16 >till.ini && platen models till.ini");
    assert_contains(listing, "Café: 384 dots");
}

static void test_the_rest_goes_to_the_window(void)
{
    workbench_enter();
    g_free(workbench_output("cp \"$(command -v platen)\" ."));
    g_auto(Outcome) alone = workbench_run("PATH=/nowhere ./platen");
    g_assert_cmpint(alone.status, ==, 2);
    assert_contains(alone.err, "platen serve");
    g_auto(Outcome) no_server = workbench_run("PATH=/nowhere ./platen serve");
    g_assert_cmpint(no_server.status, ==, 2);
    assert_contains(no_server.err, "cannot start platen-station");

    assert_prints("job.bin --tcp 0\n", "ln -s /bin/echo platen-gtk && ./platen job.bin --tcp 0");
}

int main(int argc, char **argv)
{
    program_init(&argc, &argv);
    for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
        g_autofree char *path = g_strconcat("/usage/mistake/", mistakes[i].name, NULL);
        g_test_add_data_func(path, GINT_TO_POINTER(i), test_mistake);
    }
    g_test_add_func("/usage/help", test_help);
    g_test_add_func("/usage/model-file-from-windows", test_model_file_as_windows_saves_it);
    g_test_add_func("/usage/the-rest-goes-to-the-window", test_the_rest_goes_to_the_window);
    return g_test_run();
}
