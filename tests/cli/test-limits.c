/* Jobs that are too much, and disks that take too little. */
#include "program.h"
#include "support/greedy-jobs.h"

#include <fcntl.h>
#include <gio/gio.h>
#include <poll.h>
#include <stdlib.h>

#define GIVEN_UP "the rest of the job was ignored"
/* A file may have 512 bytes. */
#define DISK_FULL "ulimit -f 1; "

static void expect_limit(const char *words)
{
    g_auto(Outcome) outcome = workbench_run("platen render job.bin -o text.txt");
    g_assert_cmpint(outcome.status, ==, 0);
    assert_contains(outcome.err, words);
    assert_prints("before\n", "grep -x before text.txt");
}

static void test_greedy_job(const void *job)
{
    workbench_enter();
    greedy_job_write(job, "job.bin");
    expect_limit("[limit-reached]");
}

static void test_noise(void)
{
    workbench_enter();
    noise_write("job.bin", 20 << 20);
    expect_limit(GIVEN_UP);
    g_auto(Outcome) endless = workbench_run("while cat job.bin; do :; done | platen check -");
    g_assert_cmpint(endless.status, ==, 1);
}

/* A form of 100 mm, 255 times, in each of ten orders: three rolls. */
static void test_labels_are_not_limited(void)
{
    program_prepare_job("1D 3A \"Label\" 0A 1B 64 17 1D 56 42 00 1D 3A");
    assert_prints("2551\n", "for order in $(seq 10); do printf '\\035^\\377\\0\\0'; done "
                            "| cat job.bin - | platen render - 2>&1 | grep -c 'Label\\|limit'");
}

static void test_wrong_dialect_is_not_noise(void)
{
    assert_prints("5000\n", "yes \"$(printf '\\033\\001\\033\\002Tea')\" | head -n 5000 "
                            "| platen render - 2>/dev/null | grep -c Tea");
}

static void test_receipt_is_whole_or_absent(void)
{
    program_prepare_job("\"The quick brown fox jumps over 13 lazy dogs\" 0A*200 \"0123456789\"*40 "
                        "0A 1D 56 42 00");
    g_auto(Outcome) outcome = workbench_run(DISK_FULL "platen render job.bin --out-dir out");
    g_assert_cmpint(outcome.status, ==, 2);
    assert_contains(outcome.err, "cannot write out/receipt-0001.png");
    assert_prints("", "ls out");
}

static void test_nv_memory_is_not_spoilt(void)
{
    program_prepare_job("1C 71 01 10 00 10 00 5A*2048");
    g_free(workbench_output("printf '\\034q\\001\\001\\0\\001\\0ABCDEFGH' "
                            "| platen check - --state-dir state && cp state/*.nv before"));
    g_auto(Outcome) outcome = workbench_run(DISK_FULL "platen check job.bin --state-dir state");
    g_assert_cmpint(outcome.status, ==, 2);
    assert_prints("", "cmp state/*.nv before");
}

static void test_progress_on_a_terminal(void)
{
    int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    g_assert_no_errno(unlockpt(terminal));
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
    g_subprocess_launcher_take_stderr_fd(launcher, open(ptsname(terminal), O_WRONLY | O_NOCTTY));
    g_autoptr(GSubprocess) platen =
        g_subprocess_launcher_spawn(launcher, NULL, "platen", "render", "-", "--input=raw", NULL);

    /* The job lasts for as long as that takes. */
    GOutputStream *input = g_subprocess_get_stdin_pipe(platen);
    while (poll(&(struct pollfd){terminal, POLLIN}, 1, 0) == 0)
        g_assert_true(g_output_stream_printf(input, NULL, NULL, NULL, "%40s\n\035VB\001", "Tea"));
    g_output_stream_close(input, NULL, NULL);

    char shown[64] = "";
    g_assert_cmpint(read(terminal, shown, sizeof shown - 1), >, 0);
    assert_contains(shown, "Printing: ");
    g_assert_true(g_subprocess_wait_check(platen, NULL, NULL));
    close(terminal);
}

int main(int argc, char **argv)
{
    program_init(&argc, &argv);
    for (const GreedyJob *job = greedy_jobs; job->name; job++) {
        g_autofree char *path = g_strconcat("/limits/greedy/", job->name, NULL);
        g_test_add_data_func(path, job, test_greedy_job);
    }
    g_test_add_func("/limits/noise", test_noise);
    g_test_add_func("/limits/labels", test_labels_are_not_limited);
    g_test_add_func("/limits/wrong-dialect", test_wrong_dialect_is_not_noise);
    g_test_add_func("/full-disk/receipt", test_receipt_is_whole_or_absent);
    g_test_add_func("/full-disk/nv", test_nv_memory_is_not_spoilt);
    g_test_add_func("/progress", test_progress_on_a_terminal);
    return g_test_run();
}
