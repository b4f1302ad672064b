/* A listening Unix socket that only its owner can open. */
#pragma once

#include <gio/gio.h>

/* Fails for a path that is too long for a socket. */
GSocketAddress *control_socket_address(const char *path, GError **error);
/* Only a stale socket is replaced; anything else at `path` is G_IO_ERROR_ADDRESS_IN_USE. */
GSocket *control_socket_listen(const char *path, GError **error);
