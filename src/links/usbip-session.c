/* The protocol is that of Documentation/usb/usbip_protocol.rst in Linux. */
#include "links/usbip-session.h"

#include "core/error.h"

#include <linux/usb/ch9.h>
#include <string.h>

#define VERSION 0x0111
#define OPERATION_SIZE 8 /* before the device is attached */
#define COMMAND_SIZE 48  /* after */
#define PATH_SIZE 256
#define BUS_ID_SIZE 32

enum { OP_REQUEST = 0x8000, OP_IMPORT = 0x0003, OP_DEVLIST = 0x0005 };
enum { OP_OK = 0, OP_DEVICE_BUSY = 2, OP_NO_DEVICE = 4 };
enum { CMD_SUBMIT = 1, CMD_UNLINK, RET_SUBMIT, RET_UNLINK };
/* Linux's error numbers on the commonest machines, which are the protocol's on all. */
enum { STATUS_OK = 0, STATUS_NO_MEMORY = -12, STATUS_STALL = -32, STATUS_UNLINKED = -104 };

/* Offsets in a command. */
enum {
    AT_SEQUENCE = 0x04,
    AT_DIRECTION = 0x0C,
    AT_ENDPOINT = 0x10,
    AT_UNLINK_SEQUENCE = 0x14,
    AT_LENGTH = 0x18,
    AT_PACKETS = 0x20,
    AT_SETUP = 0x28,
};

typedef struct {
    uint32_t sequence, length;
    uint32_t packets; /* means nothing here, but clients differ in what they expect back */
    uint8_t endpoint; /* its address, with the direction */
    uint8_t setup[USB_SETUP_SIZE];
    GByteArray *data;
} Transfer;

struct UsbipSession {
    UsbDevice *device;
    const UsbipHandlers *handlers;
    void *data;
    bool attached;

    uint8_t header[COMMAND_SIZE];
    size_t header_length;
    Transfer *arriving; /* its header is read, but not all its data */

    /* Transfers that the device cannot complete yet, by endpoint number. */
    GQueue waiting[USB_ENDPOINT_NUMBER_MASK + 1];
    size_t n_waiting, held;
};

static void transfer_free(void *data)
{
    Transfer *transfer = data;
    g_byte_array_unref(transfer->data);
    g_free(transfer);
}

static bool is_in(const Transfer *transfer)
{
    return transfer->endpoint & USB_DIR_IN;
}

UsbipSession *usbip_session_new(UsbDevice *device, const UsbipHandlers *handlers, void *data)
{
    UsbipSession *session = g_new(UsbipSession, 1);
    *session = (UsbipSession){.device = device, .handlers = handlers, .data = data};
    return session;
}

void usbip_session_free(UsbipSession *session)
{
    for (size_t i = 0; i < G_N_ELEMENTS(session->waiting); i++)
        g_queue_clear_full(&session->waiting[i], transfer_free);
    g_clear_pointer(&session->arriving, transfer_free);
    g_free(session);
}

size_t usbip_session_held(const UsbipSession *session)
{
    return session->held;
}

/* Fields, all big-endian. */

static uint32_t header_field(const UsbipSession *session, size_t offset, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | session->header[offset + i];
    return value;
}

static void put(GByteArray *message, uint32_t value, size_t size)
{
    while (size--)
        g_byte_array_append(message, &(uint8_t){value >> 8 * size}, 1);
}

static void put_padded(GByteArray *message, const char *text, size_t size)
{
    size_t start = message->len;
    g_byte_array_set_size(message, start + size);
    strncpy((char *)message->data + start, text, size);
}

static void send_message(UsbipSession *session, const GByteArray *message)
{
    session->handlers->send(session->data, message->data, message->len);
}

/* Listing and attaching. */

static GByteArray *operation_reply(uint16_t operation, uint32_t status)
{
    GByteArray *message = g_byte_array_new();
    put(message, VERSION, 2);
    put(message, operation, 2);
    put(message, status, 4);
    return message;
}

static void put_device(GByteArray *message, const UsbDevice *device)
{
    const struct usb_device_descriptor *about =
        (const void *)usb_device_descriptor(device, USB_DT_DEVICE)->data;
    const struct usb_config_descriptor *configuration =
        (const void *)usb_device_descriptor(device, USB_DT_CONFIG)->data;

    put_padded(message, "/platen/" USBIP_BUS_ID, PATH_SIZE);
    put_padded(message, USBIP_BUS_ID, BUS_ID_SIZE);
    put(message, 1, 4); /* the bus */
    put(message, 2, 4); /* the device, after the root hub */
    put(message, USB_SPEED_FULL, 4);
    put(message, GUINT16_FROM_LE(about->idVendor), 2);
    put(message, GUINT16_FROM_LE(about->idProduct), 2);
    put(message, GUINT16_FROM_LE(about->bcdDevice), 2);
    put(message, about->bDeviceClass, 1);
    put(message, about->bDeviceSubClass, 1);
    put(message, about->bDeviceProtocol, 1);
    put(message, configuration->bConfigurationValue, 1);
    put(message, about->bNumConfigurations, 1);
    put(message, configuration->bNumInterfaces, 1);
}

static void put_interfaces(GByteArray *message, const UsbDevice *device)
{
    const GByteArray *descriptors = usb_device_descriptor(device, USB_DT_CONFIG);
    for (size_t at = 0; at < descriptors->len; at += descriptors->data[at]) {
        if (descriptors->data[at + 1] != USB_DT_INTERFACE)
            continue;
        const struct usb_interface_descriptor *interface = (const void *)(descriptors->data + at);
        put(message, interface->bInterfaceClass, 1);
        put(message, interface->bInterfaceSubClass, 1);
        put(message, interface->bInterfaceProtocol, 1);
        put(message, 0, 1);
    }
}

static void list_device(UsbipSession *session)
{
    g_autoptr(GByteArray) message = operation_reply(OP_DEVLIST, OP_OK);
    put(message, 1, 4);
    put_device(message, session->device);
    put_interfaces(message, session->device);
    send_message(session, message);
}

static void import_device(UsbipSession *session)
{
    const char *bus_id = (const char *)session->header + OPERATION_SIZE;
    bool exists = memcmp(bus_id, USBIP_BUS_ID, sizeof USBIP_BUS_ID) == 0;
    session->attached = exists && session->handlers->attach(session->data);

    uint32_t refusal = exists ? OP_DEVICE_BUSY : OP_NO_DEVICE;
    g_autoptr(GByteArray) message = operation_reply(OP_IMPORT, session->attached ? OP_OK : refusal);
    if (session->attached)
        put_device(message, session->device);
    send_message(session, message);
}

static bool run_operation(UsbipSession *session, GError **error)
{
    if (header_field(session, 0, 2) != VERSION)
        return refuse(error, "it does not speak USB/IP 1.1.1");

    switch (header_field(session, 2, 2)) {
    case OP_REQUEST | OP_DEVLIST:
        list_device(session);
        return false;
    case OP_REQUEST | OP_IMPORT:
        import_device(session);
        return session->attached;
    default:
        return refuse(error, "it asked for an unknown operation");
    }
}

/* Transfers. */

static GByteArray *command_reply(uint32_t command, uint32_t sequence, int32_t status,
                                 uint32_t length, uint32_t packets)
{
    const uint32_t fields[COMMAND_SIZE / 4] = {command, sequence, 0, 0,      0,
                                               status,  length,   0, packets};
    GByteArray *message = g_byte_array_sized_new(COMMAND_SIZE);
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        put(message, fields[i], 4);
    return message;
}

/* Answers and frees it. */
static void complete(UsbipSession *session, Transfer *transfer, int32_t status)
{
    uint32_t length = 0;
    if (status == STATUS_OK)
        length = is_in(transfer) ? MIN(transfer->data->len, transfer->length) : transfer->length;

    g_autoptr(GByteArray) message =
        command_reply(RET_SUBMIT, transfer->sequence, status, length, transfer->packets);
    if (is_in(transfer))
        g_byte_array_append(message, transfer->data->data, length);
    send_message(session, message);
    transfer_free(transfer);
}

static Transfer *stop_waiting(UsbipSession *session, GQueue *queue, GList *link)
{
    Transfer *transfer = link->data;
    g_queue_delete_link(queue, link);
    session->n_waiting--;
    session->held -= is_in(transfer) ? 0 : transfer->length;
    return transfer;
}

/* Data for the printer is taken whole or not at all, because the answer to an unlink cannot say
 * how much went through, and the host would send it again. */
static bool move_data(UsbipSession *session, Transfer *transfer)
{
    if (is_in(transfer))
        return usb_device_read(session->device, transfer->endpoint, transfer->length,
                               transfer->data);
    return transfer->length == 0 ||
           session->handlers->print(session->data, transfer->data->data, transfer->length);
}

static void update_endpoint(UsbipSession *session, unsigned number)
{
    GQueue *queue = &session->waiting[number];
    while (queue->head) {
        Transfer *transfer = queue->head->data;
        bool stalls = usb_device_stalls(session->device, transfer->endpoint);
        if (!stalls && !move_data(session, transfer))
            break;
        complete(session, stop_waiting(session, queue, queue->head),
                 stalls ? STATUS_STALL : STATUS_OK);
    }
}

void usbip_session_update(UsbipSession *session)
{
    for (size_t number = 1; number < G_N_ELEMENTS(session->waiting); number++)
        update_endpoint(session, number);
}

void usbip_session_reply(UsbipSession *session, const uint8_t *bytes, size_t length)
{
    usb_device_reply(session->device, bytes, length);
    update_endpoint(session, USB_ENDPOINT_REPLIES & USB_ENDPOINT_NUMBER_MASK);
}

static void submit(UsbipSession *session, Transfer *transfer)
{
    unsigned number = transfer->endpoint & USB_ENDPOINT_NUMBER_MASK;

    if (number == 0) {
        bool understood = usb_device_control(session->device, transfer->setup, transfer->data);
        complete(session, transfer, understood ? STATUS_OK : STATUS_STALL);
    } else if (usb_device_stalls(session->device, transfer->endpoint)) {
        complete(session, transfer, STATUS_STALL);
    } else if (session->n_waiting == USBIP_MAX_WAITING_TRANSFERS) {
        complete(session, transfer, STATUS_NO_MEMORY);
    } else {
        g_queue_push_tail(&session->waiting[number], transfer);
        session->n_waiting++;
        session->held += is_in(transfer) ? 0 : transfer->length;
    }
    usbip_session_update(session);
}

static bool cancel(UsbipSession *session, uint32_t sequence)
{
    for (size_t i = 0; i < G_N_ELEMENTS(session->waiting); i++)
        for (GList *link = session->waiting[i].head; link; link = link->next)
            if (((Transfer *)link->data)->sequence == sequence) {
                transfer_free(stop_waiting(session, &session->waiting[i], link));
                return true;
            }
    return false;
}

static void unlink_transfer(UsbipSession *session)
{
    bool cancelled = cancel(session, header_field(session, AT_UNLINK_SEQUENCE, 4));
    g_autoptr(GByteArray) message = command_reply(RET_UNLINK, header_field(session, AT_SEQUENCE, 4),
                                                  cancelled ? STATUS_UNLINKED : STATUS_OK, 0, 0);
    send_message(session, message);
}

static bool begin_transfer(UsbipSession *session, GError **error)
{
    uint32_t direction = header_field(session, AT_DIRECTION, 4);
    uint32_t number = header_field(session, AT_ENDPOINT, 4);
    uint32_t length = header_field(session, AT_LENGTH, 4);

    if (direction > 1 || number > USB_ENDPOINT_NUMBER_MASK)
        return refuse(error, "it named an endpoint that no USB device can have");
    if (direction == 0 && length > USBIP_MAX_TRANSFER)
        return refuse(error, "it began a transfer of %u bytes, and the limit is %d", length,
                      USBIP_MAX_TRANSFER);

    Transfer *transfer = g_new(Transfer, 1);
    *transfer = (Transfer){
        .sequence = header_field(session, AT_SEQUENCE, 4),
        .length = length,
        .packets = header_field(session, AT_PACKETS, 4),
        .endpoint = number | (direction ? USB_DIR_IN : USB_DIR_OUT),
        .data = g_byte_array_new(),
    };
    memcpy(transfer->setup, session->header + AT_SETUP, USB_SETUP_SIZE);
    if (is_in(transfer) || length == 0)
        submit(session, transfer);
    else
        session->arriving = transfer;
    return true;
}

static bool run_command(UsbipSession *session, GError **error)
{
    switch (header_field(session, 0, 4)) {
    case CMD_SUBMIT:
        return begin_transfer(session, error);
    case CMD_UNLINK:
        unlink_transfer(session);
        return true;
    default:
        return refuse(error, "it sent an unknown command");
    }
}

/* Framing. Each take_ function returns how many bytes it has used. */

static size_t header_size(const UsbipSession *session)
{
    if (session->attached)
        return COMMAND_SIZE;
    bool names_device = session->header_length >= OPERATION_SIZE &&
                        header_field(session, 2, 2) == (OP_REQUEST | OP_IMPORT);
    return OPERATION_SIZE + (names_device ? BUS_ID_SIZE : 0);
}

static size_t take_header(UsbipSession *session, const uint8_t *bytes, size_t length)
{
    length = MIN(length, header_size(session) - session->header_length);
    memcpy(session->header + session->header_length, bytes, length);
    session->header_length += length;
    return length;
}

static size_t take_data(UsbipSession *session, const uint8_t *bytes, size_t length)
{
    Transfer *transfer = session->arriving;
    length = MIN(length, transfer->length - transfer->data->len);
    g_byte_array_append(transfer->data, bytes, length);
    if (transfer->data->len == transfer->length)
        submit(session, g_steal_pointer(&session->arriving));
    return length;
}

bool usbip_session_receive(UsbipSession *session, const uint8_t *bytes, size_t length,
                           GError **error)
{
    for (size_t at = 0; at < length;) {
        at += (session->arriving ? take_data : take_header)(session, bytes + at, length - at);
        if (session->header_length < header_size(session))
            continue;
        session->header_length = 0;
        if (!(session->attached ? run_command : run_operation)(session, error))
            return false;
    }
    return true;
}
