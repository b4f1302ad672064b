/* What an RFC 2217 client sends. */
#include "fuzz/target.h"
#include "links/rfc2217-session.h"

#define PIECE 7

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    g_free(g_memdup2(bytes, length));
}

static void on_print(void *data, const uint8_t *bytes, size_t length)
{
    rfc2217_session_reply(*(Rfc2217Session **)data, bytes, length);
}

static void on_baud(void *data, int baud)
{
    g_assert_cmpint(baud, >, 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const Rfc2217Handlers handlers = {on_send, on_print, on_baud};
    Settings settings = {.values[SETTING_BAUD] = 9600};
    g_autoptr(Rfc2217Session) session = NULL;
    session = rfc2217_session_new(&settings, (ModemLines){true, true}, &handlers, &session);
    for (size_t at = 0; at < size; at += PIECE) {
        rfc2217_session_receive(session, bytes + at, MIN(PIECE, size - at));
        rfc2217_session_set_lines(session, (ModemLines){bytes[at] & 1, bytes[at] & 2});
    }
    return 0;
}
