/* Whose data goes to the real printer when, on a clock of the test's own. */
#include "links/forward/turns.h"

#define MS G_TIME_SPAN_MILLISECOND
#define PATIENCE (500 * MS)

/* The turns never look inside a client, so here it is only a count of the times it was let go. */
#define CLIENT(counter) ((Channel *)&(counter))

static void on_done(Channel *client)
{
    ++*(int *)client;
}

static bool add(Turns *turns, Channel *client, const char *text)
{
    return turns_add(turns, client, (const uint8_t *)text, strlen(text));
}

static void send_all(Turns *turns, const char *expected, Microseconds now)
{
    size_t length;
    const uint8_t *bytes = turns_pending(turns, &length);
    g_assert_cmpmem(bytes, length, expected, strlen(expected));
    turns_sent(turns, length, now);
}

static void test_jobs_do_not_mix(void)
{
    int a = 0, b = 0;
    Turns *turns = turns_new(on_done);

    g_assert_true(add(turns, CLIENT(a), "one "));
    g_assert_true(add(turns, CLIENT(b), "other"));
    g_assert_cmpint(turns_run(turns, PATIENCE, 9000 * MS), ==, NEVER);
    turns_sent(turns, 2, 9000 * MS);
    g_assert_false(add(turns, CLIENT(a), "job"));
    send_all(turns, "e job", 10000 * MS);

    g_assert_cmpint(turns_run(turns, PATIENCE, 10499 * MS), ==, 10500 * MS);
    g_assert_true(turns_client(turns) == CLIENT(a));
    turns_run(turns, PATIENCE, 10500 * MS);
    g_assert_cmpint(a, ==, 1);
    send_all(turns, "other", 10500 * MS);
    g_assert_cmpuint(turns_held(turns), ==, 0);

    g_assert_cmpint(turns_run(turns, PATIENCE, 99000 * MS), ==, NEVER); /* for automatic status */
    g_assert_true(turns_client(turns) == CLIENT(b));
    turns_free(turns);
    g_assert_cmpint(b, ==, 1);
}

static void test_finished_client_is_still_answered(void)
{
    int a = 0, b = 0;
    Turns *turns = turns_new(on_done);

    add(turns, CLIENT(a), "?");
    turns_finish(turns, CLIENT(a));
    send_all(turns, "?", 0);
    g_assert_cmpint(turns_run(turns, PATIENCE, 0), ==, 2000 * MS);
    add(turns, CLIENT(b), "!");
    g_assert_cmpint(turns_run(turns, PATIENCE, 0), ==, 100 * MS);
    g_assert_cmpint(a, ==, 0);
    turns_run(turns, PATIENCE, 100 * MS);
    g_assert_cmpint(a, ==, 1);
    turns_free(turns);
}

static void test_limits(void)
{
    int clients[6] = {0};
    g_autofree uint8_t *job = g_malloc0(TURNS_MAX_HELD);
    Turns *turns = turns_new(on_done);

    add(turns, CLIENT(clients[0]), "x");
    for (int i = 1; i <= 4; i++) {
        g_assert_cmpuint(turns_room(turns, CLIENT(clients[i])), ==, TURNS_MAX_HELD);
        turns_add(turns, CLIENT(clients[i]), job, TURNS_MAX_HELD);
        g_assert_cmpuint(turns_room(turns, CLIENT(clients[i])), ==, 0);
    }
    g_assert_cmpuint(turns_room(turns, CLIENT(clients[5])), ==, 0);
    g_assert_cmpuint(turns_room(turns, CLIENT(clients[0])), ==, TURNS_MAX_HELD - 1);
    turns_free(turns);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/turns/jobs-do-not-mix", test_jobs_do_not_mix);
    g_test_add_func("/turns/finished-client-is-still-answered",
                    test_finished_client_is_still_answered);
    g_test_add_func("/turns/limits", test_limits);
    return g_test_run();
}
