/* The control API's sockets and connections, and what is checked before a request is routed. */
#include "station/control.h"

#include "links/listener.h"
#include "station/control-guard.h"
#include "station/control-request.h"
#include "station/control-socket.h"
#include "station/loop-thread.h"

#define MAX_CONNECTIONS 128 /* on each socket */
#define MAX_BODY_BYTES ((goffset)CONTROL_MAX_BODY_MIB << 20)

/* One of the two sockets, and its server. */
typedef struct {
    Station *station;
    GSocket *socket;
    char *address;
    bool is_unix;
    char *token;
    Listener *listener;
    SoupServer *server;
    GQueue clients; /* the GSocket of each connection, oldest first */
} Door;

struct Control {
    Door local, http;
    bool made_up_token;
    LoopThread *thread;
};

Control *control_new(Station *station)
{
    Control *control = g_new0(Control, 1);
    control->local = (Door){.station = station, .is_unix = true};
    control->http = (Door){.station = station};
    return control;
}

bool control_listen(Control *control, const char *path, GError **error)
{
    control->local.socket = control_socket_listen(path, error);
    if (control->local.socket)
        control->local.address = g_canonicalize_filename(path, NULL);
    return control->local.socket != NULL;
}

static bool is_on_loopback(GSocket *socket)
{
    g_autoptr(GSocketAddress) address = g_socket_get_local_address(socket, NULL);
    return g_inet_address_get_is_loopback(
        g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(address)));
}

bool control_listen_http(Control *control, const char *host_and_port, GError **error)
{
    Door *door = &control->http;
    door->socket = listen_on(host_and_port, error);
    if (!door->socket)
        return false;
    door->address = listen_address(door->socket);

    const char *token = g_getenv("PLATEN_TOKEN");
    if (token && *token) {
        door->token = g_strdup(token);
    } else if (!is_on_loopback(door->socket)) {
        door->token = guard_make_token();
        control->made_up_token = true;
    }
    return true;
}

/* The rest of the body is then read and thrown away, and the request is never routed. */
static void turn_away(SoupServerMessage *message, SoupStatus status, const char *reason)
{
    SoupMessageBody *body = soup_server_message_get_request_body(message);
    soup_message_body_set_accumulate(body, FALSE);
    soup_message_body_truncate(body);
    if (status == SOUP_STATUS_UNAUTHORIZED)
        soup_message_headers_replace(soup_server_message_get_response_headers(message),
                                     "WWW-Authenticate", "Bearer");
    answer_error(message, status, reason);
}

static void check_size(SoupServerMessage *message, goffset size)
{
    if (size > MAX_BODY_BYTES && soup_server_message_get_status(message) == SOUP_STATUS_NONE)
        turn_away(
            message, SOUP_STATUS_REQUEST_ENTITY_TOO_LARGE,
            "a request may have " G_STRINGIFY(CONTROL_MAX_BODY_MIB) " MiB; send it over a link");
}

static void on_chunk(SoupServerMessage *message, GBytes *chunk, void *data)
{
    check_size(message, soup_server_message_get_request_body(message)->length);
}

static void on_headers(SoupServerMessage *message, Door *door)
{
    SoupMessageHeaders *headers = soup_server_message_get_request_headers(message);
    const char *reason = NULL;
    SoupStatus status = door->is_unix ? SOUP_STATUS_OK : guard_judge(headers, door->token, &reason);
    if (status != SOUP_STATUS_OK)
        turn_away(message, status, reason);
    check_size(message, soup_message_headers_get_content_length(headers));
}

static void on_request_started(SoupServer *server, SoupServerMessage *message, Door *door)
{
    SoupMessageHeaders *headers = soup_server_message_get_response_headers(message);
    soup_message_headers_replace(headers, "Connection", "close");
    soup_message_headers_replace(headers, "Cache-Control", "no-store");
    soup_message_headers_replace(headers, "X-Content-Type-Options", "nosniff");
    g_signal_connect(message, "got-headers", G_CALLBACK(on_headers), door);
    g_signal_connect(message, "got-chunk", G_CALLBACK(on_chunk), NULL);
}

static void on_request(SoupServer *server, SoupServerMessage *message, const char *path,
                       GHashTable *query, void *data)
{
    Door *door = data;
    Request request = {
        .station = door->station,
        .message = message,
        .socket =
            g_object_get_data(G_OBJECT(soup_server_message_get_remote_address(message)), "socket"),
        .from_owner = door->is_unix,
    };
    control_route(&request, path);
}

static void forget_client(void *data, GObject *socket)
{
    Door *door = data;
    g_queue_remove(&door->clients, socket);
}

static void drop_oldest_client(Door *door)
{
    GSocket *socket = g_queue_pop_head(&door->clients);
    g_object_weak_unref(G_OBJECT(socket), forget_client, door);
    g_socket_shutdown(socket, TRUE, TRUE, NULL);
}

static void on_client(void *data, int fd, const char *peer)
{
    Door *door = data;
    g_autoptr(GSocket) socket = g_socket_new_from_fd(fd, NULL);
    if (!socket) {
        close(fd);
        return;
    }
    /* Clients that stall give way, rather than shut out those that come later. */
    if (door->clients.length == MAX_CONNECTIONS)
        drop_oldest_client(door);
    g_queue_push_tail(&door->clients, socket);
    g_object_weak_ref(G_OBJECT(socket), forget_client, door);

    g_autoptr(GSocketConnection) stream = g_socket_connection_factory_create_connection(socket);
    /* libsoup is given a made-up address, which also leads from a message back to its socket. */
    g_autoptr(GSocketAddress) address = g_inet_socket_address_new_from_string("127.0.0.1", 0);
    g_object_set_data(G_OBJECT(address), "socket", socket);
    soup_server_accept_iostream(door->server, G_IO_STREAM(stream), address, address, NULL);
}

static bool open_door(void *owner, void *arguments, GError **error)
{
    Door *door = owner;
    door->server = soup_server_new("server-header", "Platen/" PLATEN_VERSION, NULL);
    soup_server_add_handler(door->server, NULL, on_request, door, NULL);
    g_signal_connect(door->server, "request-started", G_CALLBACK(on_request_started), door);
    door->listener = listener_for_socket(door->socket, on_client, door);
    return true;
}

void control_serve(Control *control)
{
    control->thread = loop_thread_new("control");
    loop_thread_call(control->thread, open_door, &control->local, NULL, NULL);
    if (control->http.socket)
        loop_thread_call(control->thread, open_door, &control->http, NULL, NULL);
}

static bool send_clients_away(void *owner, void *arguments, GError **error)
{
    Door *door = owner;
    g_clear_pointer(&door->listener, listener_free);
    while (door->clients.length > 0)
        drop_oldest_client(door);
    return true;
}

static bool stop_server(void *owner, void *arguments, GError **error)
{
    Door *door = owner;
    soup_server_disconnect(door->server);
    g_clear_object(&door->server);
    return true;
}

static void close_door(Door *door, LoopThread *thread)
{
    if (door->is_unix && door->address)
        unlink(door->address);
    if (door->server) {
        /* Requests that are under way end by themselves once their sockets are shut down. */
        loop_thread_call(thread, send_clients_away, door, NULL, NULL);
        loop_thread_await_idle(thread, G_TIME_SPAN_MINUTE);
        loop_thread_call(thread, stop_server, door, NULL, NULL);
    }
    g_clear_object(&door->socket);
    g_free(door->address);
    g_free(door->token);
}

void control_free(Control *control)
{
    close_door(&control->local, control->thread);
    close_door(&control->http, control->thread);
    g_clear_pointer(&control->thread, loop_thread_free);
    g_free(control);
}

const char *control_path(const Control *control)
{
    return control->local.address;
}

const char *control_http_address(const Control *control)
{
    return control->http.address;
}

const char *control_made_up_token(const Control *control)
{
    return control->made_up_token ? control->http.token : NULL;
}
