/* The first byte sets the scene, and the rest comes from the client. */
#include "fuzz/split.h"
#include "links/rfc2217-session.h"

typedef struct {
    GByteArray *sent, *printed;
} Scene;

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    g_byte_array_append(((Scene *)data)->sent, bytes, length);
}

static void on_print(void *data, const uint8_t *bytes, size_t length)
{
    g_byte_array_append(((Scene *)data)->printed, bytes, length);
}

static void on_baud(void *data, int baud)
{
    g_assert_cmpint(baud, >, 0);
}

void fuzz_play(uint8_t flags, const uint8_t *bytes, size_t length, size_t piece, GByteArray *record)
{
    static const Rfc2217Handlers handlers = {on_send, on_print, on_baud};
    g_autoptr(GByteArray) printed = g_byte_array_new();
    Scene scene = {record, printed};
    g_autoptr(Rfc2217Session) session =
        rfc2217_session_new(&(Settings){0}, (ModemLines){flags & 1, flags & 2}, &handlers, &scene);

    for (size_t at = 0; at < length; at += piece)
        rfc2217_session_receive(session, bytes + at, MIN(piece, length - at));
    rfc2217_session_set_lines(session, (ModemLines){flags & 4, flags & 8});
    rfc2217_session_reply(session, printed->data, printed->len);
}
