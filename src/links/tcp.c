/* Raw TCP, as on a network printer's port 9100. Each connection is a channel of its own. */
#include "core/error.h"
#include "links/listener.h"
#include "links/wire.h"

#include <errno.h>
#include <unistd.h>

/* Past either, new clients wait in the kernel's queue, and lose nothing. */
#define MAX_CONNECTIONS 256
#define MAX_WAITING_JOBS 10000

typedef struct {
    Link link;
    Listener *listener;
    GQueue connections; /* oldest first */
    bool full;
} TcpLink;

typedef struct {
    TcpLink *tcp;
    int fd;
    Wire *wire;
    Channel *channel; /* NULL once its job is done, while its last replies are sent */
    bool ended;       /* the client has finished sending, and may have gone */
    bool deaf;
} Connection;

static void connection_free(void *data)
{
    Connection *connection = data;
    g_clear_pointer(&connection->channel, channel_abandon);
    wire_free(connection->wire);
    close(connection->fd);
    g_free(connection);
}

static Connection *oldest_ended(TcpLink *tcp)
{
    for (GList *node = tcp->connections.head; node; node = node->next) {
        Connection *connection = node->data;
        if (connection->ended)
            return connection;
    }
    return NULL;
}

/* Jobs that wait for paper must not shut out the client that asks why, so at the limit they give
 * up their sockets. They still print. */
static void regulate(TcpLink *tcp)
{
    Connection *spare = tcp->connections.length >= MAX_CONNECTIONS ? oldest_ended(tcp) : NULL;
    if (spare) {
        g_queue_remove(&tcp->connections, spare);
        connection_free(spare);
    }

    bool was_full = tcp->full;
    tcp->full = tcp->connections.length >= MAX_CONNECTIONS ||
                host_count_channels(tcp->link.host) >= MAX_WAITING_JOBS;
    if (tcp->full && !was_full)
        link_complain(&tcp->link,
                      "the limit is %d connections and %d waiting jobs, so new clients "
                      "must wait for one to finish",
                      MAX_CONNECTIONS, MAX_WAITING_JOBS);
    listener_set_paused(tcp->listener, tcp->full);
}

static void disconnect(void *data)
{
    Connection *connection = data;
    TcpLink *tcp = connection->tcp;
    g_queue_remove(&tcp->connections, connection);
    connection_free(connection);
    link_set_clients(&tcp->link, tcp->connections.length);
}

static size_t get_room(void *data)
{
    Connection *connection = data;
    return channel_room(connection->channel);
}

static void on_received(void *data, const uint8_t *bytes, size_t length)
{
    Connection *connection = data;
    channel_receive(connection->channel, bytes, length);
}

static void on_ended(void *data, int error)
{
    Connection *connection = data;
    if (error == ECONNRESET)
        link_complain(&connection->tcp->link,
                      "a client reset its connection, so the end of its job may be lost; have it "
                      "read its replies before it closes");
    connection->ended = true;
    channel_close(connection->channel);
}

static void disconnect_if_done(void *data)
{
    Connection *connection = data;
    if (!connection->channel && wire_queued(connection->wire) == 0)
        disconnect(connection);
}

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    Connection *connection = data;
    if (wire_send(connection->wire, bytes, length) || connection->deaf)
        return;
    connection->deaf = true;
    link_complain(&connection->tcp->link, "a client does not read its replies, so some are lost");
}

static void on_closed(void *data)
{
    Connection *connection = data;
    connection->channel = NULL;
    disconnect_if_done(connection);
}

static void on_accept(Link *link, int fd, const char *peer)
{
    static const WireHandlers wire_handlers = {get_room, on_received, on_ended, disconnect_if_done};
    static const PortHandlers port_handlers = {on_send, disconnect, on_closed};

    if (!(host_state(link->host)->conditions & CONDITION_POWERED)) {
        close(fd);
        return;
    }

    TcpLink *tcp = (TcpLink *)link;
    Connection *connection = g_new0(Connection, 1);
    connection->tcp = tcp;
    connection->fd = fd;
    connection->channel =
        channel_open(link->host, link->kind->name, PORT_STREAM, &port_handlers, connection);
    connection->wire = wire_new(fd, &wire_handlers, connection);
    g_queue_push_tail(&tcp->connections, connection);
    regulate(tcp);
    link_set_clients(link, tcp->connections.length);
}

static bool tcp_open(Link *link, GError **error)
{
    TcpLink *tcp = (TcpLink *)link;
    tcp->listener = listener_new(link, on_accept, error);
    link_set_clients(link, 0);
    return tcp->listener != NULL;
}

static void tcp_close(Link *link)
{
    TcpLink *tcp = (TcpLink *)link;
    g_clear_pointer(&tcp->listener, listener_free);
    g_queue_clear_full(&tcp->connections, connection_free);
}

static void tcp_update(Link *link, const HostState *now, const HostState *before)
{
    regulate((TcpLink *)link);
}

const LinkKind tcp_link = {
    .name = "tcp",
    .label = N_("Network"),
    .help = N_("Take jobs over raw TCP, as a network printer does"),
    .syntax = "[HOST:]PORT",
    .suggestion = "9100",
    .size = sizeof(TcpLink),
    .open = tcp_open,
    .close = tcp_close,
    .update = tcp_update,
};
