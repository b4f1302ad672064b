/* What a USB/IP client sends. The first byte chooses the class, and when the printer is full. */
#include "fuzz/target.h"
#include "links/usbip-session.h"

#define PIECE 61

typedef struct {
    UsbipSession *session;
    bool full;
} Fixture;

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    g_free(g_memdup2(bytes, length));
}

static bool on_attach(void *data)
{
    return true;
}

static bool on_print(void *data, const uint8_t *bytes, size_t length)
{
    const Fixture *fixture = data;
    if (!fixture->full)
        usbip_session_reply(fixture->session, bytes, MIN(length, 4));
    return !fixture->full;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const UsbipHandlers handlers = {on_send, on_attach, on_print};
    if (size == 0)
        return 0;
    g_autoptr(UsbDevice) device =
        usb_device_new(&(UsbIdentity){bytes[0] & 1, 0x1209, 0x0001, "A", "B", "C", "D"});
    Fixture fixture = {0};
    g_autoptr(UsbipSession) session = fixture.session =
        usbip_session_new(device, &handlers, &fixture);

    for (size_t at = 1; at < size; at += PIECE) {
        fixture.full = bytes[0] & 2 << at / PIECE % 7;
        if (!usbip_session_receive(session, bytes + at, MIN(PIECE, size - at), NULL))
            break;
        usb_device_set_status(device, (UsbStatus){.online = !fixture.full, .ready = !fixture.full});
        usbip_session_update(session);
    }
    return 0;
}
