#include "station/job-file.h"

#include "core/error.h"
#include "export/atomic-file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define CHUNK_BYTES (64 << 10)

struct JobFile {
    char *name, *note;
    int64_t size;
    GBytes *head; /* what has been read or decoded ahead */
    size_t head_taken;
    int fd; /* the rest, or -1 */
};

GOptionEntry job_file_input_option(char **name)
{
    return (GOptionEntry){
        .long_name = "input",
        .arg = G_OPTION_ARG_STRING,
        .arg_data = name,
        .description = "What a FILE holds: auto (default), raw, hex, decimal, base64 or escaped",
        .arg_description = "FORM",
    };
}

static JobFile *job_file_new(const char *name)
{
    JobFile *job = g_new(JobFile, 1);
    *job = (JobFile){g_strdup(name), .size = -1, .fd = -1};
    return job;
}

void job_file_free(JobFile *job)
{
    if (job->fd >= 0)
        close(job->fd);
    g_bytes_unref(job->head);
    g_free(job->note);
    g_free(job->name);
    g_free(job);
}

static gssize read_rest(JobFile *job, uint8_t *buffer, size_t size, GError **error)
{
    if (job->fd < 0)
        return 0;

    gssize count = TEMP_FAILURE_RETRY(read(job->fd, buffer, size));
    if (count < 0)
        fail_on_file(error, "cannot read %s", job->name);
    if (count == 0) {
        close(job->fd);
        job->fd = -1;
    }
    return count;
}

/* Reads to the end, unless the file proves too large for a dump or plainly is none. */
static GBytes *read_ahead(JobFile *job, InputFormat format, GError **error)
{
    g_autoptr(GByteArray) head = g_byte_array_new();
    g_autofree uint8_t *buffer = g_malloc(CHUNK_BYTES);
    for (bool may_be_dump = true; may_be_dump && job->fd >= 0 && head->len <= MAX_DUMP_BYTES;) {
        gssize count = read_rest(job, buffer, CHUNK_BYTES, error);
        if (count < 0)
            return NULL;
        bool undecided = format == INPUT_AUTO && head->len < DUMP_SAMPLE_BYTES;
        g_byte_array_append(head, buffer, count);
        may_be_dump = undecided ? dump_is_possible(head->data, head->len) : format != INPUT_RAW;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&head));
}

/* `contents` is all of the file if there is no more to read. */
static bool take_contents(JobFile *job, GBytes *contents, InputFormat format, GError **error)
{
    size_t size;
    const void *data = g_bytes_get_data(contents, &size);
    if (size > MAX_DUMP_BYTES && format != INPUT_RAW) {
        if (format != INPUT_AUTO)
            return refuse(error, "%s is larger than the %d MiB that a dump may be; decode it first",
                          job->name, MAX_DUMP_BYTES >> 20);
        if (dump_is_possible(data, size))
            job->note =
                g_strdup_printf(N_("The file looks like a dump but is larger than %d MiB, so "
                                   "it was printed as it is; decode it first"),
                                MAX_DUMP_BYTES >> 20);
        format = INPUT_RAW;
    }

    job->head = dump_decode(contents, job->fd < 0 ? format : INPUT_RAW, &job->note, error);
    if (!job->head)
        g_prefix_error(error, "%s: ", job->name);
    else if (job->fd < 0)
        job->size = g_bytes_get_size(job->head);
    return job->head != NULL;
}

JobFile *job_file_open(const char *path, InputFormat format, GError **error)
{
    bool is_stdin = g_str_equal(path, "-");
    g_autoptr(JobFile) job = job_file_new(is_stdin ? "standard input" : path);
    job->fd = is_stdin ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                       : open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
    struct stat status;
    if (job->fd < 0 || fstat(job->fd, &status) != 0) {
        fail_on_file(error, "cannot read %s", job->name);
        return NULL;
    }
    if (S_ISREG(status.st_mode))
        job->size = status.st_size;

    g_autoptr(GBytes) head = read_ahead(job, format, error);
    return head && take_contents(job, head, format, error) ? g_steal_pointer(&job) : NULL;
}

JobFile *job_file_from_bytes(const char *name, GBytes *contents, InputFormat format, GError **error)
{
    g_autoptr(JobFile) job = job_file_new(name);
    return take_contents(job, contents, format, error) ? g_steal_pointer(&job) : NULL;
}

const char *job_file_name(const JobFile *job)
{
    return job->name;
}

const char *job_file_note(const JobFile *job)
{
    return job->note;
}

int64_t job_file_size(const JobFile *job)
{
    return job->size;
}

gssize job_file_read(JobFile *job, uint8_t *buffer, size_t size, GError **error)
{
    size_t head_size;
    const uint8_t *head = g_bytes_get_data(job->head, &head_size);
    if (job->head_taken == head_size)
        return read_rest(job, buffer, size, error);

    size = MIN(size, head_size - job->head_taken);
    memcpy(buffer, head + job->head_taken, size);
    job->head_taken += size;
    return size;
}

GBytes *job_file_read_all(JobFile *job, size_t limit, GError **error)
{
    g_autoptr(GByteArray) all = g_byte_array_new();
    g_autofree uint8_t *buffer = g_malloc(CHUNK_BYTES);
    for (gssize count; (count = job_file_read(job, buffer, CHUNK_BYTES, error));) {
        if (count < 0)
            return NULL;
        if (all->len + (size_t)count > limit) {
            g_autofree char *most = g_format_size_full(limit, G_FORMAT_SIZE_IEC_UNITS);
            refuse(error, "%s is larger than %s; 'platen render' takes a job of any size",
                   job->name, most);
            return NULL;
        }
        g_byte_array_append(all, buffer, count);
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&all));
}
