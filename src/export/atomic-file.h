/* A file that appears whole or not at all, even if the disk fills or the process is killed. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct AtomicFile AtomicFile;

typedef enum {
    ATOMIC_REPLACE,         /* a pipe or a device, which cannot be replaced, is written to */
    ATOMIC_REPLACE_DURABLY, /* the same, and on the disk before it takes the old one's place */
    ATOMIC_CREATE,          /* committing fails with G_FILE_ERROR_EXIST if the name is taken */
} AtomicMode;

AtomicFile *atomic_file_open(const char *path, AtomicMode mode, GError **error);
FILE *atomic_file_stream(AtomicFile *file);
/* Reports any error that there has been in writing to the stream. */
bool atomic_file_commit(AtomicFile *file, GError **error);
/* Leaves nothing behind unless it was committed. */
void atomic_file_free(AtomicFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AtomicFile, atomic_file_free)

bool atomic_file_write(const char *path, AtomicMode mode, GBytes *contents, GError **error);

/* Sets a G_FILE_ERROR from errno, whose reason is added to the message, and returns false. */
bool fail_on_file(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
