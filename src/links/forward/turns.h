/* Data on its way to a real printer. Clients take turns, so that their jobs do not mix and each
 * gets its own replies. A poll takes no turn: it borrows the printer in a pause of the client that
 * holds it. This does no I/O, and time is handed in. */
#pragma once

#include "links/host.h"

#define TURNS_MAX_HELD ((size_t)16 << 20) /* for each client */

typedef struct Turns Turns;

/* `done` is told once for each time that turns_add() has returned true, when those bytes will get
 * no more replies. */
Turns *turns_new(void (*done)(Channel *client));
void turns_free(Turns *turns);

size_t turns_room(const Turns *turns, const Channel *client);
/* True if the bytes begin a new turn or poll. */
bool turns_add(Turns *turns, Channel *client, const uint8_t *bytes, size_t length, bool is_poll);
void turns_finish(Turns *turns, const Channel *client);

/* Whose turn it is, or NULL. */
Channel *turns_holder(const Turns *turns);
/* Who has the printer just now, or NULL, and what of theirs has not gone. */
Channel *turns_client(const Turns *turns);
const uint8_t *turns_pending(const Turns *turns, size_t *length);
void turns_sent(Turns *turns, size_t length, Microseconds now);
void turns_answered(Turns *turns, Microseconds now);
/* Of all clients. */
size_t turns_held(const Turns *turns);

/* Ends a turn that has printed nothing for `patience` while another client waits, and lets polls
 * in if the holder is `between_commands`. Returns when to call again, or NEVER. */
Microseconds turns_run(Turns *turns, Microseconds patience, bool between_commands,
                       Microseconds now);
