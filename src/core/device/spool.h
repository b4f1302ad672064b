/* The bytes of one port that the interpreter has not finished with. */
#pragma once

#include "core/protocol/command-table.h"

#define SPOOL_SIZE (16 * 1024 * 1024)

/* Places count the bytes that the port has received. */
typedef struct {
    GByteArray *bytes;
    int64_t start;   /* the place of the first of them */
    int64_t taken;   /* by the interpreter */
    int64_t arrived; /* in the model's receive buffer, which holds those between these two */
    int64_t safe;    /* those before it are never lost, as their sender obeys flow control */
    /* Two searches for real-time commands: one keeps pace with the interpreter, and one runs ahead
     * when that cannot go on. Each rests where the next command may start. */
    int64_t in_step, ahead;
} Spool;

void spool_init(Spool *spool);
void spool_clear(Spool *spool);
void spool_append(Spool *spool, const uint8_t *bytes, size_t length);

static inline int64_t spool_end(const Spool *spool)
{
    return spool->start + spool->bytes->len;
}

static inline size_t spool_waiting(const Spool *spool)
{
    return spool_end(spool) - spool->taken;
}

static inline const uint8_t *spool_at(const Spool *spool, int64_t place)
{
    return spool->bytes->data + (place - spool->start);
}

/* Moves `cursor` to the next real-time command that starts before `limit`, or the start of one. */
Match spool_find_realtime(const Spool *spool, const CommandTable *table, int64_t *cursor,
                          int64_t limit, RealtimeCall *found);

/* Throws away what waits before `place`. */
void spool_discard_to(Spool *spool, int64_t place);
/* Throws away what has arrived after the first `kept` bytes that wait, as far as it has been
 * searched for real-time commands and is not safe. Returns how many. */
size_t spool_lose_after(Spool *spool, size_t kept);
/* Gives back the memory of what is done with. */
void spool_compact(Spool *spool);
