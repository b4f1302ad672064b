#include "links/wire.h"

#include <sys/socket.h>
#include <unistd.h>

typedef struct {
    int ours, theirs;
    Wire *wire;
    size_t room, received;
    bool ended, sent;
} Pair;

static size_t get_room(void *data)
{
    return ((Pair *)data)->room;
}

static void on_received(void *data, const uint8_t *bytes, size_t length)
{
    Pair *pair = data;
    g_assert_cmpuint(length, <=, pair->room);
    pair->room -= length;
    pair->received += length;
}

static void on_ended(void *data, int error)
{
    ((Pair *)data)->ended = true;
}

static void on_sent(void *data)
{
    ((Pair *)data)->sent = true;
}

static void set_up(Pair *pair, const void *data)
{
    static const WireHandlers handlers = {get_room, on_received, on_ended, on_sent};
    int fds[2];
    g_assert_no_errno(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, fds));
    *pair = (Pair){fds[0], fds[1], wire_new(fds[0], &handlers, pair)};
}

static void tear_down(Pair *pair, const void *data)
{
    wire_free(pair->wire);
    close(pair->ours);
    close(pair->theirs);
}

/* A wire that spins would never let this end. */
static void run_until_idle(void)
{
    for (int turns = 0; g_main_context_iteration(NULL, FALSE); turns++)
        g_assert_cmpint(turns, <, 1000);
}

static size_t fill_queue(Pair *pair)
{
    static const uint8_t reply[1000];
    size_t accepted = 0;
    while (wire_send(pair->wire, reply, sizeof reply))
        accepted += sizeof reply;
    g_assert_cmpuint(wire_queued(pair->wire), >, WIRE_QUEUE_LIMIT - sizeof reply);
    g_assert_cmpuint(wire_queued(pair->wire), <=, WIRE_QUEUE_LIMIT);
    return accepted;
}

static void test_reads_as_there_is_room(Pair *pair, const void *data)
{
    g_assert_cmpint(write(pair->theirs, "0123456789", 10), ==, 10);
    shutdown(pair->theirs, SHUT_RDWR);
    pair->room = 4;
    run_until_idle();
    g_assert_cmpuint(pair->received, ==, 4);
    g_assert_false(pair->ended);

    pair->room = 100;
    run_until_idle();
    g_assert_cmpuint(pair->received, ==, 10);
    g_assert_true(pair->ended);
}

static void test_slow_reader_gets_all(Pair *pair, const void *data)
{
    size_t accepted = fill_queue(pair);
    size_t arrived = 0;
    char bytes[4096];
    for (ssize_t length; (length = read(pair->theirs, bytes, sizeof bytes)) > 0; arrived += length)
        run_until_idle();
    g_assert_cmpuint(arrived, ==, accepted);
    g_assert_true(pair->sent);
}

static void test_reader_goes(Pair *pair, const void *data)
{
    fill_queue(pair);
    shutdown(pair->theirs, SHUT_RDWR);
    run_until_idle();
    g_assert_cmpuint(wire_queued(pair->wire), ==, 0);
    g_assert_true(pair->sent);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/wire/room", Pair, NULL, set_up, test_reads_as_there_is_room, tear_down);
    g_test_add("/wire/slow-reader", Pair, NULL, set_up, test_slow_reader_gets_all, tear_down);
    g_test_add("/wire/reader-goes", Pair, NULL, set_up, test_reader_goes, tear_down);
    return g_test_run();
}
