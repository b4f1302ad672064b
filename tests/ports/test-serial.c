/* --serial on a pty. The guest suite has a UART's modem lines. */
#include "ports/link-rig.h"

#include <glib/gstdio.h>
#include <termios.h>

static speed_t speed_of(int master)
{
    struct termios mode;
    g_assert_no_errno(tcgetattr(master, &mode));
    return cfgetospeed(&mode);
}

static void test_prints_and_answers(void)
{
    int host = plug_in_pty("line");
    g_autoptr(Rig) rig = link_rig_new("--serial @/line --set handshake=dtr --set baud=9600");

    link_rig_await_state(rig, LINK_CONNECTED, "9600 baud, 8N1, no modem lines");
    /* Each parameter is a byte that a terminal would act on. */
    peer_send(host, "1B 33 03 1B 33 0D 1B 33 11 1B 33 13 1B 33 7F \"Raw\" 0A" CUT ASK_PAPER);
    peer_expect(host, PAPER_IS_THERE);
    rig_expect_receipt(rig, 1, "Raw");
    g_assert_false(peer_has_input(host));
    close(host);
}

static void test_follows_dip_switches(void)
{
    int host = plug_in_pty("line");
    g_autoptr(Rig) rig = link_rig_new("--serial @/line --model rexod-rx831 --set baud=19200");

    g_assert_cmpuint(speed_of(host), ==, B19200);
    rig_set(rig, "baud=115200");
    g_assert_cmpuint(speed_of(host), ==, B19200);
    rig_do(rig, ACTION_POWER_CYCLE);
    link_rig_await_state(rig, LINK_CONNECTED, "115200 baud");
    g_assert_cmpuint(speed_of(host), ==, B115200);
    close(host);
}

static void test_xon_xoff(void)
{
    int host = plug_in_pty("line");
    g_autoptr(Rig) rig = link_rig_new("--serial @/line --set handshake=xon-xoff");

    rig_set(rig, "paper-end=on");
    peer_expect(host, "13");
    rig_set(rig, "paper-end=off");
    peer_expect(host, "11");
    close(host);
}

static void test_is_reopened(void)
{
    g_assert_no_errno(g_mkdir(rig_path("by-id"), 0700));
    int host = plug_in_pty("by-id/line");
    g_autoptr(Rig) rig = link_rig_new("--serial @/by-id/line");

    peer_send(host, "\"One \"" ASK_PAPER);
    peer_expect(host, PAPER_IS_THERE);
    unplug_pty(host, "by-id/line");
    g_assert_no_errno(g_rmdir(rig_path("by-id")));
    link_rig_await_state(rig, LINK_IN_TROUBLE, "Unplugged");
    g_assert_true(rig_has_notice(rig, "Unplugged"));

    g_assert_no_errno(g_mkdir(rig_path("by-id"), 0700));
    host = plug_in_pty("by-id/line");
    link_rig_await_state(rig, LINK_CONNECTED, "Open");
    peer_send(host, "\"line\" 0A" CUT);
    rig_expect_receipt(rig, 1, "One line");
    close(host);
}

static void test_refusals(void)
{
    int host = plug_in_pty("line");
    g_autoptr(Rig) first = link_rig_new("--serial @/line");

    link_rig_expect_refusal("--serial @/line", "Another program is using");
    link_rig_await_state(first, LINK_CONNECTED, "Open");
    link_rig_expect_refusal("--serial @/nothing", "No such file");
    link_rig_expect_refusal("--serial @", "not a serial port");
    link_rig_expect_refusal("--serial /dev/null", "not a serial port");
    close(host);
}

int main(int argc, char **argv)
{
    rig_init_tests(&argc, &argv);
    g_test_add_func("/serial/prints-and-answers", test_prints_and_answers);
    g_test_add_func("/serial/follows-dip-switches", test_follows_dip_switches);
    g_test_add_func("/serial/xon-xoff", test_xon_xoff);
    g_test_add_func("/serial/is-reopened", test_is_reopened);
    g_test_add_func("/serial/refusals", test_refusals);
    return g_test_run();
}
