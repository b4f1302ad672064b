/* A pseudo-terminal at a stable path: a serial port with no modem lines. */
#include "core/error.h"
#include "links/link.h"
#include "links/pty-path.h"
#include "links/terminal-baud.h"
#include "links/wire.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>

typedef struct {
    Link link;
    int master;
    int slave; /* kept open, or the master would fail between clients */
    char device[64];
    Wire *wire;
    Channel *channel;

    int inotify, device_watch;
    GSource *inotify_source;
    unsigned clients;
    bool needs_tidying; /* after the last client */
    bool deaf;
} PtyLink;

/* A client's settings outlive it, and the next may set none. */
static void reset_line(PtyLink *pty)
{
    struct termios line = {.c_cflag = CREAD | CLOCAL};
    line.c_cc[VSTART] = CSTART;
    line.c_cc[VSTOP] = CSTOP;
    cfmakeraw(&line);
    tcsetattr(pty->slave, TCSANOW, &line);
    terminal_set_baud(pty->slave, host_state(pty->link.host)->settings.values[SETTING_BAUD]);
    tcflow(pty->slave, TCOON);
    ioctl(pty->slave, TIOCNXCL);
}

/* They would put the next client out of step. */
static void drop_unread_replies(PtyLink *pty)
{
    wire_drop_queue(pty->wire);
    tcflush(pty->slave, TCIFLUSH);
    pty->deaf = false;
}

static void count_client(PtyLink *pty, const struct inotify_event *event)
{
    if (event->wd != pty->device_watch)
        return;
    if (event->mask & IN_OPEN) {
        if (pty->clients++ == 0)
            channel_engage(pty->channel);
    } else if ((event->mask & IN_CLOSE) && pty->clients > 0 && --pty->clients == 0) {
        drop_unread_replies(pty);
        pty->needs_tidying = true;
    }
}

static void count_clients(PtyLink *pty)
{
    _Alignas(struct inotify_event) char events[4096];
    unsigned before = pty->clients;
    for (ssize_t size; (size = read(pty->inotify, events, sizeof events)) > 0;) {
        for (const char *next = events; next < events + size;) {
            const struct inotify_event *event = (const void *)next;
            count_client(pty, event);
            next += sizeof *event + event->len;
        }
    }
    if (pty->clients != before)
        link_set_clients(&pty->link, pty->clients);
}

static void tidy_if_vacant(PtyLink *pty)
{
    if (!pty->needs_tidying || pty->clients > 0)
        return;
    /* What the client left was sent at its own rate, and the next may have come meanwhile. */
    wire_drain(pty->wire);
    count_clients(pty);
    if (pty->clients > 0)
        return;
    pty->needs_tidying = false;
    reset_line(pty);
    channel_release(pty->channel);
}

static gboolean on_open_or_close(int fd, GIOCondition condition, void *data)
{
    count_clients(data);
    tidy_if_vacant(data);
    return G_SOURCE_CONTINUE;
}

static void watch_clients(PtyLink *pty)
{
    const uint32_t mask = IN_OPEN | IN_CLOSE;
    pty->inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    if (pty->inotify >= 0)
        pty->device_watch = inotify_add_watch(pty->inotify, pty->device, mask);
    if (pty->inotify < 0 || pty->device_watch < 0) {
        link_complain(&pty->link, "inotify is at its limit, so one client's unread replies will "
                                  "reach the next; raise the fs.inotify limits with sysctl");
        pty->clients = 1;
        return;
    }
    /* inotify merges like events that are neighbours. The folder's events keep them apart. */
    g_autofree char *folder = g_path_get_dirname(pty->device);
    inotify_add_watch(pty->inotify, folder, mask);

    pty->inotify_source = g_unix_fd_source_new(pty->inotify, G_IO_IN);
    g_source_set_callback(pty->inotify_source, G_SOURCE_FUNC(on_open_or_close), pty, NULL);
    g_source_attach(pty->inotify_source, g_main_context_get_thread_default());
}

/* A pty takes kilobytes at a time, so XOFF alone would come too late for such a client. */
static bool client_obeys_xoff(const PtyLink *pty)
{
    struct termios line;
    return host_state(pty->link.host)->settings.values[SETTING_HANDSHAKE] == HANDSHAKE_XON_XOFF &&
           tcgetattr(pty->slave, &line) == 0 && line.c_iflag & IXON;
}

static size_t get_room(void *data)
{
    PtyLink *pty = data;
    return channel_room(pty->channel);
}

static void on_received(void *data, const uint8_t *bytes, size_t length)
{
    PtyLink *pty = data;
    count_clients(pty); /* its sender must be known before it is answered */
    channel_set_host_baud(pty->channel, terminal_baud(pty->slave));
    channel_set_host_obeys(pty->channel, client_obeys_xoff(pty));
    channel_receive(pty->channel, bytes, length);
}

static void on_ended(void *data, int error)
{
    link_set_state(data, LINK_IN_TROUBLE, N_("The pty has failed: %s"), g_strerror(error));
}

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    PtyLink *pty = data;
    if (pty->clients == 0 || wire_send(pty->wire, bytes, length) || pty->deaf)
        return;
    pty->deaf = true;
    link_complain(&pty->link, "a client does not read its replies, so some are lost");
}

static bool make_pty(PtyLink *pty, GError **error)
{
    const int flags = O_RDWR | O_NOCTTY | O_CLOEXEC;
    pty->master = posix_openpt(flags);
    if (pty->master >= 0 && unlockpt(pty->master) == 0 &&
        ptsname_r(pty->master, pty->device, sizeof pty->device) == 0)
        pty->slave = open(pty->device, flags);
    if (pty->slave < 0)
        return refuse(error, "cannot make a pty: %s; use --tcp instead", g_strerror(errno));
    fchmod(pty->slave, S_IRUSR | S_IWUSR);
    reset_line(pty);
    return true;
}

static bool pty_open(Link *link, GError **error)
{
    static const WireHandlers wire_handlers = {get_room, on_received, on_ended};
    static const PortHandlers port_handlers = {on_send};

    PtyLink *pty = (PtyLink *)link;
    pty->master = pty->slave = pty->inotify = -1;
    if (!make_pty(pty, error))
        return false;
    watch_clients(pty);
    if (!pty_path_claim(link->argument, pty->device, pty->slave, error))
        return false;

    link->address = g_canonicalize_filename(link->argument, NULL);
    pty->channel = channel_open(link->host, link->kind->name, PORT_SERIAL, &port_handlers, pty);
    if (pty->clients == 0)
        channel_release(pty->channel);
    pty->wire = wire_new(pty->master, &wire_handlers, pty);
    link_set_clients(link, 0);
    return true;
}

static void pty_close(Link *link)
{
    PtyLink *pty = (PtyLink *)link;
    if (link->address)
        pty_path_remove(link->address, pty->device);
    if (pty->inotify_source) {
        g_source_destroy(pty->inotify_source);
        g_source_unref(pty->inotify_source);
    }
    g_clear_pointer(&pty->channel, channel_abandon);
    g_clear_pointer(&pty->wire, wire_free);

    const int fds[] = {pty->inotify, pty->slave, pty->master};
    for (unsigned i = 0; i < G_N_ELEMENTS(fds); i++) {
        if (fds[i] >= 0)
            close(fds[i]);
    }
}

static void pty_update(Link *link, const HostState *now, const HostState *before)
{
    PtyLink *pty = (PtyLink *)link;
    if (now->settings.values[SETTING_BAUD] != before->settings.values[SETTING_BAUD])
        pty->needs_tidying = true;
    tidy_if_vacant(pty);
}

static void pty_reset(Link *link)
{
    PtyLink *pty = (PtyLink *)link;
    tcflush(pty->master, TCIFLUSH);
    drop_unread_replies(pty);
}

const LinkKind pty_link = {
    .name = "pty",
    .label = N_("Virtual serial port"),
    .help = N_("Make a pseudo-terminal that programs open as a serial port or a file"),
    .syntax = "PATH",
    .size = sizeof(PtyLink),
    .open = pty_open,
    .close = pty_close,
    .update = pty_update,
    .reset = pty_reset,
};
