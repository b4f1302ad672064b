/* --forward, to a second Platen and to mock printers. The guest suite has USB and DSR. */
#include "ports/link-rig.h"

#include <netinet/in.h>
#include <poll.h>
#include <unistd.h>

/* Turns end only when a client leaves, however slow the machine is. */
#define PREVIEW "--tcp 0 --set link-idle-ms=60000 "

/* A network printer that refuses connections until the first mock_accept(). */
typedef struct {
    int socket, port;
} Mock;

static Mock mock_new(void)
{
    struct sockaddr_in address = {AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

    g_assert_no_errno(setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &(int){4096}, sizeof(int)));
    g_assert_no_errno(bind(fd, (struct sockaddr *)&address, sizeof address));
    g_assert_no_errno(getsockname(fd, (struct sockaddr *)&address, &(socklen_t){sizeof address}));
    return (Mock){fd, ntohs(address.sin_port)};
}

static int mock_accept(Mock mock)
{
    g_assert_no_errno(listen(mock.socket, 1));
    g_assert_cmpint(poll(&(struct pollfd){mock.socket, POLLIN}, 1, PATIENCE_MS), ==, 1);
    return accept4(mock.socket, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
}

static Rig *preview_of(Mock mock)
{
    return link_rig_new(PREVIEW "--forward tcp:127.0.0.1:%d", mock.port);
}

static bool logged_real_reply(Rig *rig, uint8_t byte)
{
    g_autoptr(GPtrArray) rows = rig_log(rig, LOG_REPLIES);
    for (unsigned i = 0; i < rows->len; i++) {
        const LogRow *row = rows->pdata[i];
        if (strstr(row->text, "real printer") &&
            *(const uint8_t *)g_bytes_get_data(row->bytes, NULL) == byte)
            return true;
    }
    return false;
}

static void test_second_platen(void)
{
    g_autoptr(Rig) real = link_rig_new("--tcp 0");
    g_autoptr(Rig) preview = link_rig_new(PREVIEW "--forward tcp:%s", real->tcp);
    int client = peer_connect(preview->tcp);

    peer_send(client, "\"Twice\" 0A" CUT);
    rig_expect_receipt(preview, 1, "Twice");
    rig_expect_receipt(real, 1, "Twice");

    rig_set(real, "paper-end=on");
    peer_send(client, ASK_PAPER);
    shutdown(client, SHUT_WR);
    peer_expect(client, PAPER_HAS_ENDED);
    peer_expect_end(client);
    g_assert_true(logged_real_reply(preview, 0x72));
}

static void test_missing_printer(void)
{
    Mock mock = mock_new();
    g_autoptr(Rig) rig = preview_of(mock);

    link_rig_await_state(rig, LINK_IN_TROUBLE, "refused");
    peer_send_job(peer_connect(rig->tcp), "\"One\" 0A" CUT);
    rig_expect_receipt(rig, 1, "One");
    peer_send_job(peer_connect(rig->tcp), "\"Two\" 0A" CUT);
    rig_expect_receipt(rig, 2, "Two");

    int printer = mock_accept(mock);
    peer_expect(printer, "\"One\" 0A" CUT "\"Two\" 0A" CUT);
    link_rig_await_state(rig, LINK_CONNECTED, "Connected");

    close(printer); /* as printers do with an idle connection */
    link_rig_await_state(rig, LINK_WAITING, "next job");
    peer_send_job(peer_connect(rig->tcp), "\"Three\" 0A");
    printer = mock_accept(mock);
    peer_expect(printer, "\"Three\" 0A");
    close(printer);
    close(mock.socket);
}

static void test_stalled_printer(void)
{
    Mock mock = mock_new();
    g_autoptr(Rig) rig = preview_of(mock);
    int client = peer_connect(rig->tcp);

    peer_send(client, "1B 40");
    int printer = mock_accept(mock);
    peer_send(client, "00*200000 \"End\" 0A" CUT);
    rig_expect_receipt(rig, 1, "End");
    link_rig_await_state(rig, LINK_IN_TROUBLE, "takes no data");

    peer_expect(printer, "1B 40 00*200000 \"End\" 0A" CUT);
    link_rig_await_state(rig, LINK_CONNECTED, "Connected");
    close(client);
    close(printer);
    close(mock.socket);
}

static void test_clients_take_turns(void)
{
    Mock mock = mock_new();
    g_autoptr(Rig) rig = preview_of(mock);
    int first = peer_connect(rig->tcp), second = peer_connect(rig->tcp);

    peer_send(first, "41");
    int printer = mock_accept(mock);
    peer_expect(printer, "41");
    peer_send(second, "42");
    rig_await(rig, has_waiting, 1);
    peer_send(first, "43");
    peer_expect(printer, "43");
    peer_send(printer, "01");
    peer_expect(first, "01");

    close(first);
    peer_expect(printer, "42");
    peer_send(printer, "02");
    peer_expect(second, "02");
    close(second);
    close(printer);
    close(mock.socket);
}

static void test_serial_printer(void)
{
    g_autoptr(Rig) rig = link_rig_new(PREVIEW "--set handshake=xon-xoff --forward serial:@/line");
    int client = peer_connect(rig->tcp);

    link_rig_await_state(rig, LINK_IN_TROUBLE, "No such file");
    peer_send(client, "0A 11 13");
    int printer = plug_in_pty("line");
    link_rig_await_state(rig, LINK_CONNECTED, "Connected");
    peer_expect(printer, "0A 11 13");

    /* A status byte after XOFF must not start the data again. */
    peer_send(printer, "13 72");
    peer_expect(client, "72");
    peer_send(client, "41*1000");
    link_rig_await_state(rig, LINK_IN_TROUBLE, "takes no data");
    g_assert_false(peer_has_input(printer));
    peer_send(printer, "11");
    peer_expect(printer, "41*1000");

    unplug_pty(printer, "line");
    link_rig_await_state(rig, LINK_IN_TROUBLE, "Unplugged");
    close(client);
}

/* The link is left behind, and the next terminal to be opened may well get the pty's number. */
static void test_vanished_pty_is_not_reopened(void)
{
    g_autoptr(Rig) rig = link_rig_new(PREVIEW "--forward serial:@/line");
    int client = peer_connect(rig->tcp);
    int printer = plug_in_pty("line");
    peer_send(client, "41");
    peer_expect(printer, "41");
    close(printer);
    link_rig_await_state(rig, LINK_IN_TROUBLE, "Unplugged");

    int terminal = plug_in_pty("terminal");
    peer_send(client, "42");
    link_rig_await_state(rig, LINK_IN_TROUBLE, "No such device");
    g_assert_false(peer_has_input(terminal));
    unplug_pty(terminal, "terminal");
    close(client);
}

static void test_says_what_was_not_sent(void)
{
    g_autoptr(Rig) rig = link_rig_new(PREVIEW "--forward serial:@/nothing");
    g_autoptr(Snapshot) snapshot = station_snapshot(rig->station);

    peer_send_job(peer_connect(rig->tcp), "\"Job\" 0A" CUT);
    rig_expect_receipt(rig, 1, "Job");
    station_close_link(rig->station, g_array_index(snapshot->links, LinkInfo, 1).id);
    g_assert_true(rig_has_notice(rig, "had not reached the printer: 8"));

    int client = peer_connect(rig->tcp);
    peer_send(client, ASK_PAPER);
    peer_expect(client, PAPER_IS_THERE);
    close(client);
}

static void test_own_address(void)
{
    g_autoptr(Rig) rig = link_rig_new("--tcp 0");
    g_autofree char *target = g_strconcat("tcp:", rig->tcp, NULL);

    g_assert_cmpuint(station_open_link(rig->station, "forward", target, NULL), !=, 0);
    link_rig_await_state(rig, LINK_IN_TROUBLE, "own address");
}

static void test_refusals(void)
{
    static const char *const targets[] = {"lpt1",    "tcp:",     "tcp:9100",     "tcp:127.0.0.1:0",
                                          "serial:", "usb:04b8", "usb:04b8:020g"};

    for (size_t i = 0; i < G_N_ELEMENTS(targets); i++) {
        g_autofree char *arguments = g_strconcat("--tcp 0 --forward ", targets[i], NULL);
        link_rig_expect_refusal(arguments, "tcp:HOST:PORT|serial:DEVICE|usb:VID:PID");
    }
    link_rig_expect_refusal("--tcp 0 --forward serial:@/a --forward serial:@/b", "one printer");
}

static void test_polls_take_no_turn(void)
{
    g_autoptr(Rig) real = link_rig_new("--tcp 0");
    g_autoptr(Rig) preview =
        link_rig_new("--tcp 0 --set link-idle-ms=600000 --forward tcp:%s", real->tcp);
    int monitor = peer_connect(preview->tcp), till = peer_connect(preview->tcp);

    for (unsigned round = 1; round <= 2; round++) {
        peer_send(monitor, ASK_PAPER);
        peer_expect(monitor, PAPER_IS_THERE);
        peer_send(till, "\"Job\" 0A" CUT);
        rig_expect_receipt(real, round, "Job");
    }
    g_assert_false(peer_has_input(till));
    close(monitor);
    close(till);
}

static void test_switched_off(void)
{
    g_autoptr(Rig) real = link_rig_new("--tcp 0");
    g_autoptr(Rig) preview = link_rig_new("--pty @/pty --forward tcp:%s", real->tcp);
    int client = peer_open(preview->pty);

    rig_do(preview, ACTION_POWER_OFF);
    peer_send(client, "\"Off\" 0A");
    station_settle(preview->station);
    rig_do(preview, ACTION_POWER_ON);
    peer_send_job(client, "\"On\" 0A" CUT);
    rig_expect_receipt(real, 1, "On");
}

static bool forwarding_is_in_trouble(const Snapshot *snapshot, int64_t unused)
{
    const char *state = g_array_index(snapshot->links, LinkInfo, 1).state;
    return strstr(state, "held") || strstr(state, "may have lost");
}

/* On a machine so slow that the connection passes its trial, the loss must be told. */
static void test_turned_away(void)
{
    g_autoptr(Rig) real = link_rig_new("--tcp 0");
    rig_do(real, ACTION_POWER_OFF);
    g_autoptr(Rig) preview = link_rig_new(PREVIEW "--forward tcp:%s", real->tcp);

    peer_send_job(peer_connect(preview->tcp), "\"Kept\" 0A" CUT);
    rig_await(preview, forwarding_is_in_trouble, 0);
    rig_do(real, ACTION_POWER_ON);
    if (!rig_has_notice(preview, "may have lost"))
        rig_expect_receipt(real, 1, "Kept");
}

static void test_reset_is_told(void)
{
    Mock mock = mock_new();
    g_assert_no_errno(listen(mock.socket, 1));
    g_autoptr(Rig) rig = preview_of(mock);
    int client = peer_connect(rig->tcp), printer = mock_accept(mock);

    peer_send(client, "41 42");
    peer_expect(printer, "41");
    peer_send(printer, "01"); /* which carries the acknowledgement of both */
    peer_expect(client, "01");
    close(printer);
    link_rig_await_state(rig, LINK_IN_TROUBLE, "may have lost");
    g_assert_false(rig_has_notice(rig, "held"));
    close(client);
    close(mock.socket);
}

static void test_stopping_drains(void)
{
    g_autoptr(Rig) real = link_rig_new("--tcp 0");
    Rig *preview = link_rig_new(PREVIEW "--forward tcp:%s", real->tcp);
    int holder = peer_connect(preview->tcp);

    peer_send(holder, "\"One\" 0A" CUT);
    rig_expect_receipt(real, 1, "One");
    peer_send_job(peer_connect(preview->tcp), "\"Two\" 0A" CUT);
    rig_await(preview, has_waiting, 8);
    rig_free(preview);
    rig_expect_receipt(real, 2, "Two");
    close(holder);
}

int main(int argc, char **argv)
{
    rig_init_tests(&argc, &argv);
    g_test_add_func("/forward/second-platen", test_second_platen);
    g_test_add_func("/forward/missing-printer", test_missing_printer);
    g_test_add_func("/forward/stalled-printer", test_stalled_printer);
    g_test_add_func("/forward/clients-take-turns", test_clients_take_turns);
    g_test_add_func("/forward/serial-printer", test_serial_printer);
    g_test_add_func("/forward/vanished-pty-is-not-reopened", test_vanished_pty_is_not_reopened);
    g_test_add_func("/forward/says-what-was-not-sent", test_says_what_was_not_sent);
    g_test_add_func("/forward/own-address", test_own_address);
    g_test_add_func("/forward/refusals", test_refusals);
    g_test_add_func("/forward/polls-take-no-turn", test_polls_take_no_turn);
    g_test_add_func("/forward/switched-off", test_switched_off);
    g_test_add_func("/forward/turned-away", test_turned_away);
    g_test_add_func("/forward/reset-is-told", test_reset_is_told);
    g_test_add_func("/forward/stopping-drains", test_stopping_drains);
    return g_test_run();
}
