/* The printer as a USB device: its descriptors, its control requests and what it has to send.
 * It is either of the printer class or a CDC-ACM serial port, and does no I/O. */
#pragma once

#include "core/device/settings.h"

#include <stdbool.h>

#define USB_SETUP_SIZE 8

/* Endpoint addresses. Only the serial class has the last. */
enum { USB_ENDPOINT_JOB = 0x01, USB_ENDPOINT_REPLIES = 0x82, USB_ENDPOINT_LINES = 0x83 };

typedef struct {
    UsbClass class;
    uint16_t vendor_id, product_id;
    const char *manufacturer, *product, *serial_number; /* in UTF-8 */
    const char *ieee1284_id;
} UsbIdentity;

typedef struct {
    bool paper_end, online, error; /* the printer class's port status */
    bool ready;                    /* the serial class's DSR */
} UsbStatus;

typedef struct UsbDevice UsbDevice;

UsbDevice *usb_device_new(const UsbIdentity *identity);
void usb_device_free(UsbDevice *device);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(UsbDevice, usb_device_free)

/* The printer's side. */

void usb_device_set_status(UsbDevice *device, UsbStatus status);
/* Keeps a reply until the host reads it. If the host never does, later ones are dropped. */
void usb_device_reply(UsbDevice *device, const uint8_t *bytes, size_t length);
/* Whether the host has closed the serial port since the last call. */
bool usb_device_take_closed(UsbDevice *device);

/* The host's side. */

/* USB_DT_DEVICE, or USB_DT_CONFIG with all that belongs to it. */
const GByteArray *usb_device_descriptor(const UsbDevice *device, uint8_t type);
/* `data` holds what the host sent with the request, and then the answer. False is a stall. */
bool usb_device_control(UsbDevice *device, const uint8_t packet[USB_SETUP_SIZE], GByteArray *data);
/* True for an endpoint that is halted, or that the device does not have. */
bool usb_device_stalls(const UsbDevice *device, uint8_t endpoint);
/* Appends at most `length` bytes from an IN endpoint. False if it has nothing to send yet. */
bool usb_device_read(UsbDevice *device, uint8_t endpoint, size_t length, GByteArray *data);
