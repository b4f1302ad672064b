#include "cli/progress.h"

#include <glib.h>
#include <stdio.h>
#include <unistd.h>

#define FIRST_DELAY_US 300000
#define INTERVAL_US 100000
/* Spaces wipe the line, so that it needs no escape sequence. */
#define LINE_WIDTH 44

Progress progress_start(int64_t total)
{
    return (Progress){total,
                      isatty(STDERR_FILENO) ? g_get_monotonic_time() + FIRST_DELAY_US : INT64_MAX};
}

void progress_update(Progress *progress, int64_t bytes, unsigned receipts)
{
    int64_t now = g_get_monotonic_time();
    if (now < progress->due)
        return;
    progress->due = now + INTERVAL_US;
    progress->shown = true;

    g_autofree char *amount =
        progress->total > 0 ? g_strdup_printf("%d%%", (int)MIN(100 * bytes / progress->total, 100))
                            : g_strdup_printf("%.1f MB", bytes / 1e6);
    g_autofree char *line =
        g_strdup_printf("Printing: %s, %u receipt%s", amount, receipts, receipts == 1 ? "" : "s");
    fprintf(stderr, "%-*s\r", LINE_WIDTH, line);
}

void progress_erase(Progress *progress)
{
    if (progress->shown)
        fprintf(stderr, "%*s\r", LINE_WIDTH, "");
    progress->shown = false;
}
