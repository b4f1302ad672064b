#include "export/atomic-file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The bytes go to a file with no name, which a kill cannot leave behind. A file system that has
 * no such files gets a hidden one instead. */
struct AtomicFile {
    char *path;      /* as it was given, for messages */
    char *target;    /* with links followed; NULL if it is written in place */
    char *temporary; /* the hidden name, while there is one */
    AtomicMode mode;
    int fd;
    FILE *stream;
    int failure; /* the errno of the first write that failed, which stdio would forget */
};

bool fail_on_file(GError **error, const char *format, ...)
{
    int cause = errno;
    va_list args;
    va_start(args, format);
    g_autofree char *failure = g_strdup_vprintf(format, args);
    va_end(args);
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(cause), "%s: %s", failure,
                g_strerror(cause));
    return false;
}

static ssize_t write_all(void *cookie, const char *bytes, size_t size)
{
    AtomicFile *file = cookie;
    for (size_t done = 0; done < size && !file->failure;) {
        ssize_t count = write(file->fd, bytes + done, size - done);
        if (count >= 0)
            done += count;
        else if (errno != EINTR)
            file->failure = errno;
    }
    return file->failure ? 0 : size;
}

static char *hidden_name_beside(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    return g_strdup_printf("%s/.platen-%08x%08x", folder, g_random_int(), g_random_int());
}

static int open_unseen(AtomicFile *file)
{
    g_autofree char *folder = g_path_get_dirname(file->target);
    bool can_name_later = access("/proc/self/fd", X_OK) == 0;
    int fd = can_name_later ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666) : -1;
    if (fd >= 0)
        return fd;

    g_autofree char *name = hidden_name_beside(file->target);
    fd = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    if (fd >= 0)
        file->temporary = g_steal_pointer(&name);
    return fd;
}

static bool names_a_descriptor(const char *path)
{
    return g_str_has_prefix(path, "/dev/std") || g_str_has_prefix(path, "/dev/fd/");
}

static int open_descriptor(AtomicFile *file)
{
    struct stat old;
    if (file->mode == ATOMIC_CREATE || stat(file->path, &old) != 0) {
        file->target = g_strdup(file->path);
        return open_unseen(file);
    }
    if (!S_ISREG(old.st_mode) || names_a_descriptor(file->path))
        return open(file->path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);

    file->target = realpath(file->path, NULL);
    if (!file->target || access(file->target, W_OK) != 0)
        return -1;
    int fd = open_unseen(file);
    if (fd >= 0)
        fchmod(fd, old.st_mode & 0777);
    return fd;
}

AtomicFile *atomic_file_open(const char *path, AtomicMode mode, GError **error)
{
    g_autoptr(AtomicFile) file = g_new0(AtomicFile, 1);
    file->path = g_strdup(path);
    file->mode = mode;
    file->fd = open_descriptor(file);
    if (file->fd >= 0)
        file->stream = fopencookie(file, "w", (cookie_io_functions_t){.write = write_all});
    if (!file->stream) {
        fail_on_file(error, "cannot write %s", path);
        return NULL;
    }
    return g_steal_pointer(&file);
}

FILE *atomic_file_stream(AtomicFile *file)
{
    return file->stream;
}

static bool link_descriptor(int fd, const char *path)
{
    char source[32];
    snprintf(source, sizeof source, "/proc/self/fd/%d", fd);
    return linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static bool create_target(AtomicFile *file)
{
    if (!file->temporary)
        return link_descriptor(file->fd, file->target);
    /* FAT has no links, and NFS cannot rename on a condition. */
    return renameat2(AT_FDCWD, file->temporary, AT_FDCWD, file->target, RENAME_NOREPLACE) == 0 ||
           (errno != EEXIST && link(file->temporary, file->target) == 0);
}

static bool replace_target(AtomicFile *file)
{
    if (file->mode == ATOMIC_REPLACE_DURABLY && fsync(file->fd) != 0)
        return false;
    if (!file->temporary) {
        file->temporary = hidden_name_beside(file->target);
        if (!link_descriptor(file->fd, file->temporary))
            return false;
    }
    return rename(file->temporary, file->target) == 0;
}

bool atomic_file_commit(AtomicFile *file, GError **error)
{
    fflush(file->stream);
    errno = file->failure;
    bool done = !file->failure;
    if (done && file->target)
        done = file->mode == ATOMIC_CREATE ? create_target(file) : replace_target(file);
    return done || fail_on_file(error, "cannot write %s", file->path);
}

void atomic_file_free(AtomicFile *file)
{
    g_clear_pointer(&file->stream, fclose);
    if (file->fd >= 0)
        close(file->fd);
    if (file->temporary)
        unlink(file->temporary);
    g_free(file->temporary);
    g_free(file->target);
    g_free(file->path);
    g_free(file);
}

bool atomic_file_write(const char *path, AtomicMode mode, GBytes *contents, GError **error)
{
    g_autoptr(AtomicFile) file = atomic_file_open(path, mode, error);
    if (!file)
        return false;
    if (g_bytes_get_size(contents) > 0)
        fwrite(g_bytes_get_data(contents, NULL), 1, g_bytes_get_size(contents), file->stream);
    return atomic_file_commit(file, error);
}
