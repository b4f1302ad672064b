/* A real printer on USB, through libusb's asynchronous interface. Its events are handled on a
 * thread of their own, because a time-out waits in the kernel, and over USB/IP that can be for
 * long. */
#include "links/forward/alarm.h"
#include "links/forward/route.h"
#include "links/forward/usb-claim.h"

#include <stdatomic.h>

/* A whole number of packets at any speed, or a long reply would overflow. */
#define BUFFER_SIZE 4096
/* A time-out is no failure. It is how a slow printer's progress within a transfer comes to light.
 */
#define WRITE_TIMEOUT_MS 1000
/* Some printers answer a read at once with nothing, and some stall it, again and again. */
#define PAUSE (100 * G_TIME_SPAN_MILLISECOND)
/* libusb would otherwise wake each minute. */
#define EVENT_WAIT_S (24 * 60 * 60)

enum { PIPE_IDLE, PIPE_BUSY, PIPE_DONE };

typedef struct {
    struct libusb_transfer *transfer;
    atomic_int state;
    Microseconds not_before;
    uint8_t buffer[BUFFER_SIZE];
} Pipe;

typedef struct {
    GSource source; /* ready when a transfer is done */
    GThread *events;
    atomic_bool closing;
    Forwarder *forwarder;
    UsbClaim *claim;
    Pipe out, in;
    Alarm *alarm;
    bool lost;
} UsbRoute;

static void lose(UsbRoute *route, bool unplugged, const char *cause)
{
    g_autofree char *reason = g_strdup_printf(N_("A USB transfer failed (%s)"), cause);
    route->lost = true;
    forwarder_lost(route->forwarder, unplugged ? N_("Unplugged") : reason);
}

/* All that the events' thread does. */

static void on_transfer(struct libusb_transfer *transfer)
{
    UsbRoute *route = transfer->user_data;
    (transfer == route->in.transfer ? &route->in : &route->out)->state = PIPE_DONE;
    g_source_set_ready_time(&route->source, 0);
}

static void *handle_events(void *data)
{
    UsbRoute *route = data;
    /* A transfer may be freed only after its callback, which cancelling does not wait for. */
    while (!route->closing || route->out.state == PIPE_BUSY || route->in.state == PIPE_BUSY)
        libusb_handle_events_timeout(route->claim->context, &(struct timeval){EVENT_WAIT_S});
    return NULL;
}

/* The rest is on the links' thread. */

static void submit(UsbRoute *route, Pipe *pipe, size_t length)
{
    pipe->transfer->length = (int)length;
    pipe->state = PIPE_BUSY;
    int status = libusb_submit_transfer(pipe->transfer);
    if (status < 0) {
        pipe->state = PIPE_IDLE;
        lose(route, status == LIBUSB_ERROR_NO_DEVICE, libusb_error_name(status));
    }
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
    forwarder_sent(route->forwarder, finish(route, &route->out));
    size_t received = finish(route, &route->in);
    if (received > 0)
        forwarder_replied(route->forwarder, route->in.buffer, received);
}

static gboolean dispatch(GSource *source, GSourceFunc callback, void *data)
{
    g_source_set_ready_time(source, -1);
    finish_transfers((UsbRoute *)source);
    usb_wake(source);
    return G_SOURCE_CONTINUE;
}

static void pipe_init(UsbRoute *route, Pipe *pipe, uint8_t endpoint, unsigned timeout_ms)
{
    pipe->transfer = libusb_alloc_transfer(0);
    libusb_fill_bulk_transfer(pipe->transfer, route->claim->handle, endpoint, pipe->buffer, 0,
                              on_transfer, route, timeout_ms);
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
    pipe_init(route, &route->out, claim->out, WRITE_TIMEOUT_MS);
    pipe_init(route, &route->in, claim->in, 0);
    g_source_attach(&route->source, g_main_context_get_thread_default());
    route->events = g_thread_new("usb", handle_events, route);
    forwarder_connected(forwarder);
    usb_wake(route);
    return route;
}

static void usb_close(void *data)
{
    UsbRoute *route = data;

    route->closing = true;
    if (route->out.state == PIPE_BUSY)
        libusb_cancel_transfer(route->out.transfer);
    if (route->in.state == PIPE_BUSY)
        libusb_cancel_transfer(route->in.transfer);
    libusb_interrupt_event_handler(route->claim->context);
    g_thread_join(route->events);
    finish_transfers(route);
    libusb_free_transfer(route->out.transfer);
    libusb_free_transfer(route->in.transfer);
    usb_claim_free(route->claim);
    alarm_free(route->alarm);
    g_source_destroy(&route->source);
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
