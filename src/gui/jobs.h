/* A job that has been read from a file, ready to be printed. */
#pragma once

#include "station/job-file.h"
#include "station/station.h"

typedef struct {
    char *name, *note;
    GBytes *bytes;
} Job;

Job *job_read(const char *path, InputFormat format, GError **error);
void job_free(Job *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)

bool job_print(const Job *job, Station *station, GError **error);
