/* --usbip, with the test as the host's kernel. The guest suite has the real one. */
#include "ports/link-rig.h"
#include "ports/usbip-messages.h"

#include <unistd.h>

#define MIB (1024 * 1024)

/* `description` is the end of the device's record, from its ids on. */
static int attach_as(Rig *rig, const char *description)
{
    int fd = peer_connect(link_rig_address(rig));
    peer_send(fd, IMPORT_REQUEST);
    peer_expect(fd, IMPORT_REPLY("00") DEVICE_PLACE);
    peer_expect(fd, description);
    return fd;
}

static int attach(Rig *rig)
{
    return attach_as(rig, TEST_PRINTER);
}

static void expect_busy(Rig *rig)
{
    int fd = peer_connect(link_rig_address(rig));
    peer_send(fd, IMPORT_REQUEST);
    peer_expect(fd, IMPORT_REPLY("02"));
    peer_expect_end(fd);
}

static void test_prints_and_answers(void)
{
    g_autoptr(Rig) rig = link_rig_new("--usbip 0");
    int fd = attach(rig);

    link_rig_await_state(rig, LINK_CONNECTED, "Attached by 127.0.0.1");
    peer_send(fd, READ("01", "00*3 40") WRITE("02", "00*3 0B") "\"USB\" 0A" CUT ASK_PAPER);
    peer_expect(fd,
                COMPLETED("02", DONE, "00*3 0B") COMPLETED("01", DONE, "00*3 01") PAPER_IS_THERE);
    rig_expect_receipt(rig, 1, "USB");
    close(fd);
}

static void test_port_status(void)
{
    static const char *const cases[][3] = {
        {"near-end=on", "18", "near-end=off"},
        {"paper-end=on", "28", "paper-end=off"},
        {"head-up=on", "08", "head-up=off"},
        {"overheat=on", "00", "overheat=off"},
    };
    g_autoptr(Rig) rig = link_rig_new("--usbip 0");
    int fd = attach(rig);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        rig_set(rig, cases[i][0]);
        peer_send(fd, GET_PORT_STATUS("01"));
        peer_expect(fd, COMPLETED("01", DONE, "00*3 01"));
        peer_expect(fd, cases[i][1]);
        rig_set(rig, cases[i][2]);
    }
    close(fd);
}

static void test_full_spool_holds_transfers_back(void)
{
    g_autoptr(Rig) rig = link_rig_new("--usbip 0 --set paper-end=on");
    g_autofree uint8_t *filling = g_malloc0(16 * MIB - 9);
    int fd = attach(rig);

    /* One command, GS 8 L with a function that does nothing, fills the spool. */
    peer_send(fd, WRITE("01", "01 00 00 00") "1D 38 4C F9 FF FF 00 30 7F");
    peer_write(fd, filling, 16 * MIB - 9);
    peer_expect(fd, COMPLETED("01", DONE, "01 00 00 00"));

    peer_send(fd, WRITE("02", "00*3 02") "\"No\" " WRITE("03", "00*3 08") "\"Yes\" 0A" CUT);
    peer_send(fd, GET_PORT_STATUS("04") UNLINK("05", "02"));
    peer_expect(fd, COMPLETED("04", DONE, "00*3 01") "28 " UNLINK_REPLY("05", UNLINKED));
    rig_set(rig, "paper-end=off");
    peer_expect(fd, COMPLETED("03", DONE, "00*3 08"));
    rig_expect_receipt(rig, 1, "Yes");
    close(fd);
}

static void test_one_host_at_a_time(void)
{
    g_autoptr(Rig) rig = link_rig_new("--usbip 0");
    int first = attach(rig);

    expect_busy(rig);
    g_assert_true(rig_has_notice(rig, "detaches it"));
    peer_send(first, READ("01", "00*3 40") WRITE("02", "00*3 09") "41");
    close(first);
    link_rig_await_state(rig, LINK_WAITING, "Not attached");
    close(attach(rig));
}

static void test_is_unplugged(void)
{
    g_autoptr(Rig) rig = link_rig_new("--usbip 0");
    int fd = attach(rig);

    rig_do(rig, ACTION_POWER_OFF);
    peer_expect_end(fd);
    expect_busy(rig);
    rig_do(rig, ACTION_POWER_ON);

    fd = attach(rig);
    rig_set(rig, "usb-id=04b8:0202");
    peer_expect_end(fd);
    rig_set(rig, "usb-class=serial");
    close(attach_as(rig, "04 B8 02 02 01 00 02 00 00 01 01 02"));
}

static void test_serial_dsr(void)
{
    g_autoptr(Rig) rig = link_rig_new("--usbip 0 --set usb-class=serial --model epson-tm-t20 --set "
                                      "usb-id=1209:0001 --set handshake=rts");
    int fd = attach_as(rig, "12 09 00 01 01 00 02 00 00 01 01 02");

    peer_send(fd, SUBMIT_WITH("01", IN, "03", "00*3 10", "00*8")
                      SUBMIT_WITH("02", IN, "03", "00*3 10", "00*8"));
    peer_expect(fd, COMPLETED("01", DONE, "00*3 0A") "A1 20 00*4 02 00 03 00");
    rig_set(rig, "head-up=on");
    peer_expect(fd, COMPLETED("02", DONE, "00*3 0A") "A1 20 00*4 02 00 01 00");
    close(fd);
}

static void test_strangers(void)
{
    g_autoptr(Rig) rig = link_rig_new("--usbip 0");
    int silent[16];

    for (size_t i = 0; i < G_N_ELEMENTS(silent); i++)
        silent[i] = peer_connect(link_rig_address(rig));
    int fd = peer_connect(link_rig_address(rig));
    peer_send(fd, "1B 40 \"A job\" 0A");
    peer_expect_end(fd);
    g_assert_true(rig_has_notice(rig, "does not speak USB/IP"));

    peer_expect_end(silent[0]);
    close(attach(rig));
    for (size_t i = 1; i < G_N_ELEMENTS(silent); i++)
        close(silent[i]);
}

static void test_attach_command(void)
{
    g_autoptr(Rig) rig = link_rig_new("--usbip 0");
    g_autoptr(Snapshot) snapshot = station_snapshot(rig->station);
    g_autofree char *command = g_strdup_printf("usbip --tcp-port %s attach -r 127.0.0.1 -b 1-1",
                                               strchr(link_rig_address(rig), ':') + 1);

    assert_contains(g_array_index(snapshot->links, LinkInfo, 0).command, command);
}

int main(int argc, char **argv)
{
    rig_init_tests(&argc, &argv);
    g_test_add_func("/usbip/prints-and-answers", test_prints_and_answers);
    g_test_add_func("/usbip/port-status", test_port_status);
    g_test_add_func("/usbip/full-spool-holds-transfers-back", test_full_spool_holds_transfers_back);
    g_test_add_func("/usbip/one-host-at-a-time", test_one_host_at_a_time);
    g_test_add_func("/usbip/is-unplugged", test_is_unplugged);
    g_test_add_func("/usbip/serial-dsr", test_serial_dsr);
    g_test_add_func("/usbip/strangers", test_strangers);
    g_test_add_func("/usbip/attach-command", test_attach_command);
    return g_test_run();
}
