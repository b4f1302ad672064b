/* --serial: the printer at the end of a real serial line. */
#include "links/link.h"
#include "links/path-watch.h"
#include "links/serial-line.h"
#include "links/wire.h"

#include <gio/gio.h>
#include <termios.h>

typedef struct {
    Link link;
    Channel *channel; /* it outlasts an unplugged device, as a printer's buffer would */
    SerialLine *line;
    Wire *wire;
    ModemLines told;
    SerialMemory memory;
    PathWatch *watch; /* while there is no line */
} SerialLink;

static void unplug(SerialLink *self)
{
    g_clear_pointer(&self->wire, wire_free);
    g_clear_pointer(&self->line, serial_line_close);
}

static void tell_settings(SerialLink *self, const Settings *settings)
{
    static const char parities[] = {[PARITY_NONE] = 'N', [PARITY_EVEN] = 'E', [PARITY_ODD] = 'O'};
    static const char *const handshakes[] = {[HANDSHAKE_DTR] = "DTR/DSR",
                                             [HANDSHAKE_RTS] = "RTS/CTS",
                                             [HANDSHAKE_XON_XOFF] = "XON/XOFF"};
    Handshake handshake = settings->values[SETTING_HANDSHAKE];
    bool works = handshake == HANDSHAKE_XON_XOFF || serial_line_has_modem_lines(self->line);

    link_set_state(&self->link, LINK_CONNECTED, N_("Open at %d baud, 8%c1, %s"),
                   (int)settings->values[SETTING_BAUD], parities[settings->values[SETTING_PARITY]],
                   works ? handshakes[handshake] : N_("no modem lines"));
}

static bool configure(SerialLink *self, GError **error)
{
    const HostState *state = host_state(self->link.host);

    if (!serial_line_configure(self->line, &state->settings, false, error))
        return false;
    self->told = modem_lines(state);
    serial_line_set_outputs(self->line, self->told);
    tell_settings(self, &state->settings);
    return true;
}

static size_t on_room(void *data)
{
    return channel_room(((SerialLink *)data)->channel);
}

static void on_received(void *data, const uint8_t *bytes, size_t length)
{
    channel_receive(((SerialLink *)data)->channel, bytes, length);
}

static void on_ended(void *data, int number);

static bool plug_in(SerialLink *self, GError **error)
{
    static const WireHandlers handlers = {on_room, on_received, on_ended};

    self->line = serial_line_open(self->link.argument, &self->memory, error);
    if (!self->line || !configure(self, error)) {
        unplug(self);
        return false;
    }
    self->wire = wire_new(serial_line_fd(self->line), &handlers, self);
    return true;
}

static void look_again(void *data)
{
    SerialLink *self = data;
    g_autoptr(GError) error = NULL;

    if (plug_in(self, &error)) {
        g_clear_pointer(&self->watch, path_watch_free);
        channel_engage(self->channel);
    } else if (error->domain != G_IO_ERROR || error->code == G_IO_ERROR_ADDRESS_IN_USE) {
        link_set_state(&self->link, LINK_IN_TROUBLE, "%s", error->message); /* back, but unusable */
    }
}

static void on_ended(void *data, int number)
{
    SerialLink *self = data;
    g_autoptr(GError) error = NULL;

    unplug(self);
    channel_release(self->channel);
    self->watch = path_watch_new(self->link.argument, look_again, self, &error);
    if (!self->watch) {
        link_set_state(&self->link, LINK_IN_TROUBLE, N_("Unplugged. %s"), error->message);
        return;
    }
    link_set_state(&self->link, LINK_IN_TROUBLE, N_("Unplugged; it is reopened when it returns"));
    look_again(self);
}

static void on_reply(void *data, const uint8_t *bytes, size_t length)
{
    SerialLink *self = data;
    if (self->wire)
        wire_send(self->wire, bytes, length);
}

static void serial_update(Link *link, const HostState *now, const HostState *before)
{
    SerialLink *self = (SerialLink *)link;
    g_autoptr(GError) error = NULL;
    ModemLines lines = modem_lines(now);

    if (!self->line)
        return;
    if (serial_settings_differ(&now->settings, &before->settings) && !configure(self, &error))
        link_set_state(link, LINK_IN_TROUBLE, "%s", error->message);
    if (lines.dtr != self->told.dtr || lines.rts != self->told.rts)
        serial_line_set_outputs(self->line, lines);
    self->told = lines;
}

static void serial_reset(Link *link)
{
    SerialLink *self = (SerialLink *)link;
    if (!self->line)
        return;
    tcflush(serial_line_fd(self->line), TCIFLUSH);
    wire_drop_queue(self->wire);
}

static bool serial_open(Link *link, GError **error)
{
    static const PortHandlers handlers = {.send = on_reply};
    SerialLink *self = (SerialLink *)link;

    link->address = g_strdup(link->argument);
    if (!plug_in(self, error))
        return false;
    g_autofree char *name = g_strconcat("serial ", link->address, NULL);
    self->channel = channel_open(link->host, name, PORT_SERIAL, &handlers, self);
    return true;
}

static void serial_close(Link *link)
{
    SerialLink *self = (SerialLink *)link;
    g_clear_pointer(&self->channel, channel_abandon);
    g_clear_pointer(&self->watch, path_watch_free);
    unplug(self);
}

const LinkKind serial_link = {
    .name = "serial",
    .label = N_("Serial port"),
    .help = N_("Listen on a serial port, with a null-modem cable to the host"),
    .syntax = "DEVICE",
    .size = sizeof(SerialLink),
    .open = serial_open,
    .close = serial_close,
    .update = serial_update,
    .reset = serial_reset,
    .list_choices = serial_line_list,
};
