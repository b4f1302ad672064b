#include "links/listener.h"

#include "core/error.h"

#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#define DEFAULT_HOST "127.0.0.1"
#define BACKLOG 1024
/* A client that closes with a reply unread loses what its kernel has yet to send, so ours is to
 * take a whole job at once. It grants no more than net.core.rmem_max. */
#define RECEIVE_BUFFER (4 << 20)
#define RETRY_AFTER G_TIME_SPAN_SECOND

struct Listener {
    GSource source;
    void (*accept)(void *data, int fd, const char *peer);
    void *data;
    Link *link; /* if it is a link's */
    ListenerAccept link_accept;
    GSocket *socket;
    void *tag;
    bool paused;
    bool starved; /* of descriptors or memory, and waiting to try again */
};

static GInetAddress *resolve(const char *host, GError **error)
{
    GInetAddress *address =
        g_inet_address_new_from_string(g_str_equal(host, "localhost") ? DEFAULT_HOST : host);
    if (address)
        return address;

    g_autoptr(GResolver) resolver = g_resolver_get_default();
    GList *found = g_resolver_lookup_by_name(resolver, host, NULL, NULL);
    if (!found) {
        refuse(error, "cannot find the host \"%s\"; give an address of this machine, or 0.0.0.0",
               host);
        return NULL;
    }
    address = g_object_ref(found->data);
    g_resolver_free_addresses(found);
    return address;
}

static GSocketAddress *parse_address(const char *text, GError **error)
{
    const char *colon = strrchr(text, ':');
    guint64 port;
    if (!g_ascii_string_to_unsigned(colon ? colon + 1 : text, 10, 0, UINT16_MAX, &port, NULL)) {
        refuse(error, "\"%s\" is not [HOST:]PORT, with a port from 0 to 65535", text);
        return NULL;
    }

    g_autofree char *host = NULL;
    if (!colon || colon == text)
        host = g_strdup(DEFAULT_HOST);
    else if (text[0] == '[' && colon[-1] == ']')
        host = g_strndup(text + 1, colon - text - 2);
    else
        host = g_strndup(text, colon - text);
    g_autoptr(GInetAddress) address = resolve(host, error);
    return address ? g_inet_socket_address_new(address, port) : NULL;
}

static char *format_address(GSocketAddress *address)
{
    return g_socket_connectable_to_string(G_SOCKET_CONNECTABLE(address));
}

static void explain_failure(GSocketAddress *address, const GError *cause, GError **error)
{
    const char *reason = cause->message;
    if (cause->code == G_IO_ERROR_ADDRESS_IN_USE)
        reason = N_("the port is in use; name another, or 0 for any free one");
    else if (cause->code == G_IO_ERROR_PERMISSION_DENIED)
        reason = N_("permission denied; use a port from 1024 up");
    g_autofree char *name = format_address(address);
    g_set_error(error, cause->domain, cause->code, "cannot listen on %s: %s", name, reason);
}

GSocket *listen_on(const char *host_and_port, GError **error)
{
    g_autoptr(GSocketAddress) address = parse_address(host_and_port, error);
    if (!address)
        return NULL;

    g_autoptr(GError) cause = NULL;
    g_autoptr(GSocket) socket = g_socket_new(g_socket_address_get_family(address),
                                             G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, &cause);
    if (socket) {
        g_socket_set_listen_backlog(socket, BACKLOG);
        if (g_socket_bind(socket, address, TRUE, &cause) && g_socket_listen(socket, &cause))
            return g_steal_pointer(&socket);
    }
    explain_failure(address, cause, error);
    return NULL;
}

char *listen_address(GSocket *socket)
{
    g_autoptr(GSocketAddress) address = g_socket_get_local_address(socket, NULL);
    return format_address(address);
}

static void set_option(int fd, int level, int name, int value)
{
    setsockopt(fd, level, name, &value, sizeof value);
}

static void tune(int fd)
{
    set_option(fd, IPPROTO_TCP, TCP_NODELAY, 1);
    /* A client that vanishes without a word is found out in two minutes. */
    set_option(fd, SOL_SOCKET, SO_KEEPALIVE, 1);
    set_option(fd, IPPROTO_TCP, TCP_KEEPIDLE, 60);
    set_option(fd, IPPROTO_TCP, TCP_KEEPINTVL, 10);
    set_option(fd, IPPROTO_TCP, TCP_KEEPCNT, 6);
}

static void poll_if_wanted(Listener *listener)
{
    bool wanted = !listener->paused && !listener->starved;
    g_source_modify_unix_fd(&listener->source, listener->tag, wanted ? G_IO_IN : 0);
}

static void set_starved(Listener *listener, bool starved)
{
    if (!starved && !listener->starved)
        return;
    if (!listener->starved && listener->link)
        link_complain(listener->link, "new clients must wait: %s", g_strerror(errno));
    listener->starved = starved;
    g_source_set_ready_time(&listener->source, starved ? g_get_monotonic_time() + RETRY_AFTER : -1);
    poll_if_wanted(listener);
}

static gboolean dispatch(GSource *source, GSourceFunc callback, void *data)
{
    Listener *listener = (Listener *)source;
    if (listener->paused) {
        set_starved(listener, false);
        return G_SOURCE_CONTINUE;
    }

    struct sockaddr_storage native;
    socklen_t size = sizeof native;
    int fd = accept4(g_socket_get_fd(listener->socket), (struct sockaddr *)&native, &size,
                     SOCK_CLOEXEC | SOCK_NONBLOCK);
    set_starved(listener, fd < 0 && (errno == EMFILE || errno == ENFILE || errno == ENOMEM));
    if (fd >= 0) {
        g_autoptr(GSocketAddress) address = g_socket_address_new_from_native(&native, size);
        g_autofree char *peer = address ? format_address(address) : NULL;
        tune(fd);
        listener->accept(listener->data, fd, peer);
    }
    return G_SOURCE_CONTINUE;
}

Listener *listener_for_socket(GSocket *socket, void (*accept)(void *data, int fd, const char *peer),
                              void *data)
{
    static GSourceFuncs funcs = {.dispatch = dispatch};

    Listener *listener = (Listener *)g_source_new(&funcs, sizeof(Listener));
    listener->accept = accept;
    listener->data = data;
    listener->socket = g_object_ref(socket);
    listener->tag = g_source_add_unix_fd(&listener->source, g_socket_get_fd(socket), G_IO_IN);
    g_source_attach(&listener->source, g_main_context_get_thread_default());
    return listener;
}

static void accept_for_link(void *data, int fd, const char *peer)
{
    Listener *listener = data;
    listener->link_accept(listener->link, fd, peer);
}

Listener *listener_new(Link *link, ListenerAccept accept, GError **error)
{
    g_autoptr(GSocket) socket = listen_on(link->argument, error);
    if (!socket)
        return NULL;
    link->address = listen_address(socket);
    set_option(g_socket_get_fd(socket), SOL_SOCKET, SO_RCVBUF, RECEIVE_BUFFER);

    Listener *listener = listener_for_socket(socket, accept_for_link, NULL);
    listener->data = listener;
    listener->link = link;
    listener->link_accept = accept;
    return listener;
}

void listener_free(Listener *listener)
{
    g_source_destroy(&listener->source);
    g_object_unref(listener->socket);
    g_source_unref(&listener->source);
}

void listener_set_paused(Listener *listener, bool paused)
{
    if (paused == listener->paused)
        return;
    listener->paused = paused;
    poll_if_wanted(listener);
}
