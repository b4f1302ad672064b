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
    return turns_add(turns, client, (const uint8_t *)text, strlen(text), false);
}

static void add_poll(Turns *turns, Channel *client)
{
    turns_add(turns, client, (const uint8_t *)"?", 1, true);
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
    g_assert_cmpint(turns_run(turns, PATIENCE, true, 9000 * MS), ==, NEVER);
    turns_sent(turns, 2, 9000 * MS);
    g_assert_false(add(turns, CLIENT(a), "job"));
    send_all(turns, "e job", 10000 * MS);

    g_assert_cmpint(turns_run(turns, PATIENCE, true, 10499 * MS), ==, 10500 * MS);
    g_assert_true(turns_client(turns) == CLIENT(a));
    turns_run(turns, PATIENCE, true, 10500 * MS);
    g_assert_cmpint(a, ==, 1);
    send_all(turns, "other", 10500 * MS);
    g_assert_cmpuint(turns_held(turns), ==, 0);

    g_assert_cmpint(turns_run(turns, PATIENCE, true, 99000 * MS), ==,
                    NEVER); /* for automatic status */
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
    g_assert_cmpint(turns_run(turns, PATIENCE, true, 0), ==, 2000 * MS);
    add(turns, CLIENT(b), "!");
    g_assert_cmpint(turns_run(turns, PATIENCE, true, 0), ==, 100 * MS);
    g_assert_cmpint(a, ==, 0);
    turns_run(turns, PATIENCE, true, 100 * MS);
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
        turns_add(turns, CLIENT(clients[i]), job, TURNS_MAX_HELD, false);
        g_assert_cmpuint(turns_room(turns, CLIENT(clients[i])), ==, 0);
    }
    g_assert_cmpuint(turns_room(turns, CLIENT(clients[5])), ==, 0);
    g_assert_cmpuint(turns_room(turns, CLIENT(clients[0])), ==, TURNS_MAX_HELD - 1);
    turns_free(turns);
}

static void test_polls_do_not_keep_a_job_waiting(void)
{
    int a = 0, b = 0;
    Turns *turns = turns_new(on_done);

    add_poll(turns, CLIENT(a));
    turns_run(turns, PATIENCE, true, 0);
    send_all(turns, "?", 0);
    add(turns, CLIENT(b), "job");
    turns_run(turns, PATIENCE, true, 10 * MS);
    g_assert_true(turns_client(turns) == CLIENT(a));
    turns_answered(turns, 10 * MS);
    add_poll(turns, CLIENT(a));
    turns_run(turns, PATIENCE, true, 40 * MS);
    send_all(turns, "job", 40 * MS);
    turns_free(turns);
    g_assert_cmpint(a, ==, 2);
}

static void test_polls_do_not_extend_a_turn(void)
{
    int a = 0, b = 0;
    Turns *turns = turns_new(on_done);

    add(turns, CLIENT(a), "one");
    send_all(turns, "one", 0);
    add(turns, CLIENT(b), "two");
    add_poll(turns, CLIENT(a));
    send_all(turns, "?", 490 * MS);
    turns_run(turns, PATIENCE, true, 500 * MS);
    g_assert_true(turns_client(turns) == CLIENT(a));
    turns_answered(turns, 510 * MS);
    turns_run(turns, PATIENCE, true, 540 * MS);
    send_all(turns, "two", 540 * MS);
    turns_free(turns);
}

static void test_poll_borrows_a_pause(void)
{
    int a = 0, b = 0;
    Turns *turns = turns_new(on_done);

    add(turns, CLIENT(a), "one ");
    send_all(turns, "one ", 0);
    add_poll(turns, CLIENT(b));
    g_assert_cmpint(turns_run(turns, PATIENCE, true, 0), ==, 100 * MS);
    turns_run(turns, PATIENCE, false, 100 * MS);
    g_assert_true(turns_client(turns) == CLIENT(a));
    turns_run(turns, PATIENCE, true, 100 * MS);
    send_all(turns, "?", 100 * MS);

    add(turns, CLIENT(b), "other");
    add(turns, CLIENT(a), "job");
    turns_answered(turns, 110 * MS);
    turns_run(turns, PATIENCE, true, 140 * MS);
    send_all(turns, "job", 140 * MS);
    g_assert_cmpint(a, ==, 0);
    turns_free(turns);
}

static void test_job_follows_its_poll(void)
{
    int a = 0, b = 0;
    Turns *turns = turns_new(on_done);

    add(turns, CLIENT(a), "one");
    add_poll(turns, CLIENT(b));
    add(turns, CLIENT(b), "two");
    send_all(turns, "one", 0);
    turns_run(turns, PATIENCE, true, 500 * MS);
    send_all(turns, "?two", 500 * MS);
    turns_free(turns);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/turns/jobs-do-not-mix", test_jobs_do_not_mix);
    g_test_add_func("/turns/finished-client-is-still-answered",
                    test_finished_client_is_still_answered);
    g_test_add_func("/turns/limits", test_limits);
    g_test_add_func("/turns/polls-do-not-keep-a-job-waiting", test_polls_do_not_keep_a_job_waiting);
    g_test_add_func("/turns/polls-do-not-extend-a-turn", test_polls_do_not_extend_a_turn);
    g_test_add_func("/turns/poll-borrows-a-pause", test_poll_borrows_a_pause);
    g_test_add_func("/turns/job-follows-its-poll", test_job_follows_its_poll);
    return g_test_run();
}
