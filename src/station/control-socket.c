#include "station/control-socket.h"

#include "core/error.h"

#include <gio/gunixsocketaddress.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <sys/un.h>

#define BACKLOG 128

GSocketAddress *control_socket_address(const char *path, GError **error)
{
    const size_t longest = sizeof((struct sockaddr_un){0}).sun_path - 1;
    if (strlen(path) <= longest)
        return g_unix_socket_address_new(path);
    refuse(error, "%s is too long for a socket; give --control a path of at most %zu bytes", path,
           longest);
    return NULL;
}

static GSocket *unix_socket_new(GError **error)
{
    return g_socket_new(G_SOCKET_FAMILY_UNIX, G_SOCKET_TYPE_STREAM, 0, error);
}

static bool is_stale(const char *path, GSocketAddress *address)
{
    struct stat status;
    g_autoptr(GSocket) probe = unix_socket_new(NULL);
    if (!probe || lstat(path, &status) < 0 || !S_ISSOCK(status.st_mode))
        return false;
    g_autoptr(GError) failure = NULL;
    g_socket_set_blocking(probe, FALSE);
    g_socket_connect(probe, address, NULL, &failure);
    return g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED);
}

GSocket *control_socket_listen(const char *path, GError **error)
{
    g_autoptr(GSocketAddress) address = control_socket_address(path, error);
    g_autoptr(GSocket) socket = address ? unix_socket_new(error) : NULL;
    if (!socket)
        return NULL;
    if (is_stale(path, address))
        unlink(path);

    /* The file is made with the socket's mode, so there is no moment when others could open it. */
    fchmod(g_socket_get_fd(socket), S_IRUSR | S_IWUSR);
    g_socket_set_listen_backlog(socket, BACKLOG);
    g_autoptr(GError) cause = NULL;
    if (g_socket_bind(socket, address, FALSE, &cause) && g_socket_listen(socket, &cause))
        return g_steal_pointer(&socket);

    const char *reason = strrchr(cause->message, ':');
    if (cause->code == G_IO_ERROR_ADDRESS_IN_USE)
        reason = ": a file or another printer has that path";
    g_set_error(error, cause->domain, cause->code,
                "cannot make the control socket %s%s; name another with --control", path,
                reason ? reason : "");
    return NULL;
}
