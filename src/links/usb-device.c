#include "links/usb-device.h"

#include "links/usb-descriptors.h"

#include <linux/usb/cdc.h>
#include <linux/usb/ch9.h>
#include <string.h>

#define MAX_UNREAD_REPLIES (1024 * 1024)
#define LINE_CODING_SIZE 7

enum { PRINTER_GET_DEVICE_ID, PRINTER_GET_PORT_STATUS, PRINTER_SOFT_RESET };
enum { PORT_NOT_ERROR = 0x08, PORT_SELECTED = 0x10, PORT_PAPER_EMPTY = 0x20 };

/* Older kernel headers lack these. */
enum { LINE_HOST_DTR = 0x01 };
enum { LINE_CARRIER = 0x01, LINE_DSR = 0x02 };

struct UsbDevice {
    UsbClass class;
    GByteArray *device_descriptor, *configuration_descriptor, *strings[N_USB_STRINGS];
    GByteArray *ieee1284_id;

    UsbStatus status;
    GByteArray *replies;
    uint8_t configuration;
    bool halted[USB_ENDPOINT_NUMBER_MASK + 1]; /* no two endpoints share a number */

    uint8_t line_coding[LINE_CODING_SIZE]; /* only to be read back: USB has no baud rate */
    bool host_dtr, closed, lines_untold;
};

typedef struct {
    uint8_t type, request;
    uint16_t value, index, length;
} Setup;

UsbDevice *usb_device_new(const UsbIdentity *identity)
{
    UsbDevice *device = g_new(UsbDevice, 1);
    *device = (UsbDevice){
        .class = identity->class,
        .device_descriptor = usb_describe_device(identity),
        .configuration_descriptor = usb_describe_configuration(identity->class),
        .ieee1284_id = usb_describe_ieee1284_id(identity),
        .replies = g_byte_array_new(),
        .line_coding = {0x80, 0x25, 0, 0, USB_CDC_1_STOP_BITS, USB_CDC_NO_PARITY, 8}, /* 9600 */
        .lines_untold = true,
    };
    for (unsigned i = 0; i < N_USB_STRINGS; i++)
        device->strings[i] = usb_describe_string(identity, i);
    return device;
}

void usb_device_free(UsbDevice *device)
{
    g_byte_array_unref(device->device_descriptor);
    g_byte_array_unref(device->configuration_descriptor);
    for (unsigned i = 0; i < N_USB_STRINGS; i++)
        g_byte_array_unref(device->strings[i]);
    g_byte_array_unref(device->ieee1284_id);
    g_byte_array_unref(device->replies);
    g_free(device);
}

void usb_device_set_status(UsbDevice *device, UsbStatus status)
{
    device->lines_untold |= status.ready != device->status.ready;
    device->status = status;
}

void usb_device_reply(UsbDevice *device, const uint8_t *bytes, size_t length)
{
    if (device->replies->len + length <= MAX_UNREAD_REPLIES)
        g_byte_array_append(device->replies, bytes, length);
}

bool usb_device_take_closed(UsbDevice *device)
{
    bool closed = device->closed;
    device->closed = false;
    return closed;
}

const GByteArray *usb_device_descriptor(const UsbDevice *device, uint8_t type)
{
    return type == USB_DT_DEVICE ? device->device_descriptor : device->configuration_descriptor;
}

static bool has_endpoint(const UsbDevice *device, unsigned address)
{
    return address == USB_ENDPOINT_JOB || address == USB_ENDPOINT_REPLIES ||
           (address == USB_ENDPOINT_LINES && device->class == USB_AS_SERIAL);
}

static bool has_interface(const UsbDevice *device, unsigned number)
{
    return number == 0 || (number == 1 && device->class == USB_AS_SERIAL);
}

bool usb_device_stalls(const UsbDevice *device, uint8_t endpoint)
{
    return !has_endpoint(device, endpoint) || device->halted[endpoint & USB_ENDPOINT_NUMBER_MASK];
}

/* Control requests. Each returns false to stall. */

static bool answer(GByteArray *data, const uint8_t *bytes, size_t length)
{
    g_byte_array_append(data, bytes, length);
    return true;
}

static bool answer_with(GByteArray *data, const GByteArray *bytes)
{
    return answer(data, bytes->data, bytes->len);
}

static bool get_descriptor(const UsbDevice *device, uint8_t type, uint8_t index, GByteArray *data)
{
    if (type == USB_DT_STRING)
        return index < N_USB_STRINGS && answer_with(data, device->strings[index]);
    return (type == USB_DT_DEVICE || type == USB_DT_CONFIG) && index == 0 &&
           answer_with(data, usb_device_descriptor(device, type));
}

static bool get_endpoint_status(const UsbDevice *device, unsigned address, GByteArray *data)
{
    unsigned number = address & USB_ENDPOINT_NUMBER_MASK;
    return (number == 0 || has_endpoint(device, address)) &&
           answer(data, (uint8_t[]){device->halted[number], 0}, 2);
}

static bool set_halt(UsbDevice *device, const Setup *setup)
{
    if (setup->value != USB_ENDPOINT_HALT || !has_endpoint(device, setup->index))
        return false;
    device->halted[setup->index & USB_ENDPOINT_NUMBER_MASK] = setup->request == USB_REQ_SET_FEATURE;
    return true;
}

static bool clear_halts(UsbDevice *device)
{
    memset(device->halted, 0, sizeof device->halted);
    return true;
}

static bool set_configuration(UsbDevice *device, unsigned value)
{
    if (value > USB_CONFIGURATION)
        return false;
    device->configuration = value;
    return clear_halts(device);
}

#define GET(recipient, request) ((USB_DIR_IN | USB_RECIP_##recipient) << 8 | (request))
#define SET(recipient, request) ((USB_DIR_OUT | USB_RECIP_##recipient) << 8 | (request))

/* A request as GET() and SET() write it. */
static unsigned request_key(const Setup *setup)
{
    return (setup->type & ~USB_TYPE_MASK) << 8 | setup->request;
}

static bool standard_request(UsbDevice *device, const Setup *setup, GByteArray *data)
{
    switch (request_key(setup)) {
    case GET(DEVICE, USB_REQ_GET_DESCRIPTOR):
        return get_descriptor(device, setup->value >> 8, setup->value & 0xFF, data);
    case GET(DEVICE, USB_REQ_GET_STATUS):
        return answer(data, (uint8_t[]){1 << USB_DEVICE_SELF_POWERED, 0}, 2);
    case GET(DEVICE, USB_REQ_GET_CONFIGURATION):
        return answer(data, &device->configuration, 1);
    case SET(DEVICE, USB_REQ_SET_CONFIGURATION):
        return set_configuration(device, setup->value);
    case SET(DEVICE, USB_REQ_SET_ADDRESS):
        return true;
    case GET(INTERFACE, USB_REQ_GET_STATUS):
        return has_interface(device, setup->index) && answer(data, (uint8_t[]){0, 0}, 2);
    case GET(INTERFACE, USB_REQ_GET_INTERFACE):
        return has_interface(device, setup->index) && answer(data, (uint8_t[]){0}, 1);
    case SET(INTERFACE, USB_REQ_SET_INTERFACE):
        return has_interface(device, setup->index) && setup->value == 0 && clear_halts(device);
    case GET(ENDPOINT, USB_REQ_GET_STATUS):
        return get_endpoint_status(device, setup->index, data);
    case SET(ENDPOINT, USB_REQ_SET_FEATURE):
    case SET(ENDPOINT, USB_REQ_CLEAR_FEATURE):
        return set_halt(device, setup);
    default:
        return false;
    }
}

static uint8_t port_status(UsbStatus status)
{
    return (status.paper_end ? PORT_PAPER_EMPTY : 0) | (status.online ? PORT_SELECTED : 0) |
           (status.error ? 0 : PORT_NOT_ERROR);
}

static bool printer_request(UsbDevice *device, const Setup *setup, GByteArray *data)
{
    switch (request_key(setup)) {
    case GET(INTERFACE, PRINTER_GET_DEVICE_ID):
        return answer_with(data, device->ieee1284_id);
    case GET(INTERFACE, PRINTER_GET_PORT_STATUS):
        return answer(data, (uint8_t[]){port_status(device->status)}, 1);
    case SET(INTERFACE, PRINTER_SOFT_RESET):
    case SET(OTHER, PRINTER_SOFT_RESET): /* as version 1.0 of the class had it */
        g_byte_array_set_size(device->replies, 0);
        return clear_halts(device);
    default:
        return false;
    }
}

static bool set_host_dtr(UsbDevice *device, bool dtr)
{
    if (device->host_dtr && !dtr) {
        /* Replies that the last program left would put the next one out of step. */
        g_byte_array_set_size(device->replies, 0);
        device->closed = true;
    }
    device->host_dtr = dtr;
    device->lines_untold = true; /* a host cannot ask, so tell it whenever it opens the port */
    return true;
}

static bool serial_request(UsbDevice *device, const Setup *setup, GByteArray *data)
{
    switch (request_key(setup)) {
    case GET(INTERFACE, USB_CDC_REQ_GET_LINE_CODING):
        return answer(data, device->line_coding, LINE_CODING_SIZE);
    case SET(INTERFACE, USB_CDC_REQ_SET_LINE_CODING):
        if (data->len != LINE_CODING_SIZE)
            return false;
        memcpy(device->line_coding, data->data, LINE_CODING_SIZE);
        return true;
    case SET(INTERFACE, USB_CDC_REQ_SET_CONTROL_LINE_STATE):
        return set_host_dtr(device, setup->value & LINE_HOST_DTR);
    case SET(INTERFACE, USB_CDC_REQ_SEND_BREAK):
        return true;
    default:
        return false;
    }
}

static bool dispatch(UsbDevice *device, const Setup *setup, GByteArray *data)
{
    switch (setup->type & USB_TYPE_MASK) {
    case USB_TYPE_STANDARD:
        return standard_request(device, setup, data);
    case USB_TYPE_CLASS:
        return device->class == USB_AS_SERIAL ? serial_request(device, setup, data)
                                              : printer_request(device, setup, data);
    default:
        return false;
    }
}

bool usb_device_control(UsbDevice *device, const uint8_t packet[USB_SETUP_SIZE], GByteArray *data)
{
    Setup setup = {packet[0], packet[1], packet[2] | packet[3] << 8, packet[4] | packet[5] << 8,
                   packet[6] | packet[7] << 8};
    bool wants_answer = setup.type & USB_DIR_IN;

    if (wants_answer)
        g_byte_array_set_size(data, 0);
    bool understood = dispatch(device, &setup, data);
    g_byte_array_set_size(data, wants_answer ? MIN(data->len, setup.length) : 0);
    return understood;
}

/* The carrier stays on, since losing it would hang up the host's port. */
static bool read_lines(UsbDevice *device, size_t length, GByteArray *data)
{
    if (!device->lines_untold)
        return false;
    device->lines_untold = false;

    /* clang-format off */
    const uint8_t notification[] = {
        USB_DIR_IN | USB_TYPE_CLASS | USB_RECIP_INTERFACE, USB_CDC_NOTIFY_SERIAL_STATE,
        0, 0, 0, 0, 2, 0, LINE_CARRIER | (device->status.ready ? LINE_DSR : 0), 0,
    };
    /* clang-format on */
    return answer(data, notification, MIN(length, sizeof notification));
}

bool usb_device_read(UsbDevice *device, uint8_t endpoint, size_t length, GByteArray *data)
{
    if (endpoint == USB_ENDPOINT_LINES)
        return read_lines(device, length, data);
    if (device->replies->len == 0)
        return false;

    length = MIN(length, device->replies->len);
    g_byte_array_append(data, device->replies->data, length);
    g_byte_array_remove_range(device->replies, 0, length);
    return true;
}
