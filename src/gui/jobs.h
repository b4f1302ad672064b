/* A job that has been read from a file or from text, ready to be printed. */
#pragma once

#include "station/job-file.h"
#include "station/station.h"

typedef struct {
    char *name, *note;
    GBytes *bytes;
} Job;

/* Of Job: all of them, or none. `paths` may be NULL. */
GPtrArray *jobs_read(const char *const *paths, InputFormat format, GError **error);
/* A dump, or else plain text, whose last line is ended if need be so that it prints. */
Job *job_from_text(const char *name, const char *text, GError **error);
void job_free(Job *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)

bool job_print(const Job *job, Station *station, GError **error);
