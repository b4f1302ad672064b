/* One job from a file, through a printer of its own: the heart of render, trace and check. */
#pragma once

#include "export/report.h"
#include "station/job-file.h"
#include "station/nv-store.h"
#include "station/printer-options.h"

#include <stdio.h>

typedef struct {
    PrinterOptions printer;
    char *input;
} JobOptions;

void job_options_clear(JobOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(JobOptions, job_options_clear)

/* Adds them to the context's own, parses, and gives the FILEs: one, or more if `many`. */
GStrv job_options_parse(JobOptions *options, GOptionContext *context, char **argv, bool many,
                        GError **error);

typedef struct {
    /* Its user may set these before job_run_print(). */
    bool (*on_receipt)(void *data, Receipt *receipt, GError **error); /* false stops it */
    void (*on_step)(void *data, const TraceStep *step);
    void *data;
    bool reports_replies; /* and events; otherwise the report has diagnostics alone */
    bool uses_stdout;

    Model *model;
    Report *report;
    JobFile *file;

    Settings settings;
    NvStore *store;
    NvMemory *nv;
    unsigned receipts;
    GError *failure;
} JobRun;

/* Finds all that can be wrong with the options and the file, before anything is written. */
JobRun *job_run_new(const JobOptions *options, const char *path, GError **error);
void job_run_free(JobRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(JobRun, job_run_free)

/* Prints it all, and saves NV memory. What the job holds is never a failure. */
bool job_run_print(JobRun *run, GError **error);

/* A line for each finding, "FILE:OFFSET: warning: MESSAGE [CODE]", up to `limit` of them.
 * Any limit-reached is listed beyond that, as it may be why the rest is missing. */
void job_run_list_findings(const JobRun *run, FILE *out, unsigned limit);
