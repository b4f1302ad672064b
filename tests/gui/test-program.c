/* The program, started as a user starts it. */
#include <signal.h>

#include "gui/desktop.h"
#include "support/workbench.h"

static GSubprocess *start(const char *display, const char *const *arguments)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_setenv(launcher, "DISPLAY", display, TRUE);
    g_subprocess_launcher_unsetenv(launcher, "DBUS_SESSION_BUS_ADDRESS");
    g_subprocess_launcher_unsetenv(launcher, "GTK_A11Y");
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, g_getenv("PLATEN"));
    g_strv_builder_addv(builder, (const char **)arguments);
    g_auto(GStrv) command = g_strv_builder_end(builder);
    return g_subprocess_launcher_spawnv(launcher, (const char *const *)command, NULL);
}

static void assert_refused(const char *display, const char *const *arguments, const char *words)
{
    g_autoptr(GSubprocess) program = start(display, arguments);
    g_autofree char *out = NULL, *err = NULL;
    g_assert_true(g_subprocess_communicate_utf8(program, NULL, NULL, &out, &err, NULL));
    g_assert_cmpint(g_subprocess_get_exit_status(program), ==, 2);
    g_assert_cmpstr(out, ==, "");
    g_assert_nonnull(strstr(err, words));
    g_assert_cmpstr(strchr(err, '\n'), ==, "\n");
}

static void test_refusals(void)
{
    const char *display = g_getenv("DISPLAY");
    assert_refused("", (const char *[]){"--tcp", "0", NULL}, "platen serve");
    assert_refused(display, (const char *[]){"--tcp", "0", "/nowhere/job", NULL}, "/nowhere/job");
    assert_refused(display, (const char *[]){"--tcp", "0", "--model", "x", NULL}, "generic-80");
    assert_refused(display, (const char *[]){"--colour", NULL}, "--colour");
}

static GSubprocess *start_until_ready(const char *const *arguments)
{
    GSubprocess *program = start(g_getenv("DISPLAY"), arguments);
    g_autoptr(GDataInputStream) out =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(program));
    g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(out), FALSE);
    g_autofree char *link = g_data_input_stream_read_line(out, NULL, NULL, NULL);
    g_assert_true(g_str_has_prefix(link, "tcp 127.0.0.1:"));
    g_autofree char *control = g_data_input_stream_read_line(out, NULL, NULL, NULL);
    g_assert_true(g_str_has_prefix(control, "control /"));
    g_autofree char *ready = g_data_input_stream_read_line(out, NULL, NULL, NULL);
    g_assert_cmpstr(ready, ==, "ready");
    return program;
}

static GSubprocess *start_printer(const char *job, const char *out_dir)
{
    return start_until_ready((const char *[]){job, "--tcp", "0", "--out-dir", out_dir, NULL});
}

/* Each prints its FILE, and saves the uncut paper when it is told to stop. */
static void test_two_side_by_side(void)
{
    g_autofree char *job = desktop_path("job.bin");
    g_assert_true(g_file_set_contents(job, "\x1b@Hello\n", -1, NULL));
    g_autofree char *till = desktop_path("till"), *kitchen = desktop_path("kitchen");
    const char *folders[] = {till, kitchen};
    GSubprocess *programs[] = {start_printer(job, till), start_printer(job, kitchen)};

    for (size_t i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autoptr(GSubprocess) program = programs[i];
        g_subprocess_send_signal(program, i ? SIGINT : SIGTERM);
        g_assert_true(g_subprocess_wait_check(program, NULL, NULL));
        g_autofree char *png = g_build_filename(folders[i], "receipt-0001.png", NULL);
        g_assert_true(g_file_test(png, G_FILE_TEST_EXISTS));
    }
    g_autofree char *state = desktop_path("platen/printer-2");
    g_assert_true(g_file_test(state, G_FILE_TEST_IS_DIR));
}

static char *state_with(const char *const *arguments)
{
    g_autoptr(GSubprocess) program = start_until_ready(arguments);
    char *state = workbench_output("'%s' ctl state", g_getenv("PLATEN"));
    g_subprocess_send_signal(program, SIGTERM);
    g_assert_true(g_subprocess_wait_check(program, NULL, NULL));
    return state;
}

/* The program finds its schema, reads what is remembered, and saves nothing from its options. */
static void test_remembered(void)
{
    g_autofree char *folder = desktop_path("glib-2.0/settings");
    g_autofree char *path = g_build_filename(folder, "keyfile", NULL);
    g_mkdir_with_parents(folder, 0700);
    workbench_write(path,
                    "[io/github/platen/Platen]\nmodel=b'generic-58'\n"
                    "printer-settings={'generic-58': <['overflow=drop', 'speed=real']>}\n",
                    -1);
    g_setenv("GSETTINGS_BACKEND", "keyfile", TRUE);

    g_autofree char *first =
        state_with((const char *[]){"--tcp", "0", "--set", "speed=instant", NULL});
    assert_contains(first, "generic-58");
    assert_contains(first, "\"drop\"");
    assert_contains(first, "\"instant\"");
    g_autofree char *second =
        state_with((const char *[]){"--tcp", "0", "--model", "epson-tm-t20", NULL});
    assert_contains(second, "epson-tm-t20");
    assert_contains(second, "\"hold\"");

    g_autofree char *kept = workbench_output("cat '%s'", path);
    assert_contains(kept, "model=b'generic-58'");
    assert_contains(kept, "speed=real");
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
    g_test_add_func("/program/refusals", test_refusals);
    g_test_add_func("/program/two-side-by-side", test_two_side_by_side);
    g_test_add_func("/program/remembered", test_remembered);
    return desktop_run();
}
