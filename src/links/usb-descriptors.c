#include "links/usb-descriptors.h"

#include <linux/usb/cdc.h>
#include <linux/usb/ch9.h>
#include <string.h>

#define PACKET_SIZE 64 /* the most at full speed */
#define PRINTER_SUBCLASS 1
#define PRINTER_BIDIRECTIONAL 2
#define US_ENGLISH 0x0409
#define MAX_STRING_UNITS 126 /* a descriptor's length is one byte */
#define MAX_IEEE1284_ID 1000 /* Linux reads 1023 bytes at most */

#define WORD(value) ((value) % 256), ((value) / 256)
#define INTERFACE(number, endpoints, class, subclass, protocol)                                    \
    USB_DT_INTERFACE_SIZE, USB_DT_INTERFACE, number, 0, endpoints, class, subclass, protocol, 0
#define ENDPOINT(address, type, size, interval)                                                    \
    USB_DT_ENDPOINT_SIZE, USB_DT_ENDPOINT, address, type, WORD(size), interval

/* clang-format off */
static const uint8_t printer_interfaces[] = {
    INTERFACE(0, 2, USB_CLASS_PRINTER, PRINTER_SUBCLASS, PRINTER_BIDIRECTIONAL),
    ENDPOINT(USB_ENDPOINT_JOB, USB_ENDPOINT_XFER_BULK, PACKET_SIZE, 0),
    ENDPOINT(USB_ENDPOINT_REPLIES, USB_ENDPOINT_XFER_BULK, PACKET_SIZE, 0),
};

/* It claims no AT commands, so that a modem manager has no reason to print its probes. */
static const uint8_t serial_interfaces[] = {
    INTERFACE(0, 1, USB_CLASS_COMM, USB_CDC_SUBCLASS_ACM, USB_CDC_PROTO_NONE),
    5, USB_DT_CS_INTERFACE, USB_CDC_HEADER_TYPE, WORD(0x0110),
    5, USB_DT_CS_INTERFACE, USB_CDC_CALL_MANAGEMENT_TYPE, 0, 1,
    4, USB_DT_CS_INTERFACE, USB_CDC_ACM_TYPE, USB_CDC_CAP_LINE | USB_CDC_CAP_BRK,
    5, USB_DT_CS_INTERFACE, USB_CDC_UNION_TYPE, 0, 1,
    ENDPOINT(USB_ENDPOINT_LINES, USB_ENDPOINT_XFER_INT, 16, 10),
    INTERFACE(1, 2, USB_CLASS_CDC_DATA, 0, 0),
    ENDPOINT(USB_ENDPOINT_JOB, USB_ENDPOINT_XFER_BULK, PACKET_SIZE, 0),
    ENDPOINT(USB_ENDPOINT_REPLIES, USB_ENDPOINT_XFER_BULK, PACKET_SIZE, 0),
};
/* clang-format on */

static GByteArray *join(const uint8_t *head, size_t head_length, const void *body, size_t length)
{
    GByteArray *descriptor = g_byte_array_append(g_byte_array_new(), head, head_length);
    return g_byte_array_append(descriptor, body, length);
}

GByteArray *usb_describe_device(const UsbIdentity *identity)
{
    uint8_t class = identity->class == USB_AS_SERIAL ? USB_CLASS_COMM : USB_CLASS_PER_INTERFACE;
    /* clang-format off */
    const uint8_t descriptor[] = {
        USB_DT_DEVICE_SIZE, USB_DT_DEVICE, WORD(0x0200), class, 0, 0, PACKET_SIZE,
        WORD(identity->vendor_id), WORD(identity->product_id), WORD(0x0100),
        USB_STRING_MANUFACTURER, USB_STRING_PRODUCT, USB_STRING_SERIAL_NUMBER, 1,
    };
    /* clang-format on */
    return g_byte_array_append(g_byte_array_new(), descriptor, sizeof descriptor);
}

GByteArray *usb_describe_configuration(UsbClass class)
{
    bool serial = class == USB_AS_SERIAL;
    size_t length = serial ? sizeof serial_interfaces : sizeof printer_interfaces;
    /* clang-format off */
    const uint8_t head[] = {
        USB_DT_CONFIG_SIZE, USB_DT_CONFIG, WORD(USB_DT_CONFIG_SIZE + length), serial ? 2 : 1,
        USB_CONFIGURATION, 0, USB_CONFIG_ATT_ONE | USB_CONFIG_ATT_SELFPOWER, 1 /* 2 mA */,
    };
    /* clang-format on */
    return join(head, sizeof head, serial ? serial_interfaces : printer_interfaces, length);
}

static GByteArray *describe_units(gunichar2 *units, size_t count)
{
    const uint8_t head[] = {2 + 2 * count, USB_DT_STRING};
    for (size_t i = 0; i < count; i++)
        units[i] = GUINT16_TO_LE(units[i]);
    return join(head, sizeof head, units, 2 * count);
}

GByteArray *usb_describe_string(const UsbIdentity *identity, unsigned index)
{
    if (index == USB_STRING_LANGUAGES)
        return describe_units((gunichar2[]){US_ENGLISH}, 1);

    const char *texts[N_USB_STRINGS] = {
        [USB_STRING_MANUFACTURER] = identity->manufacturer,
        [USB_STRING_PRODUCT] = identity->product,
        [USB_STRING_SERIAL_NUMBER] = identity->serial_number,
    };
    g_autofree char *text = g_utf8_make_valid(texts[index] ? texts[index] : "", -1);
    long count = 0;
    g_autofree gunichar2 *units = g_utf8_to_utf16(text, -1, NULL, &count, NULL);
    return describe_units(units, MIN(count, MAX_STRING_UNITS));
}

GByteArray *usb_describe_ieee1284_id(const UsbIdentity *identity)
{
    const char *id = identity->ieee1284_id ? identity->ieee1284_id : "";
    size_t length = strnlen(id, MAX_IEEE1284_ID);
    /* Unlike all else in USB this length is big-endian, and it counts itself. */
    const uint8_t head[] = {(length + 2) / 256, (length + 2) % 256};
    return join(head, sizeof head, id, length);
}
