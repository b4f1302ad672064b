/* --rfc2217, with pyserial and with a client of the test's own. */
#include "ports/link-rig.h"

#include <gio/gio.h>
#include <sys/socket.h>

#define GREETING "FF FB 00  FF FD 00  FF FD 2C"

static int join(Rig *rig)
{
    int fd = peer_connect(link_rig_address(rig));
    peer_expect(fd, GREETING);
    return fd;
}

static void expect_report(GSubprocess *client, GDataInputStream *reports, const char *expected)
{
    g_assert_cmpint(g_output_stream_write(g_subprocess_get_stdin_pipe(client), "\n", 1, NULL, NULL),
                    ==, 1);
    g_autofree char *report = g_data_input_stream_read_line(reports, NULL, NULL, NULL);
    g_assert_cmpstr(report, ==, expected);
}

static bool input_has_every_byte(Rig *rig)
{
    uint8_t all[256];
    for (size_t i = 0; i < sizeof all; i++)
        all[i] = i;

    g_autoptr(GBytes) input = history_input(rig->history, &(Range){0, INT32_MAX});
    return memmem(g_bytes_get_data(input, NULL), g_bytes_get_size(input), all, sizeof all);
}

static void test_pyserial(void)
{
    g_autoptr(Rig) rig = link_rig_new("--rfc2217 0 --set baud=19200 --set handshake=dtr");
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) client = g_subprocess_new(
        G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error, "/usr/bin/python3",
        g_test_get_filename(G_TEST_DIST, "ports", "pyserial_client.py", NULL),
        link_rig_address(rig), NULL);
    g_assert_no_error(error);
    g_autoptr(GDataInputStream) reports =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(client));

    expect_report(client, reports, "status 12, DSR True, CTS True");
    rig_expect_receipt(rig, 1, "pyserial");
    g_assert_true(input_has_every_byte(rig));
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_BAUD_MISMATCH), ==, 0);
    rig_set(rig, "paper-end=on");
    expect_report(client, reports, "status 72, DSR False, CTS True");
    rig_set(rig, "paper-end=off");
    expect_report(client, reports, "status 12, DSR True, CTS True");

    g_output_stream_close(g_subprocess_get_stdin_pipe(client), NULL, NULL);
    g_assert_true(g_subprocess_wait_check(client, NULL, NULL));
}

static void test_baud_mismatch(void)
{
    g_autoptr(Rig) rig = link_rig_new("--rfc2217 0 --set baud=19200");
    int fd = join(rig);

    peer_send(fd, "FF FA 2C 01 00 00 25 80 FF F0 \"Slow\" 0A" CUT);
    rig_expect_receipt(rig, 1, "Slow");
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_BAUD_MISMATCH), ==, 1);
    close(fd);
}

static void test_flow_control(void)
{
    g_autoptr(Rig) rig =
        link_rig_new("--rfc2217 0 --set handshake=xon-xoff --set overflow=drop --set paper-end=on");
    int fd = join(rig);

    /* With no WILL first, as pyserial sometimes has it. The modem lines must come all the same. */
    peer_send(fd, "FF FA 2C 05 02 FF F0");
    peer_expect(fd, "FF FA 2C 6B B0 FF F0  FF FA 2C 69 02 FF F0");
    peer_send(fd, "00*10000 \"Whole\" 0A" CUT ASK_PAPER);
    peer_expect(fd, PAPER_HAS_ENDED);
    rig_set(rig, "paper-end=off");
    rig_expect_receipt(rig, 1, "Whole");
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_BUFFER_OVERFLOW), ==, 0);
    close(fd);
}

static void test_next_client_carries_on(void)
{
    g_autoptr(Rig) rig = link_rig_new("--rfc2217 0");
    int first = join(rig), second = peer_connect(link_rig_address(rig));

    peer_send(second, "01 \"second\" 0A" CUT);
    peer_send(first, "\"first \"" ASK_PAPER "1B 45");
    peer_expect(first, PAPER_IS_THERE);
    g_assert_false(peer_has_input(second));
    close(first);
    peer_expect(second, GREETING);
    rig_expect_receipt(rig, 1, "first second");
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_TRUNCATED_COMMAND), ==, 0);
    close(second);
}

static void test_endings(void)
{
    g_autoptr(Rig) rig = link_rig_new("--rfc2217 0");
    int fd = join(rig);

    rig_do(rig, ACTION_DISCONNECT);
    peer_expect_end(fd);

    fd = join(rig);
    peer_send(fd, ASK_PAPER);
    shutdown(fd, SHUT_WR);
    peer_expect(fd, PAPER_IS_THERE);
    peer_expect_end(fd);
}

static void test_first_client_gets_xoff(void)
{
    g_autoptr(Rig) rig = link_rig_new("--rfc2217 0 --set handshake=xon-xoff --set paper-end=on");
    int fd = join(rig);

    peer_send(fd, "00");
    peer_expect(fd, "13");
    close(fd);
}

int main(int argc, char **argv)
{
    rig_init_tests(&argc, &argv);
    g_test_add_func("/rfc2217/pyserial", test_pyserial);
    g_test_add_func("/rfc2217/baud-mismatch", test_baud_mismatch);
    g_test_add_func("/rfc2217/flow-control", test_flow_control);
    g_test_add_func("/rfc2217/next-client-carries-on", test_next_client_carries_on);
    g_test_add_func("/rfc2217/endings", test_endings);
    g_test_add_func("/rfc2217/first-client-gets-xoff", test_first_client_gets_xoff);
    return g_test_run();
}
