/* The time and memory of `platen render`. Times that are compared are taken turn about. */
#include "benchmark/workload.h"
#include "support/greedy-jobs.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define ROUNDS 7
#define START_ROUNDS 300
#define MEMORY_CAP ((rlim_t)512 << 20)

#define RENDER(...) ((const char *[]){g_getenv("PLATEN"), "render", __VA_ARGS__, NULL})

typedef struct {
    double seconds, processor_seconds, mib;
} Cost;

static Cost await(pid_t child, gint64 start)
{
    int status;
    struct rusage usage;
    g_assert_no_errno(wait4(child, &status, 0, &usage));
    g_assert_cmpint(status, ==, 0);
    return (Cost){seconds_since(start),
                  usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
                      (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6,
                  usage.ru_maxrss / 1024.0};
}

static void cap_memory(void *unused)
{
    setrlimit(RLIMIT_AS, &(struct rlimit){MEMORY_CAP, MEMORY_CAP});
}

static Cost run(const char **argv)
{
    GPid child;
    gint64 start = g_get_monotonic_time();
    g_assert_true(g_spawn_async(NULL, (char **)argv, NULL,
                                G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                    G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL,
                                cap_memory, NULL, &child, NULL));
    return await(child, start);
}

/* With no fork(), whose own cost would flatter a short run. */
static double time_short_run(const char **argv)
{
    pid_t child;
    gint64 start = g_get_monotonic_time();
    g_assert_cmpint(posix_spawn(&child, argv[0], NULL, NULL, (char **)argv, environ), ==, 0);
    return await(child, start).seconds;
}

/* Each run has a new folder: some file systems are slow to reuse what has just been removed. */
static Cost render_to_folder(const char *job)
{
    static unsigned runs;
    g_autofree char *folder = g_strdup_printf("out-%u", runs++);
    return run(RENDER(job, "--out-dir", folder));
}

static void measure_png(void)
{
    unsigned receipts = workload_enter(TRUE);
    g_autoptr(GArray) times = series_new();
    g_autoptr(GArray) ratios = series_new();
    g_autoptr(GArray) processor_ratios = series_new();
    for (int round = 0; round < ROUNDS; round++) {
        Cost gzip = run((const char *[]){"gzip", "-1", "--stdout", "dots.bin", NULL});
        Cost platen = render_to_folder(JOB);
        series_add(times, platen.seconds);
        series_add(ratios, platen.seconds / gzip.seconds);
        series_add(processor_ratios, platen.processor_seconds / gzip.processor_seconds);
    }
    report_figure("%u receipts to PNG: %.2f s, %.2f times gzip -1 (%.2f in processor time)",
                  receipts, percentile(times, 50), percentile(ratios, 50),
                  percentile(processor_ratios, 50));
}

static void report_growth(const char *output, unsigned receipts, Cost once, Cost tenfold)
{
    report_figure("%u and %u receipts to %s: %.1f and %.1f MiB; %.1f times the processor time",
                  receipts, 10 * receipts, output, once.mib, tenfold.mib,
                  tenfold.processor_seconds / once.processor_seconds);
}

static void measure_growth(void)
{
    unsigned receipts = workload_enter(FALSE);
    g_free(workbench_output("for i in $(seq 10); do cat " JOB "; done >tenfold.bin"));
    report_growth("PNG", receipts, render_to_folder(JOB), render_to_folder("tenfold.bin"));
    report_growth("text", receipts, run(RENDER(JOB)), run(RENDER("tenfold.bin")));
}

static void measure_start(void)
{
    workload_enter(TRUE);
    g_autoptr(GArray) idle = series_new();
    g_autoptr(GArray) platen = series_new();
    for (int round = 0; round < START_ROUNDS; round++) {
        series_add(idle, time_short_run((const char *[]){"/bin/true", NULL}));
        series_add(platen, time_short_run(RENDER("first.bin", "-o", "first.png")));
        g_assert_no_errno(unlink("first.png"));
    }
    report_figure("One receipt to PNG: %.1f ms, %.1f times /bin/true",
                  1000 * percentile(platen, 50), percentile(platen, 50) / percentile(idle, 50));
}

static void report_ordeal(const char *name)
{
    Cost cost = render_to_folder(JOB);
    report_figure("%s: %.2f s (%.2f in processor time), %.1f MiB", name, cost.seconds,
                  cost.processor_seconds, cost.mib);
}

static void measure_greedy_jobs(void)
{
    workbench_enter();
    for (const GreedyJob *job = greedy_jobs; job->name; job++) {
        greedy_job_write(job, JOB);
        report_ordeal(job->name);
    }
    noise_write(JOB, 100000000);
    report_ordeal("100 MB of noise");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    workload_choose(argc, argv);
    g_test_add_func("/render/start", measure_start);
    g_test_add_func("/render/png", measure_png);
    g_test_add_func("/render/growth", measure_growth);
    g_test_add_func("/render/greedy", measure_greedy_jobs);
    return g_test_run();
}
