/* What the build-time programs share. Any fault ends them, and the build, with one line. */
#pragma once

#include <glib.h>

G_NORETURN void fail(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Free with g_strfreev(). */
char **read_lines(const char *path);
void write_file(const char *path, const void *data, size_t size);
