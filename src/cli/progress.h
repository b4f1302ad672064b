/* A line on the terminal that shows how far a long job has got. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int64_t total; /* bytes, or -1 */
    int64_t due;   /* when to draw next */
    bool shown;
} Progress;

/* It shows only if standard error is a terminal, and only once the job has taken a while. */
Progress progress_start(int64_t total);
void progress_update(Progress *progress, int64_t bytes, unsigned receipts);
/* Takes the line away, until the next update. */
void progress_erase(Progress *progress);
