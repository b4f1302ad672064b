/* GFileMonitor will not do. It polls for a folder that is missing, as /dev/serial/by-id is with no
 * adapter plugged in, and in /dev it wakes at every write to a terminal. */
#include "links/path-watch.h"

#include "core/error.h"

#include <errno.h>
#include <glib-unix.h>
#include <sys/inotify.h>

struct PathWatch {
    char *path;
    int inotify;
    GSource *source;
    void (*changed)(void *data);
    void *data;
};

/* Every folder on the way, from the root down, so that none can appear unnoticed meanwhile. */
static void watch_folders(PathWatch *watch)
{
    for (const char *slash = watch->path; slash; slash = strchr(slash + 1, '/')) {
        g_autofree char *folder = g_strndup(watch->path, slash + 1 - watch->path);
        inotify_add_watch(watch->inotify, folder, IN_CREATE | IN_MOVED_TO | IN_ATTRIB);
    }
}

static gboolean on_events(int fd, GIOCondition condition, void *data)
{
    PathWatch *watch = data;
    char events[4096];

    while (read(fd, events, sizeof events) > 0)
        continue;
    watch_folders(watch);
    watch->changed(watch->data);
    return G_SOURCE_CONTINUE;
}

PathWatch *path_watch_new(const char *path, void (*changed)(void *data), void *data, GError **error)
{
    int inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    if (inotify < 0) {
        refuse(error, "Cannot watch for %s: %s", path, g_strerror(errno));
        return NULL;
    }

    PathWatch *watch = g_new(PathWatch, 1);
    *watch = (PathWatch){g_canonicalize_filename(path, NULL), inotify,
                         g_unix_fd_source_new(inotify, G_IO_IN), changed, data};
    watch_folders(watch);
    g_source_set_callback(watch->source, G_SOURCE_FUNC(on_events), watch, NULL);
    g_source_attach(watch->source, g_main_context_get_thread_default());
    return watch;
}

void path_watch_free(PathWatch *watch)
{
    g_source_destroy(watch->source);
    g_source_unref(watch->source);
    close(watch->inotify);
    g_free(watch->path);
    g_free(watch);
}
