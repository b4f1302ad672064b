#include "station/rig.h"

#include <gio/gio.h>
#include <poll.h>
#include <sys/socket.h>

#define MIB (1 << 20)

static void test_reconnecting(void)
{
    g_autoptr(Rig) rig = rig_new("");
    g_assert_true(g_str_has_prefix(rig->tcp, "127.0.0.1:"));
    close(peer_connect(rig->tcp));
    peer_send_job(peer_connect(rig->tcp), "1B 45 01 \"one\" 0A" CUT);
    rig_expect_receipt(rig, 1, "one");
    peer_send_job(peer_connect(rig->tcp), "\"two\" 0A" CUT);
    rig_expect_receipt(rig, 2, "two");

    g_autoptr(Receipt) second = history_receipt(rig->history, 1);
    g_assert_true(g_array_index(second->items, Item, 0).modes.bold);
    rig_await(rig, has_no_clients, 0);
}

static void test_half_closed_is_answered(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    int fd = peer_connect(rig->tcp);
    peer_send(fd, "\"held\" 0A" CUT "1D 72 01");
    shutdown(fd, SHUT_WR);
    rig_await(rig, has_waiting, 12);
    rig_set(rig, "paper-end=off");
    peer_expect(fd, "00");
    peer_expect_end(fd);
    rig_expect_receipt(rig, 1, "held");
}

static void test_replies_go_to_the_asker(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int watcher = peer_connect(rig->tcp);
    int asker = peer_connect(rig->tcp);
    peer_send(watcher, "1D 61 FF");
    peer_expect(watcher, "14 00 00 0F");
    peer_send(asker, ASK_PAPER);
    peer_expect(asker, PAPER_IS_THERE);
    g_assert_false(peer_has_input(watcher));

    rig_set(rig, "near-end=on");
    peer_expect(watcher, "14 00 03 0F");
    g_assert_false(peer_has_input(asker));
    close(watcher);
    close(asker);
}

static void test_vanishing_in_a_command(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int fd = peer_connect(rig->tcp);
    peer_send(fd, "1D 28 6B FF");
    rig_await(rig, has_taken, 4);
    setsockopt(fd, SOL_SOCKET, SO_LINGER, &(struct linger){.l_onoff = 1}, sizeof(struct linger));
    close(fd);

    peer_send_job(peer_connect(rig->tcp), "\"next\" 0A" CUT);
    rig_expect_receipt(rig, 1, "next");
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_TRUNCATED_COMMAND), ==, 1);
}

static void test_status_beside_a_stalled_client(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int stalled = peer_connect(rig->tcp);
    peer_send(stalled, "1D 28 6B FF");
    rig_await(rig, has_taken, 4);
    int asker = peer_open(rig->pty);
    peer_send(asker, ASK_PAPER);
    peer_expect(asker, PAPER_IS_THERE);
    close(asker);
    close(stalled);
}

static void test_power_loss(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    int fd = peer_connect(rig->tcp);
    peer_send(fd, "\"lost\" 0A");
    rig_await(rig, has_waiting, 5);
    rig_do(rig, ACTION_POWER_OFF);
    peer_expect_end(fd);
    peer_expect_end(peer_connect(rig->tcp));

    rig_set(rig, "paper-end=off");
    rig_do(rig, ACTION_POWER_ON);
    peer_send_job(peer_connect(rig->tcp), "\"after\" 0A" CUT);
    rig_expect_receipt(rig, 1, "after");
}

static void test_disconnect_keeps_the_job(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    int fd = peer_connect(rig->tcp);
    peer_send(fd, "\"kept\" 0A" CUT);
    rig_await(rig, has_waiting, 9);
    rig_do(rig, ACTION_DISCONNECT);
    peer_expect_end(fd);
    rig_set(rig, "paper-end=off");
    rig_expect_receipt(rig, 1, "kept");
}

static void test_client_that_never_reads(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int deaf = peer_connect(rig->tcp);
    int64_t sent = 0;
    /* GS I 67 asks for the model's name. How many replies the kernel holds is its own affair. */
    g_autoptr(GString) requests = g_string_new(NULL);
    while (requests->len < MIB / 16)
        g_string_append(requests, "\035IC");
    while (!rig_has_notice(rig, "replies")) {
        peer_write(deaf, requests->str, requests->len);
        sent += requests->len;
        rig_await(rig, has_taken, sent);
    }

    int other = peer_connect(rig->tcp);
    peer_send(other, ASK_PAPER);
    peer_expect(other, PAPER_IS_THERE);
    peer_send_job(other, "\"served\" 0A" CUT);
    rig_expect_receipt(rig, 1, "served");
    close(deaf);
}

static void test_clients_at_once(void)
{
    enum { CLIENTS = 32, LINES = 20 };
    g_autoptr(Rig) rig = rig_new("--set link-idle-ms=60000");
    int fds[CLIENTS];
    for (int i = 0; i < CLIENTS; i++)
        fds[i] = peer_connect(rig->tcp);
    for (int line = 0; line < LINES; line++) {
        for (int i = 0; i < CLIENTS; i++)
            peer_send(fds[i], "\"%c\" 0A", 'A' + i);
    }
    for (int i = 0; i < CLIENTS; i++)
        peer_send_job(fds[i], CUT);

    rig_await(rig, has_receipts, CLIENTS);
    uint32_t seen = 0;
    for (int i = 0; i < CLIENTS; i++) {
        g_autoptr(Receipt) receipt = history_receipt(rig->history, i);
        g_assert_cmpuint(receipt->lines->len, ==, LINES);
        const char *first = g_array_index(receipt->lines, TextLine, 0).text;
        for (int line = 1; line < LINES; line++)
            g_assert_cmpstr(g_array_index(receipt->lines, TextLine, line).text, ==, first);
        seen |= 1U << (first[0] - 'A');
    }
    g_assert_cmphex(seen, ==, UINT32_MAX);
}

static void test_more_jobs_than_connections(void)
{
    enum { JOBS = 300 };
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    for (int i = 0; i < JOBS; i++) {
        int fd = peer_connect(rig->tcp);
        peer_send(fd, "\"%03d\" 0A" CUT, i);
        close(fd);
        rig_await(rig, has_waiting, 8 * (i + 1));
    }
    int asker = peer_connect(rig->tcp);
    peer_send(asker, ASK_PAPER);
    peer_expect(asker, PAPER_HAS_ENDED);
    close(asker);

    rig_set(rig, "paper-end=off");
    for (int i = 0; i < JOBS; i++) {
        g_autofree char *text = g_strdup_printf("%03d", i);
        rig_expect_receipt(rig, i + 1, text);
    }
}

static void test_client_past_the_limit_waits(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int idlers[256];
    for (unsigned i = 0; i < G_N_ELEMENTS(idlers); i++) {
        idlers[i] = peer_connect(rig->tcp);
        peer_send(idlers[i], ASK_PAPER);
        peer_expect(idlers[i], PAPER_IS_THERE);
    }
    peer_send_job(peer_connect(rig->tcp), "\"late\" 0A" CUT);
    station_settle(rig->station);
    g_assert_true(rig_has_notice(rig, "256 connections"));
    g_assert_cmpint(history_extent(rig->history).receipts.end, ==, 0);

    for (unsigned i = 0; i < G_N_ELEMENTS(idlers); i++)
        close(idlers[i]);
    rig_expect_receipt(rig, 1, "late");
}

/* GS 8 L of an unknown function: as long as it says, and quick to pass over. */
static void *send_long_job(void *address)
{
    int fd = peer_connect(address);
    g_autofree char *filling = g_strnfill(MIB, 'x');
    for (int i = 0; i < 24; i++) {
        peer_send(fd, "1D 38 4C 02 00 10 00 30 7F");
        peer_write(fd, filling, MIB);
    }
    peer_send_job(fd, "\"end\" 0A" CUT);
    return NULL;
}

static void test_full_spool_holds_back(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    GThread *sender = g_thread_new("sender", send_long_job, rig->tcp);
    rig_await(rig, has_waiting, 16 * MIB);
    station_settle(rig->station);
    g_autoptr(Snapshot) full = station_snapshot(rig->station);
    g_assert_cmpuint(full->status.waiting, ==, 16 * MIB);

    rig_set(rig, "paper-end=off");
    g_thread_join(sender);
    rig_expect_receipt(rig, 1, "end");
    g_autoptr(Snapshot) done = station_snapshot(rig->station);
    g_assert_cmpint(done->status.offset, ==, 24 * (9 + MIB) + 8);
}

static void test_spools_are_bounded_together(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    g_autofree char *filling = g_strnfill(16 * MIB, 'x');
    for (int i = 1; i <= 8; i++) {
        int fd = peer_connect(rig->tcp);
        peer_write(fd, filling, 16 * MIB);
        rig_await(rig, has_waiting, i * 16 * MIB);
        close(fd);
    }
    peer_send_job(peer_connect(rig->tcp), "78*10000");
    rig_await(rig, has_waiting, 128 * MIB + 8192);
    station_settle(rig->station);
    g_autoptr(Snapshot) full = station_snapshot(rig->station);
    g_assert_cmpuint(full->status.waiting, ==, 128 * MIB + 8192);

    int asker = peer_connect(rig->tcp);
    peer_send(asker, ASK_PAPER);
    peer_expect(asker, PAPER_HAS_ENDED);
    close(asker);
}

static void test_bad_addresses(void)
{
    static const char *const addresses[] = {"nine", "65536", "-1", "127.0.0.1:", "127.0.0.1", ""};
    g_autoptr(Rig) rig = rig_new("");
    for (unsigned i = 0; i < G_N_ELEMENTS(addresses); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_cmpuint(station_open_link(rig->station, "tcp", addresses[i], &error), ==, 0);
        assert_contains(error->message, "[HOST:]PORT");
    }

    g_autoptr(GError) error = NULL;
    g_assert_cmpuint(station_open_link(rig->station, "tcp", rig->tcp, &error), ==, 0);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_ADDRESS_IN_USE);
    assert_contains(error->message, rig->tcp);
}

static void test_reset_ends_a_backlog(void)
{
    g_autoptr(Rig) rig = rig_new("");
    g_autofree char *filling = g_strnfill(16 * MIB, 'x');
    int old = peer_connect(rig->tcp), idle = peer_connect(rig->tcp);
    rig_set(rig, "paper-end=on");
    peer_write(old, filling, 16 * MIB);
    peer_send_job(old, "\"old\" 0A" CUT);
    rig_await(rig, has_waiting, 16 * MIB);

    station_reset(rig->station);
    station_settle(rig->station);
    peer_send_job(idle, "\"new\" 0A" CUT);
    rig_expect_receipt(rig, 1, "new");
}

static void test_closing_on_a_reply_is_told(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int fd = peer_connect(rig->tcp);
    peer_send(fd, ASK_PAPER);
    g_assert_cmpint(poll(&(struct pollfd){fd, POLLIN}, 1, PATIENCE_MS), ==, 1);
    close(fd);
    rig_await(rig, has_no_clients, 0);
    g_assert_true(rig_has_notice(rig, "reset its connection"));
}

int main(int argc, char **argv)
{
    rig_init_tests(&argc, &argv);
    g_test_add_func("/tcp/reconnecting", test_reconnecting);
    g_test_add_func("/tcp/half-closed", test_half_closed_is_answered);
    g_test_add_func("/tcp/replies", test_replies_go_to_the_asker);
    g_test_add_func("/tcp/vanishing", test_vanishing_in_a_command);
    g_test_add_func("/tcp/stalled", test_status_beside_a_stalled_client);
    g_test_add_func("/tcp/power-loss", test_power_loss);
    g_test_add_func("/tcp/disconnect", test_disconnect_keeps_the_job);
    g_test_add_func("/tcp/never-reads", test_client_that_never_reads);
    g_test_add_func("/tcp/at-once", test_clients_at_once);
    g_test_add_func("/tcp/many-jobs", test_more_jobs_than_connections);
    g_test_add_func("/tcp/past-the-limit", test_client_past_the_limit_waits);
    g_test_add_func("/tcp/full-spool", test_full_spool_holds_back);
    g_test_add_func("/tcp/crowded", test_spools_are_bounded_together);
    g_test_add_func("/tcp/bad-addresses", test_bad_addresses);
    g_test_add_func("/tcp/reset", test_reset_ends_a_backlog);
    g_test_add_func("/tcp/reply-left-unread", test_closing_on_a_reply_is_told);
    return g_test_run();
}
