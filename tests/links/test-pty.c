#include "links/terminal-baud.h"
#include "station/rig.h"

#include <fcntl.h>
#include <gio/gio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>

static struct termios line_of(int fd)
{
    struct termios line;
    g_assert_no_errno(tcgetattr(fd, &line));
    return line;
}

/* After a round trip, so that the printer is sure to have seen the client. */
static void leave(Rig *rig, int fd)
{
    station_settle(rig->station);
    close(fd);
    rig_await(rig, has_no_clients, 0);
}

static void test_like_cat(void)
{
    g_autoptr(Rig) rig = rig_new("");
    peer_send_job(peer_open(rig->pty), "\"one\" 0A" CUT);
    peer_send_job(peer_open(rig->pty), "\"two\" 0A" CUT);
    rig_expect_receipt(rig, 1, "one");
    rig_expect_receipt(rig, 2, "two");
}

static void test_every_byte_passes(void)
{
    g_autoptr(Rig) rig = rig_new("");
    uint8_t job[8 + 256] = {0x1D, 'v', '0', 0, 32, 0, 8, 0};
    for (int i = 0; i < 256; i++)
        job[8 + i] = i;
    int fd = peer_open(rig->pty);
    peer_write(fd, job, sizeof job);
    close(fd);

    rig_await(rig, has_taken, sizeof job);
    g_autoptr(GBytes) input = history_input(rig->history, &(Range){0, INT64_MAX});
    g_assert_cmpmem(g_bytes_get_data(input, NULL), g_bytes_get_size(input), job, sizeof job);
}

static void test_paper_end_holds_the_job(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    int fd = peer_open(rig->pty);
    peer_send(fd, "\"held\" 0A" CUT ASK_PAPER);
    peer_expect(fd, PAPER_HAS_ENDED);
    g_assert_cmpint(history_extent(rig->history).receipts.end, ==, 0);

    rig_set(rig, "paper-end=off");
    rig_expect_receipt(rig, 1, "held");
    peer_send(fd, ASK_PAPER);
    peer_expect(fd, PAPER_IS_THERE);
    close(fd);
}

static void test_reopened_in_a_command(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int fd = peer_open(rig->pty);
    peer_send(fd, "\"whole\" 0A 1D 56");
    rig_await(rig, has_taken, 8);
    leave(rig, fd);
    peer_send_job(peer_open(rig->pty), "41 00");
    rig_expect_receipt(rig, 1, "whole");
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_TRUNCATED_COMMAND), ==, 0);
}

static void test_unread_replies_are_dropped(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int fd = peer_open(rig->pty);
    /* More than the kernel holds, so that some are queued too. */
    const int polls = 100000;
    for (int i = 0; i < polls / 4; i++)
        peer_write(fd, "\x10\x04\x01\x10\x04\x01\x10\x04\x01\x10\x04\x01", 12);
    rig_await(rig, has_taken, 3 * polls);
    leave(rig, fd);

    rig_set(rig, "paper-end=on");
    fd = peer_open(rig->pty);
    peer_send(fd, ASK_PAPER);
    peer_expect(fd, PAPER_HAS_ENDED);
    close(fd);
}

static void test_reader_outlasts_writers(void)
{
    g_autoptr(Rig) rig = rig_new("");
    for (int round = 0; round < 50; round++) {
        int reader = peer_open(rig->pty);
        peer_send_job(peer_open(rig->pty), ASK_PAPER);
        peer_expect(reader, PAPER_IS_THERE);
        leave(rig, reader);
    }
}

static void test_line_is_reset(void)
{
    g_autoptr(Rig) rig = rig_new("--set baud=19200");
    int fd = peer_open(rig->pty);
    struct termios line = line_of(fd);
    g_assert_cmpuint(cfgetospeed(&line), ==, B19200);
    line.c_oflag |= OPOST | ONLCR;
    line.c_lflag |= ECHO | ICANON;
    cfsetspeed(&line, B2400);
    g_assert_no_errno(tcsetattr(fd, TCSANOW, &line));
    g_assert_no_errno(ioctl(fd, TIOCEXCL));
    leave(rig, fd);

    fd = peer_open(rig->pty);
    line = line_of(fd);
    g_assert_cmpuint(cfgetospeed(&line), ==, B19200);
    g_assert_cmpuint(line.c_oflag & OPOST, ==, 0);
    g_assert_cmpuint(line.c_lflag & (ECHO | ICANON), ==, 0);
    int exclusive = 1;
    g_assert_no_errno(ioctl(fd, TIOCGEXCL, &exclusive));
    g_assert_false(exclusive);
    leave(rig, fd);

    rig_set(rig, "baud=38400");
    rig_do(rig, ACTION_POWER_CYCLE);
    fd = peer_open(rig->pty);
    line = line_of(fd);
    g_assert_cmpuint(cfgetospeed(&line), ==, B38400);
    close(fd);
}

static void test_baud_mismatch(void)
{
    g_autoptr(Rig) rig = rig_new("--set baud=19200");
    int fd = peer_open(rig->pty);
    peer_send(fd, "\"right\" 0A" CUT);
    rig_expect_receipt(rig, 1, "right");
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_BAUD_MISMATCH), ==, 0);

    struct termios line = line_of(fd);
    cfsetspeed(&line, B115200);
    g_assert_no_errno(tcsetattr(fd, TCSANOW, &line));
    peer_send_job(fd, "\"wrong\" 0A" CUT);
    rig_expect_receipt(rig, 2, "wrong");
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_BAUD_MISMATCH), ==, 1);
}

static void test_survives_power_loss(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    int fd = peer_open(rig->pty);
    peer_send(fd, "\"lost\" 0A");
    rig_await(rig, has_waiting, 5);
    rig_do(rig, ACTION_POWER_CYCLE);
    rig_set(rig, "paper-end=off");
    peer_send_job(fd, "\"after\" 0A" CUT);
    rig_expect_receipt(rig, 1, "after");
}

static void test_path_is_private_and_removed(void)
{
    Rig *rig = rig_new("");
    struct stat status;
    g_assert_no_errno(stat(rig->pty, &status));
    g_assert_cmpuint(status.st_mode & 0777, ==, 0600);
    rig_free(rig);
    g_assert_cmpint(lstat(rig_path("pty"), &status), <, 0);
}

static void expect_taken(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(rig_try("--pty @/pty", &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_ADDRESS_IN_USE);
    assert_contains(error->message, rig_path("pty"));
}

static void backdate_link(void)
{
    const struct timespec long_ago[2] = {{.tv_sec = 1}, {.tv_sec = 1}};
    g_assert_no_errno(utimensat(AT_FDCWD, rig_path("pty"), long_ago, AT_SYMLINK_NOFOLLOW));
}

static void test_only_stale_paths_are_replaced(void)
{
    const char *path = rig_path("pty");
    g_assert_true(g_file_set_contents(path, "precious", -1, NULL));
    expect_taken();
    g_assert_no_errno(rename(path, rig_path("file")));
    g_assert_no_errno(symlink("file", path));
    expect_taken();

    g_assert_no_errno(unlink(rig_path("file")));
    g_autoptr(Rig) rig = rig_new("");
    expect_taken();
    backdate_link(); /* as if the pty's mode had been changed since */
    expect_taken();
    peer_send_job(peer_open(path), "\"mine\" 0A" CUT);
    rig_expect_receipt(rig, 1, "mine");
}

static void test_number_has_gone_to_a_terminal(void)
{
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    g_assert_no_errno(unlockpt(terminal));
    g_assert_no_errno(symlink(ptsname(terminal), rig_path("pty")));
    expect_taken();
    backdate_link();
    rig_free(rig_new(""));
    close(terminal);
}

static void test_every_client_gets_xoff(void)
{
    g_autoptr(Rig) rig = rig_new("--set handshake=xon-xoff --set paper-end=on");
    int fd = peer_open(rig->pty);
    peer_send(fd, "00");
    peer_expect(fd, "13");
    rig_set(rig, "paper-end=off");
    peer_expect(fd, "11");
    leave(rig, fd);

    fd = peer_open(rig->pty);
    station_settle(rig->station);
    rig_set(rig, "paper-end=on");
    peer_expect(fd, "13");
    close(fd);
}

static void test_overflow_spares_a_client_that_obeys(void)
{
    g_autoptr(Rig) rig = rig_new("--set handshake=xon-xoff --set overflow=drop");
    int fd = peer_open(rig->pty);
    struct termios line = line_of(fd);
    line.c_iflag |= IXON;
    line.c_cc[VSTOP] = _POSIX_VDISABLE; /* as if XOFF were slow, so that all of it can be sent */
    g_assert_no_errno(tcsetattr(fd, TCSANOW, &line));
    rig_set(rig, "paper-end=on");
    peer_send(fd, "00*10000 \"whole\" 0A" CUT);
    rig_await(rig, has_waiting, 10010);
    leave(rig, fd);
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_BUFFER_OVERFLOW), ==, 0);

    fd = peer_open(rig->pty);
    peer_send(fd, "\"lost\" 0A" ASK_PAPER);
    peer_expect(fd, "13 " PAPER_HAS_ENDED);
    leave(rig, fd);
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_BUFFER_OVERFLOW), ==, 1);
    rig_set(rig, "paper-end=off");
    rig_expect_receipt(rig, 1, "whole");
    station_settle(rig->station);
    g_assert_cmpint(history_extent(rig->history).input.end, ==, 10010);
}

static void test_rate_that_termios_cannot_name(void)
{
    g_autoptr(Rig) rig = rig_new("--set baud=19200");
    int fd = peer_open(rig->pty);
    terminal_set_baud(fd, 14400);
    peer_send_job(fd, "\"wrong\" 0A" CUT);
    rig_expect_receipt(rig, 1, "wrong");
    g_assert_cmpuint(rig_count_diagnostics(rig, DIAG_BAUD_MISMATCH), ==, 1);
}

static void test_reset_forgets_both_ways(void)
{
    const size_t spool = 16 << 20;
    g_autoptr(Rig) rig = rig_new("");
    g_autofree char *filling = g_strnfill(spool, 'x');
    int fd = peer_open(rig->pty);
    rig_set(rig, "paper-end=on");
    peer_send(fd, ASK_PAPER);
    peer_write(fd, filling, spool);
    peer_send(fd, "\"old\" 0A");
    rig_await(rig, has_waiting, spool);

    station_reset(rig->station);
    peer_send(fd, "\"new\" 0A" CUT ASK_PAPER);
    peer_expect(fd, PAPER_IS_THERE);
    rig_expect_receipt(rig, 1, "new");
    close(fd);
}

int main(int argc, char **argv)
{
    rig_init_tests(&argc, &argv);
    g_test_add_func("/pty/like-cat", test_like_cat);
    g_test_add_func("/pty/every-byte", test_every_byte_passes);
    g_test_add_func("/pty/paper-end", test_paper_end_holds_the_job);
    g_test_add_func("/pty/reopened", test_reopened_in_a_command);
    g_test_add_func("/pty/unread-replies", test_unread_replies_are_dropped);
    g_test_add_func("/pty/reader-and-writers", test_reader_outlasts_writers);
    g_test_add_func("/pty/line-is-reset", test_line_is_reset);
    g_test_add_func("/pty/baud-mismatch", test_baud_mismatch);
    g_test_add_func("/pty/power-loss", test_survives_power_loss);
    g_test_add_func("/pty/private", test_path_is_private_and_removed);
    g_test_add_func("/pty/stale", test_only_stale_paths_are_replaced);
    g_test_add_func("/pty/number-reused", test_number_has_gone_to_a_terminal);
    g_test_add_func("/pty/xoff", test_every_client_gets_xoff);
    g_test_add_func("/pty/overflow", test_overflow_spares_a_client_that_obeys);
    g_test_add_func("/pty/unnamed-baud", test_rate_that_termios_cannot_name);
    g_test_add_func("/pty/reset", test_reset_forgets_both_ways);
    return g_test_run();
}
