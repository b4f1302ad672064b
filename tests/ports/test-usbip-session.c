/* Each test runs twice: with whole messages, and with one byte at a time. */
#include "links/usbip-session.h"
#include "ports/expect.h"
#include "ports/usbip-messages.h"

typedef struct {
    UsbDevice *device;
    UsbipSession *session;
    size_t piece;
    GByteArray *sent, *printed;
    bool taken, full;
    GError *error;
} Fixture;

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    g_byte_array_append(((Fixture *)data)->sent, bytes, length);
}

static bool on_attach(void *data)
{
    return !((Fixture *)data)->taken;
}

static bool on_print(void *data, const uint8_t *bytes, size_t length)
{
    Fixture *f = data;
    if (!f->full)
        g_byte_array_append(f->printed, bytes, length);
    return !f->full;
}

static void set_up(Fixture *f, const void *piece)
{
    static const UsbipHandlers handlers = {on_send, on_attach, on_print};

    f->device = usb_device_new(&(UsbIdentity){USB_AS_PRINTER, 0x1209, 0x0001, "A", "B", "C", "D"});
    usb_device_set_status(f->device, (UsbStatus){.online = true});
    f->session = usbip_session_new(f->device, &handlers, f);
    f->piece = GPOINTER_TO_SIZE(piece);
    f->sent = g_byte_array_new();
    f->printed = g_byte_array_new();
}

static void tear_down(Fixture *f, const void *piece)
{
    usbip_session_free(f->session);
    usb_device_free(f->device);
    g_byte_array_unref(f->sent);
    g_byte_array_unref(f->printed);
    g_clear_error(&f->error);
}

/* Whether the connection stays open. */
static bool receive(Fixture *f, const char *notation)
{
    g_autoptr(GByteArray) bytes = bytes_of("%s", notation);
    for (size_t at = 0; at < bytes->len; at += f->piece)
        if (!usbip_session_receive(f->session, bytes->data + at, MIN(f->piece, bytes->len - at),
                                   &f->error))
            return false;
    return true;
}

static void exchange(Fixture *f, const char *request, const char *reply)
{
    g_assert_true(receive(f, request));
    expect_all(f->sent, reply);
}

static void attach(Fixture *f)
{
    exchange(f, IMPORT_REQUEST, IMPORT_REPLY("00") DEVICE_PLACE TEST_PRINTER);
}

static void test_list(Fixture *f, const void *piece)
{
    g_assert_false(receive(f, LIST_REQUEST));
    g_assert_no_error(f->error);
    expect_all(f->sent, "01 11 00 05 00*4 00*3 01 " DEVICE_PLACE TEST_PRINTER "07 01 02 00");
}

static void test_taken(Fixture *f, const void *piece)
{
    f->taken = true;
    g_assert_false(receive(f, IMPORT_REQUEST));
    expect_all(f->sent, IMPORT_REPLY("02"));
}

static void test_other_bus_id(Fixture *f, const void *piece)
{
    g_assert_false(receive(f, "01 11 80 03 00*4 \"1-1\" 31*29"));
    expect_all(f->sent, IMPORT_REPLY("04"));
}

static void test_transfers(Fixture *f, const void *piece)
{
    attach(f);
    exchange(f, READ("01", "00*3 02") READ("02", "00*3 40"), "");
    exchange(f, WRITE("03", "00*3 03") "10 04 04 " WRITE("04", "00*4"),
             COMPLETED("03", DONE, "00*3 03") COMPLETED("04", DONE, "00*4"));
    expect_all(f->printed, "10 04 04");
    usbip_session_reply(f->session, (const uint8_t *)"abc", 3);
    expect_all(f->sent,
               COMPLETED("01", DONE, "00*3 02") "61 62 " COMPLETED("02", DONE, "00*3 01") "63");
}

static void test_stalls(Fixture *f, const void *piece)
{
    attach(f);
    exchange(f, CONTROL("01", IN, "00*3 0A", "80 06 00 06 00 00 0A 00"),
             COMPLETED("01", STALLED, "00*4"));
    exchange(f, SUBMIT_WITH("02", OUT, "07", "00*3 01", "00*8") "41",
             COMPLETED("02", STALLED, "00*4"));
    exchange(f, READ("04", "00*3 40") SUBMIT_WITH("05", OUT, "02", "00*3 01", "00*8") "41",
             COMPLETED("05", STALLED, "00*4"));
    /* An answer must fit the transfer, whatever the setup packet says. */
    exchange(f, CONTROL("03", IN, "00*3 02", "80 06 00 01 00 00 12 00"),
             COMPLETED("03", DONE, "00*3 02") "12 01");
    expect_all(f->printed, "");
}

static void test_held_back(Fixture *f, const void *piece)
{
    attach(f);
    f->full = true;
    exchange(f,
             WRITE("01", "00*3 01") "41 " WRITE("02", "00*3 01") "42 " WRITE("03", "00*3 01") "43",
             "");
    g_assert_cmpuint(usbip_session_held(f->session), ==, 3);
    exchange(f, GET_PORT_STATUS("04"), COMPLETED("04", DONE, "00*3 01") "18");
    exchange(f, UNLINK("05", "02"), UNLINK_REPLY("05", UNLINKED));

    f->full = false;
    usbip_session_update(f->session);
    expect_all(f->sent, COMPLETED("01", DONE, "00*3 01") COMPLETED("03", DONE, "00*3 01"));
    expect_all(f->printed, "41 43");
    g_assert_cmpuint(usbip_session_held(f->session), ==, 0);
    exchange(f, UNLINK("06", "03"), UNLINK_REPLY("06", DONE));
}

static void test_unlinked_read_takes_nothing(Fixture *f, const void *piece)
{
    attach(f);
    exchange(f, READ("01", "00*3 40") UNLINK("02", "01"), UNLINK_REPLY("02", UNLINKED));
    usbip_session_reply(f->session, (const uint8_t *)"a", 1);
    exchange(f, READ("03", "FF*4"), COMPLETED("03", DONE, "00*3 01") "61");
}

static void test_too_many_transfers(Fixture *f, const void *piece)
{
    attach(f);
    for (int i = 0; i < USBIP_MAX_WAITING_TRANSFERS; i++)
        exchange(f, READ("01", "00*3 40"), "");
    exchange(f, READ("02", "00*3 40"), COMPLETED("02", "FF FF FF F4", "00*4")); /* -ENOMEM */
}

static void test_broken_peers(void)
{
    static const struct {
        const char *input, *reason;
    } cases[] = {
        {"1B 40 \"Hello\" 0A", "USB/IP 1.1.1"},
        {"01 11 80 06 00*4", "unknown operation"},
        {IMPORT_REQUEST "00*3 03 00*44", "unknown command"},
        {IMPORT_REQUEST WRITE("01", "01 00 00 01"), "16777217 bytes"},
        {IMPORT_REQUEST SUBMIT_WITH("01", IN, "10", "00*4", "00*8"), "endpoint"},
        {IMPORT_REQUEST SUBMIT_WITH("01", "02", "01", "00*4", "00*8"), "endpoint"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Fixture f = {0};
        set_up(&f, GSIZE_TO_POINTER(7));
        g_assert_false(receive(&f, cases[i].input));
        g_assert_nonnull(strstr(f.error->message, cases[i].reason));
        tear_down(&f, NULL);
    }
}

static void add(const char *name, void (*test)(Fixture *, const void *))
{
    g_autofree char *whole = g_strconcat("/usbip-session/whole/", name, NULL);
    g_autofree char *split = g_strconcat("/usbip-session/split/", name, NULL);
    g_test_add(whole, Fixture, GSIZE_TO_POINTER(G_MAXINT), set_up, test, tear_down);
    g_test_add(split, Fixture, GSIZE_TO_POINTER(1), set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add("list", test_list);
    add("taken", test_taken);
    add("other-bus-id", test_other_bus_id);
    add("transfers", test_transfers);
    add("stalls", test_stalls);
    add("held-back", test_held_back);
    add("unlinked-read-takes-nothing", test_unlinked_read_takes_nothing);
    add("too-many-transfers", test_too_many_transfers);
    g_test_add_func("/usbip-session/broken-peers", test_broken_peers);
    return g_test_run();
}
