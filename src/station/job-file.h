/* The bytes of a job, from a file that holds them as they are or as a dump. */
#pragma once

#include "station/dump.h"

#include <stdint.h>

/* A dump is decoded in memory, so a larger file is taken as raw. */
#define MAX_DUMP_BYTES (16 << 20)

/* The row for --input in a table of GOptionEntry; give the name to input_format_from_name(). */
GOptionEntry job_file_input_option(char **name);

typedef struct JobFile JobFile;

/* "-" is standard input. A raw job is read as it is asked for, so it may be of any size. */
JobFile *job_file_open(const char *path, InputFormat format, GError **error);
/* For what is pasted or dropped. `name` is for messages. */
JobFile *job_file_from_bytes(const char *name, GBytes *contents, InputFormat format,
                             GError **error);
void job_file_free(JobFile *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(JobFile, job_file_free)

/* The path, or "standard input". */
const char *job_file_name(const JobFile *job);
/* What was assumed, as the message of a DIAG_INPUT_FORMAT; NULL if nothing was. */
const char *job_file_note(const JobFile *job);
/* How many bytes the job has, or -1 if that is not known, as with a pipe. */
int64_t job_file_size(const JobFile *job);

/* How many bytes it read: 0 at the end, and -1 on an error. */
gssize job_file_read(JobFile *job, uint8_t *buffer, size_t size, GError **error);
/* All that is left. More than `limit` bytes is an error. */
GBytes *job_file_read_all(JobFile *job, size_t limit, GError **error);
