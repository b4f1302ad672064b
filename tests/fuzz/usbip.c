/* The first byte sets the scene, and the rest comes from the peer. */
#include "fuzz/split.h"
#include "links/usbip-session.h"

typedef struct {
    UsbipSession *session;
    GByteArray *record;
    bool full;
} Scene;

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    g_byte_array_append(((Scene *)data)->record, bytes, length);
}

static bool on_attach(void *data)
{
    return true;
}

static bool on_print(void *data, const uint8_t *bytes, size_t length)
{
    Scene *scene = data;
    if (!scene->full)
        usbip_session_reply(scene->session, bytes, length);
    return !scene->full;
}

void fuzz_play(uint8_t flags, const uint8_t *bytes, size_t length, size_t piece, GByteArray *record)
{
    static const UsbipHandlers handlers = {on_send, on_attach, on_print};
    static const uint8_t import[40] = {0x01, 0x11, 0x80, 0x03, 0, 0, 0, 0, '1', '-', '1'};
    UsbClass class = flags & 1 ? USB_AS_SERIAL : USB_AS_PRINTER;
    g_autoptr(UsbDevice) device = usb_device_new(&(UsbIdentity){class, 1, 2, "A", "B", "C", "D"});
    Scene scene = {.record = record, .full = flags & 2};

    scene.session = usbip_session_new(device, &handlers, &scene);
    if (flags & 4)
        usbip_session_receive(scene.session, import, sizeof import, NULL);
    for (size_t at = 0; at < length; at += piece)
        if (!usbip_session_receive(scene.session, bytes + at, MIN(piece, length - at), NULL))
            break;
    scene.full = false;
    usbip_session_update(scene.session);
    g_assert_cmpuint(usbip_session_held(scene.session), ==, 0);
    usbip_session_free(scene.session);
}
