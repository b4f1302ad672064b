/* The control API: HTTP on a Unix socket and, if asked, on TCP. It has a thread of its own, and
 * uses the station as the window does. */
#pragma once

#include "station/station.h"

#define CONTROL_MAX_BODY_MIB 32

typedef struct Control Control;

Control *control_new(Station *station);
/* Removes its socket. */
void control_free(Control *control);

/* Only a stale socket is replaced; anything else at `path` is G_IO_ERROR_ADDRESS_IN_USE. */
bool control_listen(Control *control, const char *path, GError **error);
/* Requests need the token in $PLATEN_TOKEN. Beyond loopback, one is made up if there is none. */
bool control_listen_http(Control *control, const char *host_and_port, GError **error);
/* Starts to answer. */
void control_serve(Control *control);

/* Each is NULL if there is none. */
const char *control_path(const Control *control);
const char *control_http_address(const Control *control);
const char *control_made_up_token(const Control *control);
