/* The server's end of one USB/IP connection. Input may be split anywhere; it does no I/O. */
#pragma once

#include "links/usb-device.h"

#define USBIP_BUS_ID "1-1"
/* Linux lets a program have this much in flight unless told otherwise. */
#define USBIP_MAX_TRANSFER (16 * 1024 * 1024)
#define USBIP_MAX_WAITING_TRANSFERS 4096

/* They must not call the session, but `print` may reply. */
typedef struct {
    void (*send)(void *data, const uint8_t *bytes, size_t length); /* to the peer */
    /* The peer asks to plug the device in. False if it cannot be had now. */
    bool (*attach)(void *data);
    /* A transfer for the printer, to be taken whole or, with false, held back. */
    bool (*print)(void *data, const uint8_t *bytes, size_t length);
} UsbipHandlers;

typedef struct UsbipSession UsbipSession;

/* It borrows the device. */
UsbipSession *usbip_session_new(UsbDevice *device, const UsbipHandlers *handlers, void *data);
void usbip_session_free(UsbipSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(UsbipSession, usbip_session_free)

/* False once the connection is to be closed, with an error if the peer broke the protocol. */
bool usbip_session_receive(UsbipSession *session, const uint8_t *bytes, size_t length,
                           GError **error);
/* Completes the transfers that can now be: call it when the printer or the device has changed. */
void usbip_session_update(UsbipSession *session);
/* From the printer. It calls no handler but `send`. */
void usbip_session_reply(UsbipSession *session, const uint8_t *bytes, size_t length);
/* The bytes of the transfers that are held back. Stop reading above USBIP_MAX_TRANSFER. */
size_t usbip_session_held(const UsbipSession *session);
