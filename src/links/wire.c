#include "links/wire.h"

#include <errno.h>
#include <glib-unix.h>
#include <sys/socket.h>
#include <sys/stat.h>

/* Small enough that a flood on one wire keeps the others waiting only briefly. */
#define READ_SIZE 32768

struct Wire {
    GSource source;
    int fd;
    bool is_socket;
    void *tag; /* NULL while it is not polled */
    GIOCondition polled;
    WireHandlers handlers;
    void *data;
    GByteArray *queue;
    size_t limit;
    bool ended, peer_gone;
    int end_error; /* the kernel tells of a reset only once, and may tell the writer */
};

static size_t room_to_read(const Wire *wire)
{
    if (wire->ended)
        return 0;
    size_t room = wire->handlers.room ? wire->handlers.room(wire->data) : READ_SIZE;
    return MIN(room, READ_SIZE);
}

/* Returns how many bytes are done with. */
static size_t write_some(Wire *wire, const uint8_t *bytes, size_t length)
{
    ssize_t written = wire->is_socket ? send(wire->fd, bytes, length, MSG_NOSIGNAL)
                                      : write(wire->fd, bytes, length);
    if (written >= 0)
        return written;
    if (errno == ECONNRESET)
        wire->end_error = errno;
    wire->peer_gone = errno != EAGAIN && errno != EINTR;
    return wire->peer_gone ? length : 0;
}

/* True if there may be more. */
static bool read_some(Wire *wire)
{
    size_t room = room_to_read(wire);
    if (room == 0)
        return false;

    uint8_t bytes[READ_SIZE];
    ssize_t length = read(wire->fd, bytes, room);
    if (length > 0) {
        wire->handlers.received(wire->data, bytes, length);
    } else if (length == 0 || (errno != EAGAIN && errno != EINTR)) {
        wire->ended = true;
        wire->handlers.ended(wire->data, length == 0 ? wire->end_error : errno);
    }
    return length > 0;
}

static gboolean prepare(GSource *source, int *timeout)
{
    Wire *wire = (Wire *)source;
    GIOCondition wanted = (room_to_read(wire) ? G_IO_IN : 0) | (wire->queue->len ? G_IO_OUT : 0);
    if (wanted != wire->polled) {
        /* poll() reports a hang-up even when asked for nothing, so such a wire is left out. */
        if (wire->tag)
            g_source_remove_unix_fd(source, wire->tag);
        wire->tag = wanted ? g_source_add_unix_fd(source, wire->fd, wanted) : NULL;
        wire->polled = wanted;
    }
    *timeout = -1;
    return FALSE;
}

static void write_queue(Wire *wire, bool hung_up)
{
    size_t written = write_some(wire, wire->queue->data, wire->queue->len);
    g_byte_array_remove_range(wire->queue, 0, written == 0 && hung_up ? wire->queue->len : written);
    if (wire->queue->len == 0 && wire->handlers.sent)
        wire->handlers.sent(wire->data);
}

static gboolean dispatch(GSource *source, GSourceFunc callback, void *data)
{
    Wire *wire = (Wire *)source;
    GIOCondition ready = g_source_query_unix_fd(source, wire->tag);
    if (wire->queue->len > 0 && (ready & ~G_IO_IN))
        write_queue(wire, ready & (G_IO_HUP | G_IO_ERR));
    if (!g_source_is_destroyed(source) && (ready & ~G_IO_OUT))
        read_some(wire);
    return G_SOURCE_CONTINUE;
}

static void finalize(GSource *source)
{
    g_byte_array_unref(((Wire *)source)->queue);
}

Wire *wire_new(int fd, const WireHandlers *handlers, void *data)
{
    static GSourceFuncs funcs = {.prepare = prepare, .dispatch = dispatch, .finalize = finalize};

    Wire *wire = (Wire *)g_source_new(&funcs, sizeof(Wire));
    struct stat status;
    wire->fd = fd;
    wire->is_socket = fstat(fd, &status) == 0 && S_ISSOCK(status.st_mode);
    wire->handlers = *handlers;
    wire->data = data;
    wire->queue = g_byte_array_new();
    wire->limit = WIRE_QUEUE_LIMIT;
    g_unix_set_fd_nonblocking(fd, TRUE, NULL);
    g_source_attach(&wire->source, g_main_context_get_thread_default());
    return wire;
}

void wire_free(Wire *wire)
{
    g_source_destroy(&wire->source);
    g_source_unref(&wire->source);
}

bool wire_send(Wire *wire, const uint8_t *bytes, size_t length)
{
    if (wire->peer_gone)
        return true;
    if (wire->queue->len + length > wire->limit)
        return false;
    size_t written = wire->queue->len == 0 ? write_some(wire, bytes, length) : 0;
    g_byte_array_append(wire->queue, bytes + written, length - written);
    return true;
}

void wire_set_limit(Wire *wire, size_t limit)
{
    wire->limit = limit;
}

size_t wire_queued(const Wire *wire)
{
    return wire->queue->len;
}

void wire_drop_queue(Wire *wire)
{
    g_byte_array_set_size(wire->queue, 0);
}

void wire_drain(Wire *wire)
{
    while (read_some(wire))
        continue;
}
