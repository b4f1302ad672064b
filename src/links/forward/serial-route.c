/* A real printer on a serial line, set up as Platen's own. Here Platen is the host. */
#include "links/forward/pump.h"
#include "links/serial-line.h"

/* Linux cannot stop output on DSR, so little is queued at a time: no more than a printer still
 * takes after it says that it is busy. */
#define WINDOW 64

typedef struct {
    Forwarder *forwarder;
    SerialLine *line;
    Pump *pump;
} SerialRoute;

static bool serial_is_address(const char *address)
{
    return address[0] != '\0';
}

static size_t window(void *data)
{
    SerialRoute *route = data;

    switch (forwarder_settings(route->forwarder)->values[SETTING_HANDSHAKE]) {
    case HANDSHAKE_DTR:
        return serial_line_inputs(route->line).dtr ? WINDOW : 0;
    case HANDSHAKE_RTS:
        return serial_line_inputs(route->line).rts ? WINDOW : 0;
    default:
        return WINDOW;
    }
}

static bool configure(SerialLine *line, const Settings *settings, GError **error)
{
    bool obeys_xoff = settings->values[SETTING_HANDSHAKE] == HANDSHAKE_XON_XOFF;
    return serial_line_configure(line, settings, obeys_xoff, error);
}

static void *serial_open(Forwarder *forwarder, const char *address, GError **error)
{
    g_autoptr(SerialLine) line =
        serial_line_open(address, forwarder_serial_memory(forwarder), error);
    if (!line || !configure(line, forwarder_settings(forwarder), error))
        return NULL;
    serial_line_set_outputs(line, (ModemLines){true, true});

    SerialRoute *route = g_new(SerialRoute, 1);
    *route = (SerialRoute){forwarder, g_steal_pointer(&line)};
    route->pump = pump_new(forwarder, serial_line_fd(route->line), N_("Unplugged"), window, route);
    forwarder_connected(forwarder);
    return route;
}

static void serial_close(void *data)
{
    SerialRoute *route = data;
    pump_free(route->pump);
    serial_line_close(route->line);
    g_free(route);
}

static void serial_wake(void *data)
{
    pump_run(((SerialRoute *)data)->pump);
}

static void serial_configure(void *data)
{
    SerialRoute *route = data;
    g_autoptr(GError) error = NULL;

    if (!configure(route->line, forwarder_settings(route->forwarder), &error))
        forwarder_lost(route->forwarder, error->message);
}

const RouteKind serial_route_kind = {
    .scheme = "serial:",
    .is_address = serial_is_address,
    .open = serial_open,
    .close = serial_close,
    .wake = serial_wake,
    .list = serial_line_list,
    .configure = serial_configure,
};
