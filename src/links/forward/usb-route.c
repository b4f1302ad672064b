/* A real printer on USB, through libusb's asynchronous interface. */
#include "links/forward/alarm.h"
#include "links/forward/route.h"
#include "links/forward/usb-claim.h"

#include <glib/gi18n-lib.h>

/* A whole number of packets at any speed, or a long reply would overflow. */
#define BUFFER_SIZE 4096
/* A time-out is no failure. It is how a slow printer's progress within a transfer comes to light.
 */
#define WRITE_TIMEOUT_MS 1000
/* Some printers answer a read at once with nothing, and some stall it, again and again. */
#define PAUSE (100 * G_TIME_SPAN_MILLISECOND)

typedef struct {
    struct libusb_transfer *transfer;
    enum { PIPE_IDLE, PIPE_BUSY, PIPE_DONE } state;
    Microseconds not_before;
    uint8_t buffer[BUFFER_SIZE];
} Pipe;

typedef struct {
    GSource source; /* of libusb's descriptors, its timer among them */
    Forwarder *forwarder;
    UsbClaim *claim;
    Pipe out, in;
    Alarm *alarm;
    bool lost;
} UsbRoute;

static void lose(UsbRoute *route, bool unplugged, const char *cause)
{
    g_autofree char *reason = g_strdup_printf(_("A USB transfer failed (%s)"), cause);
    route->lost = true;
    forwarder_lost(route->forwarder, unplugged ? _("Unplugged") : reason);
}

/* libusb allows no blocking call in a callback, so the work is left for afterwards. */
static void on_transfer(struct libusb_transfer *transfer)
{
    ((Pipe *)transfer->user_data)->state = PIPE_DONE;
}

static void submit(UsbRoute *route, Pipe *pipe, size_t length)
{
    pipe->transfer->length = (int)length;
    int status = libusb_submit_transfer(pipe->transfer);
    if (status == 0)
        pipe->state = PIPE_BUSY;
    else
        lose(route, status == LIBUSB_ERROR_NO_DEVICE, libusb_error_name(status));
}

static bool may_submit(UsbRoute *route, const Pipe *pipe)
{
    if (route->lost || pipe->state != PIPE_IDLE)
        return false;
    if (g_get_monotonic_time() >= pipe->not_before)
        return true;
    alarm_set(route->alarm, pipe->not_before);
    return false;
}

static void usb_wake(void *data)
{
    UsbRoute *route = data;
    size_t length;
    const uint8_t *bytes = forwarder_pending(route->forwarder, &length);

    if (route->claim->in && may_submit(route, &route->in))
        submit(route, &route->in, BUFFER_SIZE);
    if (bytes && may_submit(route, &route->out)) {
        length = MIN(length, BUFFER_SIZE);
        memcpy(route->out.buffer, bytes, length);
        submit(route, &route->out, length);
    }
}

/* However a transfer ends, some of its bytes may have gone through. Returns how many. */
static size_t finish(UsbRoute *route, Pipe *pipe)
{
    const struct libusb_transfer *transfer = pipe->transfer;

    if (pipe->state != PIPE_DONE)
        return 0;
    pipe->state = PIPE_IDLE;
    if (transfer->actual_length == 0)
        pipe->not_before = g_get_monotonic_time() + PAUSE;

    switch (transfer->status) {
    case LIBUSB_TRANSFER_COMPLETED:
    case LIBUSB_TRANSFER_TIMED_OUT:
    case LIBUSB_TRANSFER_CANCELLED:
        break;
    case LIBUSB_TRANSFER_STALL:
        libusb_clear_halt(route->claim->handle, transfer->endpoint);
        break;
    default:
        lose(route, transfer->status == LIBUSB_TRANSFER_NO_DEVICE,
             libusb_error_name(transfer->status));
    }
    return transfer->actual_length;
}

static void finish_transfers(UsbRoute *route)
{
    /* Clearing one pipe's halt handles events too, and may complete the other's transfer. */
    while (route->out.state == PIPE_DONE || route->in.state == PIPE_DONE) {
        forwarder_sent(route->forwarder, finish(route, &route->out));
        size_t received = finish(route, &route->in);
        if (received > 0)
            forwarder_replied(route->forwarder, route->in.buffer, received);
    }
}

static gboolean dispatch(GSource *source, GSourceFunc callback, void *data)
{
    UsbRoute *route = (UsbRoute *)source;

    libusb_handle_events_timeout(route->claim->context, &(struct timeval){0});
    finish_transfers(route);
    usb_wake(route);
    return G_SOURCE_CONTINUE;
}

static void pipe_init(Pipe *pipe, const UsbClaim *claim, uint8_t endpoint, unsigned timeout_ms)
{
    pipe->transfer = libusb_alloc_transfer(0);
    libusb_fill_bulk_transfer(pipe->transfer, claim->handle, endpoint, pipe->buffer, 0, on_transfer,
                              pipe, timeout_ms);
}

static void on_descriptor_removed(int fd, void *data)
{
    lose(data, true, "");
}

/* The context has one device, so its descriptors change only when that is unplugged. */
static void watch_descriptors(UsbRoute *route)
{
    const struct libusb_pollfd **descriptors = libusb_get_pollfds(route->claim->context);
    for (const struct libusb_pollfd **each = descriptors; each && *each; each++)
        g_source_add_unix_fd(&route->source, (*each)->fd, (*each)->events);
    libusb_free_pollfds(descriptors);
    libusb_set_pollfd_notifiers(route->claim->context, NULL, on_descriptor_removed, route);
    g_source_attach(&route->source, g_main_context_get_thread_default());
}

static void *usb_open(Forwarder *forwarder, const char *address, GError **error)
{
    static GSourceFuncs functions = {.dispatch = dispatch};

    UsbClaim *claim = usb_claim_new(address, error);
    if (!claim)
        return NULL;

    UsbRoute *route = (UsbRoute *)g_source_new(&functions, sizeof *route);
    route->forwarder = forwarder;
    route->claim = claim;
    route->alarm = alarm_new(usb_wake, route);
    pipe_init(&route->out, claim, claim->out, WRITE_TIMEOUT_MS);
    pipe_init(&route->in, claim, claim->in, 0);
    watch_descriptors(route);
    forwarder_connected(forwarder);
    usb_wake(route);
    return route;
}

/* A transfer may be freed only after its callback, which cancelling does not wait for. */
static void pipe_cancel(Pipe *pipe, const UsbClaim *claim)
{
    if (pipe->state == PIPE_BUSY)
        libusb_cancel_transfer(pipe->transfer);
    while (pipe->state == PIPE_BUSY)
        libusb_handle_events(claim->context);
}

static void usb_close(void *data)
{
    UsbRoute *route = data;

    libusb_set_pollfd_notifiers(route->claim->context, NULL, NULL, NULL);
    g_source_destroy(&route->source);
    pipe_cancel(&route->out, route->claim);
    pipe_cancel(&route->in, route->claim);
    finish_transfers(route);
    libusb_free_transfer(route->out.transfer);
    libusb_free_transfer(route->in.transfer);
    usb_claim_free(route->claim);
    alarm_free(route->alarm);
    g_source_unref(&route->source);
}

const RouteKind usb_route_kind = {
    .scheme = "usb:",
    .is_address = usb_claim_is_address,
    .open = usb_open,
    .close = usb_close,
    .wake = usb_wake,
    .list = usb_claim_list,
};
