/* Against RFC 854, 855 and 2217. Each test runs with whole messages, and one byte at a time. */
#include "links/rfc2217-session.h"
#include "ports/expect.h"

#define COM_PORT(command) "FF FA 2C " command " FF F0 "

typedef struct {
    Rfc2217Session *session;
    size_t piece;
    GByteArray *sent, *printed;
    int baud;
} Fixture;

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    g_byte_array_append(((Fixture *)data)->sent, bytes, length);
}

static void on_print(void *data, const uint8_t *bytes, size_t length)
{
    g_byte_array_append(((Fixture *)data)->printed, bytes, length);
}

static void on_baud(void *data, int baud)
{
    ((Fixture *)data)->baud = baud;
}

static void exchange(Fixture *f, const char *request, const char *reply)
{
    g_autoptr(GByteArray) bytes = bytes_of("%s", request);
    for (size_t at = 0; at < bytes->len; at += f->piece)
        rfc2217_session_receive(f->session, bytes->data + at, MIN(f->piece, bytes->len - at));
    expect_all(f->sent, reply);
}

static void reply(Fixture *f, const char *from_printer, const char *to_client)
{
    g_autoptr(GByteArray) bytes = bytes_of("%s", from_printer);
    rfc2217_session_reply(f->session, bytes->data, bytes->len);
    expect_all(f->sent, to_client);
}

static void set_up(Fixture *f, const void *piece)
{
    static const Rfc2217Handlers handlers = {on_send, on_print, on_baud};
    static const Settings settings = {{[SETTING_BAUD] = 19200, [SETTING_PARITY] = PARITY_EVEN}};

    f->piece = GPOINTER_TO_SIZE(piece);
    f->sent = g_byte_array_new();
    f->printed = g_byte_array_new();
    f->session = rfc2217_session_new(&settings, (ModemLines){true, true}, &handlers, f);
    expect_all(f->sent, "FF FB 00  FF FD 00  FF FD 2C");
    exchange(f, "FF FD 00  FF FB 00  FF FB 2C", COM_PORT("6B B0"));
}

static void tear_down(Fixture *f, const void *piece)
{
    rfc2217_session_free(f->session);
    g_byte_array_unref(f->sent);
    g_byte_array_unref(f->printed);
}

static void test_negotiation(Fixture *f, const void *piece)
{
    exchange(f, "FF FB 2C  FF FD 00", ""); /* to agree again could loop */
    exchange(f, "FF FD 01  FF FB C8  FF FE 01", "FF FC 01  FF FE C8");
    exchange(f, "FF FD 03  FF FD 03  FF FE 03  FF FE 03", "FF FB 03  FF FC 03");
    expect_all(f->printed, "");
}

static void test_data(Fixture *f, const void *piece)
{
    exchange(f, "41 FF FF FF FF F0 0D 00 FF F1 0D 0A " COM_PORT("0C 03") "FF FF",
             COM_PORT("70 03"));
    expect_all(f->printed, "41 FF FF F0 0D 00 0D 0A FF");
    reply(f, "FF 13 FF FF", "FF FF 13 FF*4");
}

static void test_port_settings(Fixture *f, const void *piece)
{
    exchange(f, COM_PORT("01 00*4"), COM_PORT("65 00 00 4B 00"));
    g_assert_cmpint(f->baud, ==, 0);
    exchange(f, COM_PORT("01 00 01 FF FF 00"), COM_PORT("65 00 01 FF FF 00"));
    exchange(f, COM_PORT("01 80 00*3"), COM_PORT("65 00 01 FF FF 00"));
    g_assert_cmpint(f->baud, ==, 0x1FF00);
    exchange(f, COM_PORT("02 00") COM_PORT("02 07") COM_PORT("02 09"),
             COM_PORT("66 08") COM_PORT("66 07") COM_PORT("66 07"));
    exchange(f, COM_PORT("03 00") COM_PORT("03 01"), COM_PORT("67 03") COM_PORT("67 01"));
    exchange(f, COM_PORT("04 00") COM_PORT("04 02"), COM_PORT("68 01") COM_PORT("68 02"));
    exchange(f, COM_PORT("00"), COM_PORT("64 \"Platen " PLATEN_VERSION "\""));
    exchange(f, COM_PORT("00 \"A client\""), "");
}

static void test_controls(Fixture *f, const void *piece)
{
    exchange(f, COM_PORT("05 09") COM_PORT("05 07") COM_PORT("05 0A") COM_PORT("05 04"),
             COM_PORT("69 09") COM_PORT("69 09") COM_PORT("69 0B") COM_PORT("69 06"));
    exchange(f, COM_PORT("05 13") COM_PORT("05 0D") COM_PORT("05 00") COM_PORT("05 14"),
             COM_PORT("69 13") COM_PORT("69 0E") COM_PORT("69 13"));
    exchange(f, COM_PORT("05 02"), COM_PORT("69 02"));
    reply(f, "13 12 11", "12");
}

static void test_modem_lines(Fixture *f, const void *piece)
{
    rfc2217_session_set_lines(f->session, (ModemLines){.rts = true});
    rfc2217_session_set_lines(f->session, (ModemLines){.rts = true});
    expect_all(f->sent, COM_PORT("6B 92"));
    exchange(f, COM_PORT("07"), COM_PORT("6B 90"));

    exchange(f, COM_PORT("0B 10"), COM_PORT("6F 10") COM_PORT("6B 10"));
    rfc2217_session_set_lines(f->session, (ModemLines){true, true});
    expect_all(f->sent, "");
    rfc2217_session_set_lines(f->session, (ModemLines){.dtr = true});
    expect_all(f->sent, COM_PORT("6B 00"));
}

static void test_suspension(Fixture *f, const void *piece)
{
    exchange(f, COM_PORT("08") COM_PORT("02 00"), "");
    reply(f, "12", "");
    exchange(f, COM_PORT("09"), COM_PORT("66 08") "12");
}

static void test_malformed(Fixture *f, const void *piece)
{
    exchange(f, "FF FA FF F0 " COM_PORT("") COM_PORT("01 01") COM_PORT("02") COM_PORT("63 01"), "");
    exchange(f, COM_PORT("00 78*5000") "41  FF FA 18 00 FF F0 42", "");
    exchange(f, "FF FA 2C 02 FF FD 01 43", "FF FC 01");
    expect_all(f->printed, "41 42 43");
}

static void add(const char *name, void (*test)(Fixture *, const void *))
{
    g_autofree char *whole = g_strconcat("/rfc2217-session/whole/", name, NULL);
    g_autofree char *split = g_strconcat("/rfc2217-session/split/", name, NULL);
    g_test_add(whole, Fixture, GSIZE_TO_POINTER(G_MAXINT), set_up, test, tear_down);
    g_test_add(split, Fixture, GSIZE_TO_POINTER(1), set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add("negotiation", test_negotiation);
    add("data", test_data);
    add("port-settings", test_port_settings);
    add("controls", test_controls);
    add("modem-lines", test_modem_lines);
    add("suspension", test_suspension);
    add("malformed", test_malformed);
    return g_test_run();
}
