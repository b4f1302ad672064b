/* --usbip: the printer as a USB device that `usbip attach` plugs in. */
#include "links/listener.h"
#include "links/modem-lines.h"
#include "links/usbip-session.h"
#include "links/wire.h"

#define STANDARD_PORT "3240"
#define MAX_VISITORS 16 /* connections that have not attached the device */

typedef struct Connection Connection;

typedef struct {
    Link link;
    Listener *listener;
    GQueue visitors;
    Connection *attached;
} UsbipLink;

struct Connection {
    UsbipLink *link;
    char *peer;
    int fd;
    Wire *wire;
    UsbDevice *device;
    UsbipSession *session;
    Channel *channel; /* once it is attached */
};

static void tell_state(UsbipLink *self)
{
    if (self->attached)
        link_set_state(&self->link, LINK_CONNECTED, N_("Attached by %s"), self->attached->peer);
    else
        link_set_state(&self->link, LINK_WAITING, N_("Not attached"));
}

static void connection_free(void *data)
{
    Connection *connection = data;
    g_clear_pointer(&connection->channel, channel_abandon);
    usbip_session_free(connection->session);
    usb_device_free(connection->device);
    wire_free(connection->wire);
    close(connection->fd);
    g_free(connection->peer);
    g_free(connection);
}

/* To the host this is the plug being pulled. */
static void disconnect(void *data)
{
    Connection *connection = data;
    UsbipLink *self = connection->link;

    if (self->attached == connection)
        self->attached = NULL;
    g_queue_remove(&self->visitors, connection);
    connection_free(connection);
    tell_state(self);
}

static bool is_clogged(const Connection *connection)
{
    return wire_queued(connection->wire) > WIRE_QUEUE_LIMIT;
}

static void set_status(Connection *connection, const HostState *state)
{
    ModemLines lines = modem_lines(state);
    UsbStatus status = {
        .paper_end = state->conditions & CONDITION_PAPER_END,
        .online = !(state->conditions & CONDITION_OFFLINE),
        .error = state->conditions & CONDITION_ERROR,
        .ready = lines.dtr && lines.rts, /* the serial class has no CTS */
    };
    usb_device_set_status(connection->device, status);
}

static void on_reply(void *data, const uint8_t *bytes, size_t length)
{
    Connection *connection = data;
    if (!is_clogged(connection))
        usbip_session_reply(connection->session, bytes, length);
}

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    Connection *connection = data;
    wire_send(connection->wire, bytes, length);
}

static bool on_attach(void *data)
{
    static const PortHandlers handlers = {.send = on_reply, .hang_up = disconnect};
    Connection *connection = data;
    UsbipLink *self = connection->link;
    const HostState *state = host_state(self->link.host);

    if (self->attached) {
        link_complain(&self->link, N_("%s cannot attach the printer until %s detaches it"),
                      connection->peer, self->attached->peer);
        return false;
    }
    if (!(state->conditions & CONDITION_POWERED)) {
        link_complain(&self->link, N_("%s cannot attach the printer while it is switched off"),
                      connection->peer);
        return false;
    }

    g_queue_remove(&self->visitors, connection);
    self->attached = connection;
    bool serial = state->settings.values[SETTING_USB_CLASS] == USB_AS_SERIAL;
    g_autofree char *name = g_strconcat("usbip ", self->link.address, NULL);
    connection->channel = channel_open(self->link.host, name, serial ? PORT_SERIAL : PORT_STREAM,
                                       &handlers, connection);
    set_status(connection, state);
    tell_state(self);
    return true;
}

/* The spool may thus overshoot by one transfer, which is better than splitting it. */
static bool on_print(void *data, const uint8_t *bytes, size_t length)
{
    Connection *connection = data;
    if (channel_room(connection->channel) == 0)
        return false;
    channel_receive(connection->channel, bytes, length);
    return true;
}

/* Reading goes on while transfers are held back, for status requests and unlinks. */
static size_t on_room(void *data)
{
    Connection *connection = data;
    bool full = usbip_session_held(connection->session) > USBIP_MAX_TRANSFER;
    return full || is_clogged(connection) ? 0 : SIZE_MAX;
}

static void on_received(void *data, const uint8_t *bytes, size_t length)
{
    Connection *connection = data;
    g_autoptr(GError) error = NULL;

    if (usbip_session_receive(connection->session, bytes, length, &error)) {
        if (usb_device_take_closed(connection->device))
            channel_release(connection->channel);
        return;
    }
    if (error)
        link_complain(&connection->link->link, N_("Dropped %s, because %s"), connection->peer,
                      error->message);
    disconnect(connection);
}

static void on_ended(void *data, int error)
{
    disconnect(data);
}

static UsbDevice *device_for(const HostState *state)
{
    return usb_device_new(&(UsbIdentity){
        .class = state->settings.values[SETTING_USB_CLASS],
        .vendor_id = state->settings.values[SETTING_USB_ID] >> 16,
        .product_id = state->settings.values[SETTING_USB_ID] & 0xFFFF,
        .manufacturer = state->model->manufacturer,
        .product = state->model->product,
        .serial_number = state->model->serial_number,
        .ieee1284_id = state->model->ieee1284_id,
    });
}

static void on_accept(Link *link, int fd, const char *peer)
{
    static const WireHandlers wire_handlers = {on_room, on_received, on_ended};
    static const UsbipHandlers session_handlers = {on_send, on_attach, on_print};
    UsbipLink *self = (UsbipLink *)link;

    if (self->visitors.length == MAX_VISITORS)
        disconnect(g_queue_peek_head(&self->visitors));

    Connection *connection = g_new(Connection, 1);
    *connection = (Connection){.link = self, .peer = g_strdup(peer), .fd = fd};
    connection->device = device_for(host_state(link->host));
    connection->session = usbip_session_new(connection->device, &session_handlers, connection);
    connection->wire = wire_new(fd, &wire_handlers, connection);
    wire_set_limit(connection->wire, SIZE_MAX); /* no message may be dropped: see is_clogged() */
    g_queue_push_tail(&self->visitors, connection);
}

static void usbip_update(Link *link, const HostState *now, const HostState *before)
{
    Connection *attached = ((UsbipLink *)link)->attached;
    const int64_t *values = now->settings.values, *old = before->settings.values;

    if (!attached)
        return;
    if (values[SETTING_USB_CLASS] != old[SETTING_USB_CLASS] ||
        values[SETTING_USB_ID] != old[SETTING_USB_ID]) {
        link_complain(link, N_("The printer is now another USB device; attach it again"));
        disconnect(attached);
        return;
    }
    set_status(attached, now);
    usbip_session_update(attached->session);
}

static char *attach_command(const char *address)
{
    const char *port = strrchr(address, ':') + 1;
    size_t bracket = address[0] == '[';
    g_autofree char *host = g_strndup(address + bracket, port - address - 1 - 2 * bracket);
    bool any_host = g_str_equal(host, "0.0.0.0") || g_str_equal(host, "::");
    bool standard = g_str_equal(port, STANDARD_PORT);

    return g_strdup_printf("sudo modprobe vhci-hcd && sudo usbip%s%s attach -r %s -b " USBIP_BUS_ID,
                           standard ? "" : " --tcp-port ", standard ? "" : port,
                           any_host ? "127.0.0.1" : host);
}

static bool usbip_open(Link *link, GError **error)
{
    UsbipLink *self = (UsbipLink *)link;

    self->listener = listener_new(link, on_accept, error);
    if (!self->listener)
        return false;
    link->command = attach_command(link->address);
    tell_state(self);
    return true;
}

static void usbip_close(Link *link)
{
    UsbipLink *self = (UsbipLink *)link;
    g_clear_pointer(&self->attached, connection_free);
    g_queue_clear_full(&self->visitors, connection_free);
    g_clear_pointer(&self->listener, listener_free);
}

const LinkKind usbip_link = {
    .name = "usbip",
    .label = N_("USB device"),
    .help = N_("Be a USB printer, which \"usbip attach\" plugs in"),
    .syntax = "[HOST:]PORT",
    .suggestion = STANDARD_PORT,
    .size = sizeof(UsbipLink),
    .open = usbip_open,
    .close = usbip_close,
    .update = usbip_update,
};
