/* How the printer describes itself to a USB host. Each function returns a new array. */
#pragma once

#include "links/usb-device.h"

enum {
    USB_STRING_LANGUAGES,
    USB_STRING_MANUFACTURER,
    USB_STRING_PRODUCT,
    USB_STRING_SERIAL_NUMBER,
    N_USB_STRINGS,
};

#define USB_CONFIGURATION 1

GByteArray *usb_describe_device(const UsbIdentity *identity);
GByteArray *usb_describe_configuration(UsbClass class);
GByteArray *usb_describe_string(const UsbIdentity *identity, unsigned index);
/* The answer to the printer class's GET_DEVICE_ID. */
GByteArray *usb_describe_ieee1284_id(const UsbIdentity *identity);
