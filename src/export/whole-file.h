/* Reading a file that the user named, which may be anything, /dev/zero included. */
#pragma once

#include <glib.h>

/* Fails in G_FILE_ERROR, or with PLATEN_ERROR_INVALID if there are more than `limit` bytes. */
GBytes *read_whole_file(const char *path, size_t limit, GError **error);
