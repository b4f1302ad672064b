/* `platen serve` and `platen ctl`, as processes. */
#include "station/rig.h"

#include <gio/gio.h>
#include <signal.h>

typedef struct {
    GSubprocess *process;
    GString *announcement;
} Server;

static GSubprocess *spawn(const char *wrapper, const char *arguments, GSubprocessFlags flags)
{
    g_autofree char *program = g_shell_quote(g_getenv("PLATEN"));
    g_autofree char *line = g_strjoin(" ", wrapper, program, arguments, NULL);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));

    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(flags | G_SUBPROCESS_FLAGS_STDOUT_PIPE);
    g_subprocess_launcher_set_cwd(launcher, rig_path(NULL));
    g_subprocess_launcher_setenv(launcher, "XDG_RUNTIME_DIR", rig_path(NULL), TRUE);
    return g_subprocess_launcher_spawnv(launcher, (const char *const *)argv, NULL);
}

static Server serve_in(const char *wrapper, const char *arguments)
{
    Server server = {spawn(wrapper, arguments, 0), g_string_new(NULL)};
    GInputStream *output = g_subprocess_get_stdout_pipe(server.process);
    for (char byte; !g_str_has_suffix(server.announcement->str, "ready\n");) {
        g_assert_cmpint(g_input_stream_read(output, &byte, 1, NULL, NULL), ==, 1);
        g_string_append_c(server.announcement, byte);
    }
    return server;
}

static Server serve(const char *arguments)
{
    return serve_in("", arguments);
}

static void stop(Server server, int signal)
{
    g_subprocess_send_signal(server.process, signal);
    g_assert_true(g_subprocess_wait_check(server.process, NULL, NULL) == (signal != SIGKILL));
    g_object_unref(server.process);
    g_string_free(server.announcement, TRUE);
}

/* `words` are in its output, or in its one line of complaint. */
static void run(const char *arguments, int status, const char *words)
{
    g_auto(Outcome) outcome =
        workbench_run("cd '%s' && XDG_RUNTIME_DIR=$PWD \"$PLATEN\" %s", rig_path(NULL), arguments);
    assert_contains(status == 0 ? outcome.out : outcome.err, words);
    g_assert_cmpint(outcome.status, ==, status);
    g_assert_cmpstr(status == 0 ? outcome.err : strchr(outcome.err, '\n') + 1, ==, "");
}

static void expect_start(const char *name, const char *start)
{
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(rig_path(name), &contents, NULL, NULL));
    g_assert_true(g_str_has_prefix(contents, start));
}

static void test_announcement(void)
{
    Server server = serve("serve --pty till --tcp 0 --http 0 --control socket");
    g_assert_true(g_regex_match_simple("^pty /.*/till\n"
                                       "tcp 127\\.0\\.0\\.1:[1-9]\\d+\n"
                                       "control /.*/socket\n"
                                       "http 127\\.0\\.0\\.1:[1-9]\\d+\n"
                                       "ready\n$",
                                       server.announcement->str, 0, 0));
    run("serve --pty till", 2, "till is taken");
    run("serve job.bin", 2, "ctl print job.bin");
    run("serve --help", 0, "--pty=PATH");
    stop(server, SIGTERM);
}

static void test_token_beyond_loopback(void)
{
    /* In a network of its own, so that nothing is really opened to the world. */
    const char *wrapper = "unshare --map-root-user --net";
    g_autoptr(GSubprocess) trial = spawn(wrapper, "--version", G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    if (!trial || !g_subprocess_wait_check(trial, NULL, NULL)) {
        g_test_skip("network namespaces are not allowed");
        return;
    }
    Server server = serve_in(wrapper, "serve --pty till --http 0.0.0.0:0");
    g_assert_true(g_regex_match_simple("\ntoken [0-9a-f]{40}\n", server.announcement->str, 0, 0));
    stop(server, SIGTERM);
}

static void test_signal(const void *signal)
{
    Server server = serve("serve --pty till --out-dir out");
    peer_send_job(peer_open(rig_path("till")), "\"uncut\" 0A");
    run("ctl wait --text uncut --timeout 60", 0, "");
    stop(server, GPOINTER_TO_INT(signal));
    expect_start("out/receipt-0001.png", "\x89PNG");
    g_assert_false(g_file_test(rig_path("till"), G_FILE_TEST_IS_SYMLINK));
    g_assert_false(g_file_test(rig_path("platen/control"), G_FILE_TEST_EXISTS));
}

static void test_start_after_a_kill(void)
{
    stop(serve("serve --pty till"), SIGKILL);
    run("ctl state", 2, "no printer is running");
    Server server = serve("serve --pty till");
    run("ctl state", 0, "\"online\": true");
    stop(server, SIGTERM);
}

static void test_verbs(void)
{
    Server server = serve("serve --pty till");
    g_assert_true(g_file_set_contents(rig_path("job.hex"), "41 26 42 0A 1D 56 41 00", -1, NULL));
    run("ctl set paper-end=on near-end=on", 0, "");
    run("ctl print job.hex", 0, "");
    run("ctl wait --receipts 1 --timeout 0.01", 1, "paper end");
    run("ctl do reload", 0, "");
    run("ctl wait --receipts 1 --text 'A&B' --timeout 60", 0, "");
    run("ctl receipt 1", 0, "A&B\n");
    run("ctl receipt last -o receipt.png", 0, "");
    expect_start("receipt.png", "\x89PNG");
    run("ctl receipt 1 -o receipt.pdf", 0, "");
    expect_start("receipt.pdf", "%PDF");
    run("ctl report", 0, "\"text\": \"A&B\"");

    run("ctl logo 1=receipt.png", 0, "");
    run("ctl arm paper-end=on --after-mm 12", 0, "");
    run("ctl state", 0, "\"armed\": 1");
    run("ctl reset", 0, "");
    run("ctl report", 0, "\"receipts\": []");
    run("ctl model generic-58", 0, "");
    run("ctl state", 0, "\"model\": \"generic-58\"");
    stop(server, SIGTERM);
}

static void test_mistakes(void)
{
    Server server = serve("serve --pty till --control socket");
    run("ctl", 2, "state, set");
    run("ctl dance", 2, "no verb \"dance\"");
    run("ctl state now", 2, "usage: platen ctl state");
    run("ctl reset --after-mm 3", 2, "usage");
    run("ctl set paper-end", 2, "NAME=VALUE");
    run("ctl do feed tear", 2, "one action");
    run("ctl print missing.bin", 2, "missing.bin");
    run("ctl receipt 1 -o receipt.gif", 2, "png");
    run("ctl --control socket set battery=low", 2, "paper-end");
    g_setenv("PLATEN_CONTROL", "socket", TRUE);
    run("ctl receipt 1", 2, "nothing has been printed");
    g_unsetenv("PLATEN_CONTROL");
    stop(server, SIGTERM);
}

int main(int argc, char **argv)
{
    rig_init_tests(&argc, &argv);
    g_test_add_func("/serve/announcement", test_announcement);
    g_test_add_func("/serve/token", test_token_beyond_loopback);
    g_test_add_data_func("/serve/sigint", GINT_TO_POINTER(SIGINT), test_signal);
    g_test_add_data_func("/serve/sigterm", GINT_TO_POINTER(SIGTERM), test_signal);
    g_test_add_func("/serve/killed", test_start_after_a_kill);
    g_test_add_func("/ctl/verbs", test_verbs);
    g_test_add_func("/ctl/mistakes", test_mistakes);
    return g_test_run();
}
