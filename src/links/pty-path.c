#include "links/pty-path.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <sys/stat.h>
#include <unistd.h>

/* A running printer marks its pty by locking a byte that no client has a use for. */
static struct flock mark(short type)
{
    return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = G_MAXINT32, .l_len = 1};
}

static bool is_marked(const char *device)
{
    int fd = open(device, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return errno == EBUSY;
    struct flock lock = mark(F_WRLCK);
    bool marked = fcntl(fd, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    close(fd);
    return marked;
}

static bool is_later(struct timespec a, struct timespec b)
{
    return a.tv_sec != b.tv_sec ? a.tv_sec > b.tv_sec : a.tv_nsec > b.tv_nsec;
}

static bool is_stale(const char *path, const char *device)
{
    g_autofree char *target = g_file_read_link(path, NULL);
    struct stat of_link;
    struct stat of_target;
    if (!target || lstat(path, &of_link) < 0)
        return false;
    if (stat(path, &of_target) < 0)
        return errno == ENOENT;
    /* The number of a killed printer's pty soon goes to another: to ours, or to a terminal. */
    return g_str_equal(target, device) ||
           (g_str_has_prefix(target, "/dev/pts/") && is_later(of_target.st_ctim, of_link.st_mtim) &&
            !is_marked(target));
}

bool pty_path_claim(const char *path, const char *device, int fd, GError **error)
{
    struct flock lock = mark(F_RDLCK);
    fcntl(fd, F_OFD_SETLK, &lock);

    if (is_stale(path, device))
        unlink(path);
    if (symlink(device, path) == 0)
        return true;

    if (errno == EEXIST)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_ADDRESS_IN_USE,
                    "%s is taken, by a file or by another printer; name another path for the pty",
                    path);
    else
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                    "cannot make the pty's link %s: %s; name a path in a folder of yours", path,
                    g_strerror(errno));
    return false;
}

void pty_path_remove(const char *path, const char *device)
{
    g_autofree char *target = g_file_read_link(path, NULL);
    if (g_strcmp0(target, device) == 0)
        unlink(path);
}
