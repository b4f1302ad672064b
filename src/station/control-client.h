/* The other end of the control API. */
#pragma once

#include <gio/gio.h>

/* Makes one request of the printer at `socket_path`, and gives the body of its answer. `body` may
 * be NULL. A refusal is an error with the printer's reason, and G_IO_ERROR_TIMED_OUT for a wait. */
GBytes *control_ask(const char *socket_path, const char *method, const char *target, GBytes *body,
                    GError **error);
