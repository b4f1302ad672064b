#include "export/atomic-file.h"
#include "support/workbench.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static bool write_text(const char *path, AtomicMode mode, const char *text, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));
    return atomic_file_write(path, mode, contents, error);
}

static void assert_only_file(const char *name, const char *contents)
{
    g_autofree char *names = workbench_list(".");
    g_assert_cmpstr(names, ==, name);
    g_autofree char *text = workbench_output("cat %s", name);
    g_assert_cmpstr(text, ==, contents);
}

static void test_replaces_only_on_commit(void)
{
    workbench_enter();
    workbench_write("file", "old", -1);
    for (int commit = 0; commit <= 1; commit++) {
        AtomicFile *file = atomic_file_open("file", ATOMIC_REPLACE_DURABLY, NULL);
        fputs("new", atomic_file_stream(file));
        g_assert_true(!commit || atomic_file_commit(file, NULL));
        atomic_file_free(file);
        assert_only_file("file", commit ? "new" : "old");
    }
}

static void test_create_never_replaces(void)
{
    workbench_enter();
    g_autoptr(GError) error = NULL;
    g_assert_true(write_text("file", ATOMIC_CREATE, "first", NULL));
    g_assert_false(write_text("file", ATOMIC_CREATE, "second", &error));
    g_assert_error(error, G_FILE_ERROR, G_FILE_ERROR_EXIST);
    assert_only_file("file", "first");
}

static void test_keeps_link_and_mode(void)
{
    workbench_enter();
    g_free(workbench_output("echo old >file && chmod 640 file && ln -s file link"));
    g_assert_true(write_text("link", ATOMIC_REPLACE, "new", NULL));
    g_autofree char *facts = workbench_output("readlink link; stat -c %%a file; cat file");
    g_assert_cmpstr(facts, ==, "file\n640\nnew");
}

static void test_failed_write_keeps_old_file(void)
{
    workbench_enter();
    workbench_write("file", "old", -1);
    g_autofree char *large = g_strnfill(1 << 20, 'x');
    g_autoptr(GError) error = NULL;

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max});
    write_text("file", ATOMIC_REPLACE, large, &error);
    setrlimit(RLIMIT_FSIZE, &usual);

    g_assert_nonnull(error);
    g_assert_cmpstr(error->message, ==, "cannot write file: File too large");
    assert_only_file("file", "old");
}

static void test_kill_keeps_old_file(void)
{
    workbench_enter();
    workbench_write("file", "old", -1);
    pid_t child = fork();
    if (child == 0) {
        FILE *stream = atomic_file_stream(atomic_file_open("file", ATOMIC_REPLACE, NULL));
        fputs("half", stream);
        fflush(stream);
        raise(SIGKILL);
    }
    int status;
    waitpid(child, &status, 0);
    g_assert_cmpint(WTERMSIG(status), ==, SIGKILL);
    g_autofree char *text = workbench_output("cat *");
    g_assert_cmpstr(text, ==, "old");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/atomic-file/replaces-only-on-commit", test_replaces_only_on_commit);
    g_test_add_func("/atomic-file/create-never-replaces", test_create_never_replaces);
    g_test_add_func("/atomic-file/keeps-link-and-mode", test_keeps_link_and_mode);
    g_test_add_func("/atomic-file/failed-write", test_failed_write_keeps_old_file);
    g_test_add_func("/atomic-file/kill", test_kill_keeps_old_file);
    return g_test_run();
}
