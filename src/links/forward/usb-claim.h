/* Finding a real printer on USB, and taking it over from the kernel's driver. */
#pragma once

#include <glib.h>
#include <libusb.h>
#include <stdbool.h>

typedef struct {
    libusb_context *context;
    libusb_device_handle *handle;
    int interface, alternate;
    uint8_t out, in; /* bulk endpoints; `in` is 0 if it has none */
} UsbClaim;

/* "04b8:0202" */
bool usb_claim_is_address(const char *address);
/* Of the devices that have a printer-class interface. */
GStrv usb_claim_list(void);

/* The first device with these ids that can be had. */
UsbClaim *usb_claim_new(const char *address, GError **error);
/* Gives it back to the kernel's driver. No transfer may be under way. */
void usb_claim_free(UsbClaim *claim);
