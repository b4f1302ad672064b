/* --rfc2217: a serial port over TCP. As with any serial port, one client has it at a time, and the
 * line to the printer outlasts them. */
#include "links/listener.h"
#include "links/rfc2217-session.h"
#include "links/wire.h"

typedef struct {
    Link link;
    Listener *listener;
    Channel *channel;

    /* The client, if `wire` is set. */
    int fd;
    Wire *wire;
    Rfc2217Session *session;
    bool leaving; /* it will send no more, and stays only for its replies */
} Rfc2217Link;

static void free_client(Rfc2217Link *self)
{
    if (!self->wire)
        return;
    g_clear_pointer(&self->session, rfc2217_session_free);
    g_clear_pointer(&self->wire, wire_free);
    close(self->fd);
}

static void on_ended(void *data, int error)
{
    Rfc2217Link *self = data;
    self->leaving = true;
    channel_release(self->channel);
    listener_set_paused(self->listener, false);
    link_set_clients(&self->link, 0);
}

static void on_hang_up(void *data)
{
    Rfc2217Link *self = data;
    if (self->wire && !self->leaving)
        on_ended(self, 0);
    free_client(self);
}

static void on_reply(void *data, const uint8_t *bytes, size_t length)
{
    Rfc2217Link *self = data;
    if (self->session)
        rfc2217_session_reply(self->session, bytes, length);
}

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    wire_send(((Rfc2217Link *)data)->wire, bytes, length);
}

static void on_print(void *data, const uint8_t *bytes, size_t length)
{
    Rfc2217Link *self = data;
    Handshake handshake = host_state(self->link.host)->settings.values[SETTING_HANDSHAKE];
    channel_set_host_obeys(self->channel, rfc2217_session_obeys(self->session, handshake));
    channel_receive(self->channel, bytes, length);
}

static void on_baud(void *data, int baud)
{
    channel_set_host_baud(((Rfc2217Link *)data)->channel, baud);
}

static size_t on_room(void *data)
{
    return channel_room(((Rfc2217Link *)data)->channel);
}

static void on_received(void *data, const uint8_t *bytes, size_t length)
{
    rfc2217_session_receive(((Rfc2217Link *)data)->session, bytes, length);
}

static void on_accept(Link *link, int fd, const char *peer)
{
    static const WireHandlers wire_handlers = {on_room, on_received, on_ended};
    static const Rfc2217Handlers session_handlers = {on_send, on_print, on_baud};
    Rfc2217Link *self = (Rfc2217Link *)link;
    const HostState *state = host_state(link->host);

    free_client(self);
    self->fd = fd;
    self->leaving = false;
    self->wire = wire_new(fd, &wire_handlers, self);
    self->session =
        rfc2217_session_new(&state->settings, modem_lines(state), &session_handlers, self);
    on_baud(self, (int)state->settings.values[SETTING_BAUD]);
    channel_engage(self->channel);
    listener_set_paused(self->listener, true);
    link_set_clients(link, 1);
}

static void rfc2217_update(Link *link, const HostState *now, const HostState *before)
{
    Rfc2217Link *self = (Rfc2217Link *)link;

    if (self->leaving && channel_waiting(self->channel) == 0)
        free_client(self);
    if (self->session)
        rfc2217_session_set_lines(self->session, modem_lines(now));
}

static bool rfc2217_open(Link *link, GError **error)
{
    static const PortHandlers handlers = {.send = on_reply, .hang_up = on_hang_up};
    Rfc2217Link *self = (Rfc2217Link *)link;

    self->listener = listener_new(link, on_accept, error);
    if (!self->listener)
        return false;
    g_autofree char *name = g_strconcat("rfc2217 ", link->address, NULL);
    self->channel = channel_open(link->host, name, PORT_SERIAL, &handlers, self);
    channel_release(self->channel);
    link_set_clients(link, 0);
    return true;
}

static void rfc2217_close(Link *link)
{
    Rfc2217Link *self = (Rfc2217Link *)link;
    g_clear_pointer(&self->channel, channel_abandon);
    free_client(self);
    g_clear_pointer(&self->listener, listener_free);
}

const LinkKind rfc2217_link = {
    .name = "rfc2217",
    .label = N_("Network serial port"),
    .help = N_("Be a serial port over TCP, with a baud rate and modem lines (RFC 2217)"),
    .syntax = "[HOST:]PORT",
    .suggestion = "2217",
    .size = sizeof(Rfc2217Link),
    .open = rfc2217_open,
    .close = rfc2217_close,
    .update = rfc2217_update,
};
