/* Listening on [HOST:]PORT. */
#pragma once

#include "links/link.h"

#include <gio/gio.h>

/* HOST is 127.0.0.1 unless given, and an IPv6 address goes in brackets. Port 0 picks a free one. */
GSocket *listen_on(const char *host_and_port, GError **error);
/* "127.0.0.1:43211" */
char *listen_address(GSocket *socket);

typedef struct Listener Listener;

/* `fd` is the callee's to close. It has TCP_NODELAY and keep-alive set. */
typedef void (*ListenerAccept)(Link *link, int fd, const char *peer);

/* Listens where the link's argument says, and sets its address. */
Listener *listener_new(Link *link, ListenerAccept accept, GError **error);
/* For what is not a link. It takes a reference to `socket`, which may be a Unix one. */
Listener *listener_for_socket(GSocket *socket, void (*accept)(void *data, int fd, const char *peer),
                              void *data);
void listener_free(Listener *listener);
/* While it is paused, new clients wait in the kernel's queue. */
void listener_set_paused(Listener *listener, bool paused);
