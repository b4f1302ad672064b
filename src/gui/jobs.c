#include "gui/jobs.h"

Job *job_read(const char *path, InputFormat format, GError **error)
{
    g_autoptr(JobFile) file = job_file_open(path, format, error);
    GBytes *bytes = file ? job_file_read_all(file, STATION_MAX_JOB_BYTES, error) : NULL;
    if (!bytes)
        return NULL;
    Job *job = g_new(Job, 1);
    *job = (Job){g_filename_display_basename(job_file_name(file)), g_strdup(job_file_note(file)),
                 bytes};
    return job;
}

void job_free(Job *job)
{
    g_free(job->name);
    g_free(job->note);
    g_bytes_unref(job->bytes);
    g_free(job);
}

bool job_print(const Job *job, Station *station, GError **error)
{
    return station_print(station, job->name, job->bytes, job->note, error);
}
