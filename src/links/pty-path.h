/* The symbolic link that gives a pty a stable path. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Makes `path` lead to `device`, which `fd` is open on for as long as the link is to last. Only a
 * stale link is replaced; anything else there is G_IO_ERROR_ADDRESS_IN_USE. */
bool pty_path_claim(const char *path, const char *device, int fd, GError **error);
/* Removes it, unless it has been made to lead elsewhere. */
void pty_path_remove(const char *path, const char *device);
