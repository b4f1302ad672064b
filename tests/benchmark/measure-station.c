/* The replies, memory and rest of a running printer: `platen serve`, and the window. */
#include "benchmark/workload.h"
#include "gui/desktop.h"
#include "station/peer.h"

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>

#define ROUND_TRIPS 3000
#define POLL_GAP_US 500
#define SETTLE_SECONDS 3
#define SPARE_THREAD_SECONDS 20 /* GLib keeps one for 15 s after its last task */
#define IDLE_SECONDS 5
#define WINDOW_RECEIPTS 10000
#define SOAK_RECEIPTS 100000
#define SOAK_STAGES 5

typedef struct {
    GPid pid;
    char *tcp;
    GBytes *job;
    unsigned receipts_in_job, sent;
    int flooding;
} Subject;

/* `verb` is "serve", or NULL for the window. */
static void start(Subject *subject, const void *verb)
{
    subject->receipts_in_job = workload_enter(FALSE);
    subject->job = workbench_read(JOB);
    g_autofree char *line = g_strdup_printf("'%s' %s --pty pty --tcp 0 --control control",
                                            g_getenv("PLATEN"), verb ? (const char *)verb : "");
    g_auto(GStrv) argv = NULL;
    int out;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
    g_assert_true(g_spawn_async_with_pipes(NULL, argv, NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL,
                                           &subject->pid, NULL, &out, NULL, NULL));
    FILE *announcement = fdopen(out, "r");
    for (char said[256] = ""; !g_str_equal(said, "ready\n");) {
        g_assert_nonnull(fgets(said, sizeof said, announcement));
        if (g_str_has_prefix(said, "tcp "))
            subject->tcp = g_strchomp(g_strdup(said + strlen("tcp ")));
    }
    fclose(announcement);
    g_usleep(SETTLE_SECONDS * G_USEC_PER_SEC);
}

static void stop(Subject *subject, const void *unused)
{
    int status;
    kill(subject->pid, SIGTERM);
    waitpid(subject->pid, &status, 0);
    g_assert_cmpint(status, ==, 0);
    g_bytes_unref(subject->job);
    g_free(subject->tcp);
}

/* Of the numbers on the lines that match, in files under the process's folder in /proc. */
static double sum_of(const Subject *subject, const char *pattern, const char *files)
{
    g_autofree char *sum = workbench_output("awk '/%s/ { n += $2 } END { print n }' /proc/%d/%s",
                                            pattern, subject->pid, files);
    return g_ascii_strtod(sum, NULL);
}

static double mib_in_use(const Subject *subject)
{
    return sum_of(subject, "VmRSS", "status") / 1024;
}

static void send_job(Subject *subject, int fd)
{
    peer_write(fd, g_bytes_get_data(subject->job, NULL), g_bytes_get_size(subject->job));
    subject->sent += subject->receipts_in_job;
}

/* With a connection for each copy of the job. */
static void print_until(Subject *subject, unsigned receipts)
{
    while (subject->sent < receipts) {
        int fd = peer_connect(subject->tcp);
        send_job(subject, fd);
        close(fd);
        g_free(workbench_output("\"$PLATEN\" ctl --control control wait --receipts %u --timeout 99",
                                subject->sent));
    }
    g_usleep(SETTLE_SECONDS * G_USEC_PER_SEC);
}

static void time_round_trips(const char *link, const char *state, int fd)
{
    g_autoptr(GArray) times = series_new();
    for (int i = 0; i < ROUND_TRIPS; i++) {
        uint8_t status;
        gint64 asked = g_get_monotonic_time();
        g_assert_cmpint(write(fd, "\x10\x04\x01", 3), ==, 3);
        poll(&(struct pollfd){fd, POLLIN}, 1, PATIENCE_MS);
        g_assert_cmpint(read(fd, &status, 1), ==, 1);
        series_add(times, 1000 * seconds_since(asked));
        g_usleep(POLL_GAP_US);
    }
    close(fd);
    report_figure("DLE EOT on %s, %s: median %.2f ms, 99th percentile %.2f ms", link, state,
                  percentile(times, 50), percentile(times, 99));
}

static void time_both_links(const Subject *subject, const char *state)
{
    time_round_trips("the pty", state, peer_open("pty"));
    time_round_trips("TCP", state, peer_connect(subject->tcp));
}

static void *flood(void *data)
{
    Subject *subject = data;
    int fd = peer_connect(subject->tcp);
    while (g_atomic_int_get(&subject->flooding))
        send_job(subject, fd);
    close(fd);
    return NULL;
}

static void measure_replies(Subject *subject, const void *unused)
{
    time_both_links(subject, "idle");
    subject->flooding = TRUE;
    GThread *flooder = g_thread_new("flood", flood, subject);
    time_both_links(subject, "in a flood");
    g_atomic_int_set(&subject->flooding, FALSE);
    g_thread_join(flooder);
}

static void count_wake_ups(const Subject *subject)
{
    g_usleep(SPARE_THREAD_SECONDS * G_USEC_PER_SEC);
    double before = sum_of(subject, "ctxt_switches", "task/*/status");
    g_usleep(IDLE_SECONDS * G_USEC_PER_SEC);
    report_figure("Idle after %u receipts: %.0f wake-ups in %d s", subject->sent,
                  sum_of(subject, "ctxt_switches", "task/*/status") - before, IDLE_SECONDS);
}

static void measure_rest(Subject *subject, const void *unused)
{
    count_wake_ups(subject);
    double empty = mib_in_use(subject);
    print_until(subject, WINDOW_RECEIPTS);
    report_figure("%u receipts add %.0f MiB to %.0f", subject->sent, mib_in_use(subject) - empty,
                  empty);
    count_wake_ups(subject);
    /* The oldest has not given way. */
    g_free(workbench_output("\"$PLATEN\" ctl --control control receipt 1 -o first.png"));
}

static void measure_soak(Subject *subject, const void *unused)
{
    for (unsigned stage = 0; stage <= SOAK_STAGES; stage++) {
        print_until(subject, stage * SOAK_RECEIPTS / SOAK_STAGES);
        g_autofree char *descriptors = workbench_output("ls /proc/%d/fd | wc -l", subject->pid);
        report_figure("After %u receipts: %.0f MiB, %s descriptors", subject->sent,
                      mib_in_use(subject), g_strchomp(descriptors));
    }
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
    workload_choose(argc, argv);
    g_test_add("/serve/replies", Subject, "serve", start, measure_replies, stop);
    g_test_add("/serve/rest", Subject, "serve", start, measure_rest, stop);
    g_test_add("/window/replies", Subject, NULL, start, measure_replies, stop);
    g_test_add("/window/rest", Subject, NULL, start, measure_rest, stop);
    g_test_add("/soak", Subject, "serve", start, measure_soak, stop);
    return desktop_run();
}
