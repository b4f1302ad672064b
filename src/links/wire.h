/* A descriptor that is read as fast as its owner has room, and written without ever blocking. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* What a peer may leave unread, beyond what the kernel holds, unless wire_set_limit() says more. */
#define WIRE_QUEUE_LIMIT ((size_t)1 << 20)

typedef struct Wire Wire;

/* They are called from the thread-default main context. All but `room` may free the wire. */
typedef struct {
    /* Asked at every turn of the main loop, so reading resumes by itself. NULL for no limit. */
    size_t (*room)(void *data);
    void (*received)(void *data, const uint8_t *bytes, size_t length);
    /* No more will come: `error` is 0 at the end of input, or an errno. Sending may still work. */
    void (*ended)(void *data, int error);
    void (*sent)(void *data); /* optional: what had to be queued has gone */
} WireHandlers;

/* Makes `fd` non-blocking. It stays the caller's, to close after wire_free(). */
Wire *wire_new(int fd, const WireHandlers *handlers, void *data);
void wire_free(Wire *wire);

/* Queues what cannot be written now. False, with nothing sent, if that would pass the limit.
 * It calls no handler. Once the peer has gone, bytes are discarded. */
bool wire_send(Wire *wire, const uint8_t *bytes, size_t length);
void wire_set_limit(Wire *wire, size_t limit);
size_t wire_queued(const Wire *wire);
void wire_drop_queue(Wire *wire);
/* Reads all that is there now, as far as there is room. The handlers must not free the wire. */
void wire_drain(Wire *wire);
