#include "gui/jobs.h"

/* Takes over `taken`, which is NULL if it could not be opened. */
static Job *job_new(JobFile *taken, GError **error)
{
    g_autoptr(JobFile) file = taken;
    GBytes *bytes = file ? job_file_read_all(file, STATION_MAX_JOB_BYTES, error) : NULL;
    if (!bytes)
        return NULL;
    Job *job = g_new(Job, 1);
    *job = (Job){g_filename_display_basename(job_file_name(file)), g_strdup(job_file_note(file)),
                 bytes};
    return job;
}

GPtrArray *jobs_read(const char *const *paths, InputFormat format, GError **error)
{
    g_autoptr(GPtrArray) jobs = g_ptr_array_new_with_free_func((GDestroyNotify)job_free);
    for (; paths && *paths; paths++) {
        Job *job = job_new(job_file_open(*paths, format, error), error);
        if (!job)
            return NULL;
        g_ptr_array_add(jobs, job);
    }
    return g_steal_pointer(&jobs);
}

Job *job_from_text(const char *name, const char *text, GError **error)
{
    char *lines = g_strconcat(text, g_str_has_suffix(text, "\n") ? "" : "\n", NULL);
    g_autoptr(GBytes) contents = g_bytes_new_take(lines, strlen(lines));
    return job_new(job_file_from_bytes(name, contents, INPUT_AUTO, error), error);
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
