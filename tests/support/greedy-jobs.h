/* Small jobs that ask for far more paper, memory or time than any real one. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *start, *repeated; /* in notation */
    unsigned times;
} GreedyJob;

/* It ends with one that has no name. */
extern const GreedyJob greedy_jobs[];

/* Each of these writes a job whose first line of text is "before". */
void greedy_job_write(const GreedyJob *job, const char *path);
void noise_write(const char *path, size_t size);
