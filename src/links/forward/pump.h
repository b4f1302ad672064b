/* Forwarding through a socket or a terminal. A byte counts as sent only once it has left the
 * kernel's queue, so that what is stuck there when the printer goes is not lost. */
#pragma once

#include "links/forward/route.h"

typedef struct Pump Pump;

/* How many bytes may be in the kernel's queue now. */
typedef size_t (*PumpWindow)(void *data);

/* `fd` stays the caller's. `gone` is the reason to give when it ends, or NULL if an orderly end is
 * no trouble. `window` is NULL for no limit. */
Pump *pump_new(Forwarder *forwarder, int fd, const char *gone, PumpWindow window, void *data);
void pump_free(Pump *pump);
void pump_run(Pump *pump);
