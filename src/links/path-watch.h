/* Waiting for a device file to appear or to change its permissions, with no polling. */
#pragma once

#include <glib.h>

typedef struct PathWatch PathWatch;

/* `changed` is a hint to look again, and may free the watch. The path's folders need not exist. */
PathWatch *path_watch_new(const char *path, void (*changed)(void *data), void *data,
                          GError **error);
void path_watch_free(PathWatch *watch);
