#include "links/forward/turns.h"

/* How long a client that has finished sending can still be answered, if nobody else waits. */
#define LINGER (2 * G_TIME_SPAN_SECOND)
/* The same if somebody does: enough for a status request. A poll waits for such a pause too. */
#define HANDOVER (100 * G_TIME_SPAN_MILLISECOND)
/* For the rest of a reply that has begun. A USB serial adapter may keep bytes for 16 ms. */
#define REST_OF_REPLY (30 * G_TIME_SPAN_MILLISECOND)
/* So that a printer that stays away cannot fill the memory, however many clients come and go. */
#define MAX_HELD_IN_ALL (4 * TURNS_MAX_HELD)

typedef struct {
    Channel *client;
    GByteArray *bytes;
    size_t sent;
    size_t job_left; /* what has not gone, less the polls at its end */
    Microseconds printed_at, active_at;
    bool awaits_answer; /* to a poll */
    bool finished;
    bool sealed; /* it ends once it is answered, so its client's next bytes must queue anew */
} Turn;

struct Turns {
    GQueue jobs, polls; /* the first of the jobs is the holder */
    Turn *poll;         /* which has borrowed the printer */
    size_t held;
    void (*done)(Channel *client);
};

Turns *turns_new(void (*done)(Channel *client))
{
    Turns *turns = g_new0(Turns, 1);
    turns->done = done;
    return turns;
}

static Turn *holder(const Turns *turns)
{
    return turns->jobs.head ? turns->jobs.head->data : NULL;
}

static Turn *current(const Turns *turns)
{
    return turns->poll ? turns->poll : holder(turns);
}

static size_t unsent(const Turn *turn)
{
    return turn ? turn->bytes->len - turn->sent : 0;
}

static bool is_open_to(const Turn *turn, const Channel *client)
{
    return turn && turn->client == client && !turn->sealed;
}

/* A client has at most one that is not sealed. */
static Turn *find(const Turns *turns, const Channel *client)
{
    const GQueue *queues[] = {&turns->jobs, &turns->polls};
    for (size_t i = 0; i < G_N_ELEMENTS(queues); i++)
        for (GList *link = queues[i]->head; link; link = link->next)
            if (is_open_to(link->data, client))
                return link->data;
    return is_open_to(turns->poll, client) ? turns->poll : NULL;
}

static void end_turn(Turns *turns, Turn *turn)
{
    turns->done(turn->client);
    g_byte_array_unref(turn->bytes);
    g_free(turn);
}

void turns_free(Turns *turns)
{
    if (turns->poll)
        end_turn(turns, turns->poll);
    while (turns->polls.length > 0)
        end_turn(turns, g_queue_pop_head(&turns->polls));
    while (turns->jobs.length > 0)
        end_turn(turns, g_queue_pop_head(&turns->jobs));
    g_free(turns);
}

size_t turns_room(const Turns *turns, const Channel *client)
{
    const Turn *turn = find(turns, client);
    /* The client whose turn it is must be able to finish its job, whatever the others hold. */
    if ((!turn || turn != holder(turns)) && turns->held >= MAX_HELD_IN_ALL)
        return 0;
    return TURNS_MAX_HELD - MIN(unsent(turn), TURNS_MAX_HELD);
}

/* A job takes along the polls that its client sent before it, so that they stay in order. */
static void make_job(Turns *turns, Turn *turn)
{
    if (turn == turns->poll)
        g_queue_push_tail(&turns->jobs, g_steal_pointer(&turns->poll));
    else if (g_queue_remove(&turns->polls, turn))
        g_queue_push_tail(&turns->jobs, turn);
    turn->job_left = unsent(turn);
}

bool turns_add(Turns *turns, Channel *client, const uint8_t *bytes, size_t length, bool is_poll)
{
    Turn *turn = find(turns, client);
    bool is_new = !turn;

    if (is_new) {
        turn = g_new(Turn, 1);
        *turn = (Turn){.client = client, .bytes = g_byte_array_new()};
        g_queue_push_tail(is_poll ? &turns->polls : &turns->jobs, turn);
        if (turns->poll)
            turns->poll->sealed = true;
    }
    if (turn->sent >= unsent(turn)) {
        g_byte_array_remove_range(turn->bytes, 0, turn->sent);
        turn->sent = 0;
    }
    g_byte_array_append(turn->bytes, bytes, length);
    if (!is_poll)
        make_job(turns, turn);
    turn->finished = false;
    turns->held += length;
    return is_new;
}

void turns_finish(Turns *turns, const Channel *client)
{
    Turn *turn = find(turns, client);
    if (turn)
        turn->finished = true;
    if (turns_client(turns) == client)
        current(turns)->finished = true;
}

Channel *turns_holder(const Turns *turns)
{
    return holder(turns) ? holder(turns)->client : NULL;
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
    Turn *turn = current(turns);
    if (turn->job_left > 0)
        turn->printed_at = now;
    turn->active_at = now;
    turn->awaits_answer = length > turn->job_left;
    turn->job_left -= MIN(length, turn->job_left);
    turn->sent += length;
    turns->held -= length;
}

void turns_answered(Turns *turns, Microseconds now)
{
    Turn *turn = current(turns);
    if (!turn || !turn->awaits_answer)
        return;
    turn->awaits_answer = false;
    turn->active_at = now;
}

size_t turns_held(const Turns *turns)
{
    return turns->held;
}

static Microseconds patience_with(const Turn *turn, Microseconds patience)
{
    return turn->finished ? MIN(patience, HANDOVER) : patience;
}

static Microseconds end_of(const Turn *turn, Microseconds patience)
{
    if (unsent(turn) > 0)
        return NEVER;
    if (!turn->sealed)
        return turn->finished ? turn->active_at + LINGER : NEVER;
    patience = patience_with(turn, patience);
    return turn->active_at + (turn->awaits_answer ? patience : MIN(patience, REST_OF_REPLY));
}

static void start_poll(Turns *turns)
{
    turns->poll = g_queue_pop_head(&turns->polls);
    if (turns->poll)
        turns->poll->sealed = turns->jobs.length + turns->polls.length > 0;
}

/* These two return when the next step is due, and take it if that is no later than `now`. */

static Microseconds step_poll(Turns *turns, Microseconds patience, Microseconds now)
{
    Microseconds end = end_of(turns->poll, patience);
    if (end <= now)
        end_turn(turns, g_steal_pointer(&turns->poll));
    return end;
}

static Microseconds step_holder(Turns *turns, Microseconds patience, bool between_commands,
                                Microseconds now)
{
    Turn *turn = holder(turns);
    if (turn->job_left > 0)
        return NEVER;

    bool polled = turns->polls.length > 0;
    bool may_lend = polled && between_commands && unsent(turn) == 0 && !turn->sealed;
    Microseconds lend = may_lend ? turn->active_at + HANDOVER : NEVER;
    bool contested = !turn->sealed && (turns->jobs.length > 1 || (polled && lend > now));
    Microseconds seal = contested ? turn->printed_at + patience_with(turn, patience) : NEVER;
    Microseconds end = contested ? NEVER : end_of(turn, patience);

    if (seal <= now) {
        turn->sealed = true;
    } else if (end <= now) {
        end_turn(turns, g_queue_pop_head(&turns->jobs));
        start_poll(turns); /* one between each two jobs, so that neither starves the other */
    } else if (lend <= now) {
        start_poll(turns);
    }
    return MIN(seal, MIN(end, lend));
}

Microseconds turns_run(Turns *turns, Microseconds patience, bool between_commands, Microseconds now)
{
    for (;;) {
        if (!current(turns))
            start_poll(turns);
        if (!current(turns))
            return NEVER;
        Microseconds due = turns->poll ? step_poll(turns, patience, now)
                                       : step_holder(turns, patience, between_commands, now);
        if (due > now)
            return due;
    }
}
