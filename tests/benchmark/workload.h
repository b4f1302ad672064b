/* The job that the benchmarks print: 1,000 shop receipts, or the file named by the first argument.
 */
#pragma once

#include "support/workbench.h"

#define JOB "job.bin"

/* After g_test_init(), which takes its own arguments out. */
void workload_choose(int argc, char **argv);
/* Enters a workbench that holds the job as JOB, and returns how many receipts it has. With
 * `dots`, it also holds their packed rows as "dots.bin" and the first alone as "first.bin". */
unsigned workload_enter(gboolean dots);

/* A line of results, with the machine's load. */
void report_figure(const char *format, ...) G_GNUC_PRINTF(1, 2);

GArray *series_new(void);
void series_add(GArray *series, double value);
/* It sorts the series. */
double percentile(GArray *series, double percent);
double seconds_since(gint64 monotonic_time);
