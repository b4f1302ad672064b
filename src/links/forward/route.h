/* A way to a real printer. It takes its data from the forwarder, which keeps each byte until the
 * route says that it has gone. */
#pragma once

#include "links/link.h"
#include "links/serial-line.h"

typedef struct Forwarder Forwarder;

typedef struct {
    const char *scheme; /* "tcp:", and the address is what follows it */
    /* Whether the address is well formed. The printer need not be there. */
    bool (*is_address)(const char *address);
    /* Begins to connect, and sooner or later calls forwarder_connected() or forwarder_lost(). */
    void *(*open)(Forwarder *forwarder, const char *address, GError **error);
    void (*close)(void *route);
    /* There is more to send. Only called once it is connected. */
    void (*wake)(void *route);
    /* Optional: the addresses that would do now. */
    GStrv (*list)(void);
    /* Optional: the baud rate, parity or handshake has changed. */
    void (*configure)(void *route);
} RouteKind;

extern const RouteKind tcp_route_kind, serial_route_kind, usb_route_kind;

/* For routes, also from within `open` and `wake`. None of these calls the route back. */

Host *forwarder_host(const Forwarder *forwarder);
const Settings *forwarder_settings(const Forwarder *forwarder);
SerialMemory *forwarder_serial_memory(Forwarder *forwarder);
void forwarder_connected(Forwarder *forwarder);
/* The route is then closed from the main loop. `reason` is NULL if the printer just hung up. */
void forwarder_lost(Forwarder *forwarder, const char *reason);
/* What has not gone yet, valid until the route returns to the main loop. */
const uint8_t *forwarder_pending(const Forwarder *forwarder, size_t *length);
void forwarder_sent(Forwarder *forwarder, size_t length);
void forwarder_replied(Forwarder *forwarder, const uint8_t *bytes, size_t length);
