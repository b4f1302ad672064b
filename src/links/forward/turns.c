#include "links/forward/turns.h"

/* How long a client that has finished sending can still be answered, if nobody else waits. */
#define LINGER (2 * G_TIME_SPAN_SECOND)
/* The same if somebody does: enough for a status request. */
#define HANDOVER (100 * G_TIME_SPAN_MILLISECOND)
/* So that a printer that stays away cannot fill the memory, however many clients come and go. */
#define MAX_HELD_IN_ALL (4 * TURNS_MAX_HELD)

typedef struct {
    Channel *client;
    GByteArray *bytes;
    size_t sent;
    bool finished;
} Turn;

struct Turns {
    GQueue queue;
    size_t held;
    Microseconds last_activity; /* of the first in the queue */
    void (*done)(Channel *client);
};

Turns *turns_new(void (*done)(Channel *client))
{
    Turns *turns = g_new0(Turns, 1);
    turns->done = done;
    return turns;
}

static Turn *current(const Turns *turns)
{
    return turns->queue.head ? turns->queue.head->data : NULL;
}

static size_t unsent(const Turn *turn)
{
    return turn ? turn->bytes->len - turn->sent : 0;
}

static Turn *find(const Turns *turns, const Channel *client)
{
    for (GList *link = turns->queue.head; link; link = link->next)
        if (((Turn *)link->data)->client == client)
            return link->data;
    return NULL;
}

static void end_turn(Turns *turns)
{
    Turn *turn = g_queue_pop_head(&turns->queue);
    turns->done(turn->client);
    g_byte_array_unref(turn->bytes);
    g_free(turn);
}

void turns_free(Turns *turns)
{
    while (current(turns))
        end_turn(turns);
    g_free(turns);
}

size_t turns_room(const Turns *turns, const Channel *client)
{
    const Turn *turn = find(turns, client);
    /* The client whose turn it is must be able to finish its job, whatever the others hold. */
    if (turn != current(turns) && turns->held >= MAX_HELD_IN_ALL)
        return 0;
    return TURNS_MAX_HELD - MIN(unsent(turn), TURNS_MAX_HELD);
}

bool turns_add(Turns *turns, Channel *client, const uint8_t *bytes, size_t length)
{
    Turn *turn = find(turns, client);
    bool is_new = !turn;

    if (is_new) {
        turn = g_new(Turn, 1);
        *turn = (Turn){.client = client, .bytes = g_byte_array_new()};
        g_queue_push_tail(&turns->queue, turn);
    }
    if (turn->sent >= unsent(turn)) {
        g_byte_array_remove_range(turn->bytes, 0, turn->sent);
        turn->sent = 0;
    }
    g_byte_array_append(turn->bytes, bytes, length);
    turn->finished = false;
    turns->held += length;
    return is_new;
}

void turns_finish(Turns *turns, const Channel *client)
{
    Turn *turn = find(turns, client);
    if (turn)
        turn->finished = true;
}

Channel *turns_client(const Turns *turns)
{
    return current(turns) ? current(turns)->client : NULL;
}

const uint8_t *turns_pending(const Turns *turns, size_t *length)
{
    const Turn *turn = current(turns);
    *length = unsent(turn);
    return *length > 0 ? turn->bytes->data + turn->sent : NULL;
}

void turns_sent(Turns *turns, size_t length, Microseconds now)
{
    current(turns)->sent += length;
    turns->held -= length;
    turns->last_activity = now;
}

size_t turns_held(const Turns *turns)
{
    return turns->held;
}

static Microseconds end_of_turn(const Turns *turns, Microseconds patience)
{
    const Turn *turn = current(turns);

    if (!turn || unsent(turn) > 0)
        return NEVER;
    if (turns->queue.length > 1)
        return turns->last_activity + (turn->finished ? MIN(patience, HANDOVER) : patience);
    return turn->finished ? turns->last_activity + LINGER : NEVER;
}

Microseconds turns_run(Turns *turns, Microseconds patience, Microseconds now)
{
    while (end_of_turn(turns, patience) <= now)
        end_turn(turns);
    return end_of_turn(turns, patience);
}
