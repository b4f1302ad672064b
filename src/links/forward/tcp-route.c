/* A real printer on the network. The connection is kept, so that automatic status comes through. */
#include "links/forward/alarm.h"
#include "links/forward/pump.h"

#include <gio/gio.h>
#include <netinet/in.h>
#include <netinet/tcp.h>

#define RAW_PRINTING_PORT 9100
#define CONNECT_TIMEOUT_S 5
/* A printer may turn a client away by accepting and then closing. Its kernel acknowledges what is
 * sent meanwhile, which would pass for delivered, so a new connection must first last this long. */
#define TRIAL (200 * G_TIME_SPAN_MILLISECOND)

typedef struct {
    Forwarder *forwarder;
    GCancellable *connecting;
    GSocketConnection *connection;
    Pump *pump;
    Alarm *trial;
} TcpRoute;

static bool tcp_is_address(const char *address)
{
    g_autoptr(GSocketConnectable) parsed =
        g_network_address_parse(address, RAW_PRINTING_PORT, NULL);
    if (!parsed)
        return false;
    const char *host = g_network_address_get_hostname(G_NETWORK_ADDRESS(parsed));
    /* A number alone is a port that has lost its host, which the resolver would take for one. */
    return host[strspn(host, "0123456789")] != '\0' &&
           g_network_address_get_port(G_NETWORK_ADDRESS(parsed)) != 0;
}

static GInetAddress *host_of(GSocketAddress *address)
{
    return g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(address));
}

/* An easy mistake, as Platen and printers both use port 9100, and a job would go round for ever. */
static bool leads_back_here(Host *host, GSocket *socket)
{
    g_autoptr(GSocketAddress) near = g_socket_get_local_address(socket, NULL);
    g_autoptr(GSocketAddress) far = g_socket_get_remote_address(socket, NULL);
    if (!near || !far)
        return false;

    g_autofree char *address = g_socket_connectable_to_string(G_SOCKET_CONNECTABLE(far));
    g_autofree char *any_ipv4 = g_strconcat("0.0.0.0", strrchr(address, ':'), NULL);
    g_autofree char *any_ipv6 = g_strconcat("[::]", strrchr(address, ':'), NULL);
    bool is_local = g_inet_address_get_is_loopback(host_of(far)) ||
                    g_inet_address_equal(host_of(near), host_of(far));
    return link_is_open_at(host, address) ||
           (is_local && (link_is_open_at(host, any_ipv4) || link_is_open_at(host, any_ipv6)));
}

static void on_connected(GObject *client, GAsyncResult *result, void *data)
{
    g_autoptr(GError) error = NULL;
    GSocketConnection *connection =
        g_socket_client_connect_to_host_finish(G_SOCKET_CLIENT(client), result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return; /* and the route is gone */

    TcpRoute *route = data;
    if (!connection) {
        forwarder_lost(route->forwarder, error->message);
        return;
    }
    GSocket *socket = g_socket_connection_get_socket(connection);
    route->connection = connection;
    if (leads_back_here(forwarder_host(route->forwarder), socket)) {
        forwarder_lost(route->forwarder, N_("That is Platen's own address, not a printer's"));
        return;
    }
    g_socket_set_keepalive(socket, TRUE);
    g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
    route->pump = pump_new(route->forwarder, g_socket_get_fd(socket), NULL, NULL, NULL);
    alarm_set(route->trial, g_get_monotonic_time() + TRIAL);
}

static void on_trial_passed(void *forwarder)
{
    forwarder_connected(forwarder);
}

static void *tcp_open(Forwarder *forwarder, const char *address, GError **error)
{
    TcpRoute *route = g_new(TcpRoute, 1);
    *route = (TcpRoute){.forwarder = forwarder, .connecting = g_cancellable_new()};
    route->trial = alarm_new(on_trial_passed, forwarder);

    g_autoptr(GSocketClient) client = g_socket_client_new();
    g_socket_client_set_enable_proxy(client, FALSE);
    g_socket_client_set_timeout(client, CONNECT_TIMEOUT_S);
    g_socket_client_connect_to_host_async(client, address, RAW_PRINTING_PORT, route->connecting,
                                          on_connected, route);
    return route;
}

static void tcp_close(void *data)
{
    TcpRoute *route = data;
    g_cancellable_cancel(route->connecting);
    g_object_unref(route->connecting);
    g_clear_pointer(&route->pump, pump_free);
    alarm_free(route->trial);
    g_clear_object(&route->connection);
    g_free(route);
}

static void tcp_wake(void *data)
{
    pump_run(((TcpRoute *)data)->pump);
}

const RouteKind tcp_route_kind = {
    .scheme = "tcp:",
    .is_address = tcp_is_address,
    .open = tcp_open,
    .close = tcp_close,
    .wake = tcp_wake,
};
