#include "station/run-folder.h"

#include "core/error.h"

#include <errno.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <unistd.h>

static bool make_private(const char *folder, GError **error)
{
    struct stat status;
    if ((mkdir(folder, S_IRWXU) < 0 && errno != EEXIST) || lstat(folder, &status) < 0)
        return refuse(error,
                      "cannot make %s: %s; mend that, or set XDG_RUNTIME_DIR to a folder of yours",
                      folder, g_strerror(errno));
    if (!S_ISDIR(status.st_mode) || status.st_uid != geteuid())
        return refuse(error,
                      "%s is not a folder that you own; remove it, or set XDG_RUNTIME_DIR to a "
                      "folder of yours",
                      folder);
    /* Flatpak makes the folder before we start, and lets everyone read it. */
    if (g_getenv("FLATPAK_ID") && !(status.st_mode & (S_IWGRP | S_IWOTH)) &&
        chmod(folder, S_IRWXU) == 0)
        return true;
    if (status.st_mode & (S_IRWXG | S_IRWXO))
        return refuse(error,
                      "%s is open to other users; run chmod 700 on it, or set XDG_RUNTIME_DIR to a "
                      "folder of yours",
                      folder);
    return true;
}

char *run_folder_path(const char *name, GError **error)
{
    const char *runtime = g_getenv("XDG_RUNTIME_DIR");
    g_autofree char *folder = runtime && *runtime
                                  ? g_build_filename(runtime, "platen", NULL)
                                  : g_strdup_printf("/tmp/platen-%u", (unsigned)geteuid());
    return make_private(folder, error) ? g_build_filename(folder, name, NULL) : NULL;
}

const char *named_control_path(const char *option)
{
    const char *path = option ? option : g_getenv("PLATEN_CONTROL");
    return path && *path ? path : NULL;
}
