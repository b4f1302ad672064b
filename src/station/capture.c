#include "station/capture.h"

#include "core/error.h"
#include "export/atomic-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>

/* The control API waits for the capture, and in the end so does the printer. */
#define PATIENCE_MS 2000

static bool claim(int fd, const char *path, GError **error)
{
    struct stat status;
    if (fstat(fd, &status) == 0 && !S_ISREG(status.st_mode))
        return g_unix_set_fd_nonblocking(fd, TRUE, error);
    if (flock(fd, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK)
        return refuse(error, "another printer is capturing to %s; name another file", path);
    return capture_restart(fd) || fail_on_file(error, "cannot write %s", path);
}

int capture_open(const char *path, GError **error)
{
    int fd = open(path, O_WRONLY | O_CREAT | O_NOCTTY | O_CLOEXEC, 0666);
    if (fd < 0)
        fail_on_file(error, "cannot write %s", path);
    else if (claim(fd, path, error))
        return fd;
    else
        close(fd);
    return -1;
}

bool capture_restart(int fd)
{
    return ftruncate(fd, 0) == 0 && lseek(fd, 0, SEEK_SET) == 0;
}

const char *capture_write(int fd, const uint8_t *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t written = write(fd, bytes + done, length - done);
        if (written >= 0)
            done += written;
        else if (errno != EAGAIN && errno != EINTR)
            return g_strerror(errno);
        else if (poll(&(struct pollfd){fd, POLLOUT}, 1, PATIENCE_MS) == 0)
            return N_("its reader has stopped reading");
    }
    return NULL;
}
