#include "links/forward/pump.h"

#include "links/forward/alarm.h"
#include "links/wire.h"

#include <errno.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* No event tells that the queue has drained or that DSR has risen, so the pump looks for itself
 * while it has data, and less often the longer that nothing moves. */
#define SHORTEST_WAIT G_TIME_SPAN_MILLISECOND
#define LONGEST_WAIT (250 * G_TIME_SPAN_MILLISECOND)

struct Pump {
    Forwarder *forwarder;
    int fd;
    const char *gone;
    PumpWindow window;
    void *data;

    Wire *wire; /* only for reading */
    Alarm *alarm;
    Microseconds wait;
    size_t in_kernel;
    bool has_delivered, was_reset, ended;
};

/* For a TCP socket, what has not been acknowledged. */
static size_t count_departures(Pump *pump)
{
    int queued;

    if (pump->in_kernel == 0 || ioctl(pump->fd, TIOCOUTQ, &queued) < 0)
        return 0;
    size_t departed = pump->in_kernel - MIN(pump->in_kernel, (size_t)queued);
    pump->in_kernel -= departed;
    pump->has_delivered |= departed > 0;
    forwarder_sent(pump->forwarder, departed);
    return departed;
}

/* An error is left for the reader to find, after the last replies. */
static void write_more(Pump *pump)
{
    size_t length;
    const uint8_t *bytes = forwarder_pending(pump->forwarder, &length);
    size_t window = pump->window ? pump->window(pump->data) : SIZE_MAX;

    length = MIN(length, window);
    if (length <= pump->in_kernel)
        return;
    ssize_t written = write(pump->fd, bytes + pump->in_kernel, length - pump->in_kernel);
    pump->was_reset |= written < 0 && errno == ECONNRESET;
    pump->in_kernel += MAX(written, 0);
}

void pump_run(Pump *pump)
{
    size_t pending;

    if (pump->ended)
        return;
    size_t departed = count_departures(pump);
    write_more(pump);
    departed += count_departures(pump);

    pump->wait = departed > 0 ? SHORTEST_WAIT : MIN(2 * pump->wait, LONGEST_WAIT);
    if (forwarder_pending(pump->forwarder, &pending))
        alarm_set(pump->alarm, g_get_monotonic_time() + pump->wait);
}

static void on_alarm(void *data)
{
    pump_run(data);
}

static void on_received(void *data, const uint8_t *bytes, size_t length)
{
    Pump *pump = data;
    count_departures(pump);
    forwarder_replied(pump->forwarder, bytes, length);
}

static void on_ended(void *data, int error)
{
    Pump *pump = data;
    count_departures(pump);
    pump->ended = true;

    const char *reason = error ? g_strerror(error) : NULL;
    if (pump->has_delivered && (pump->was_reset || error == ECONNRESET))
        reason =
            N_("The printer reset the connection, and may have lost the last data that it took");
    forwarder_lost(pump->forwarder, pump->gone ? pump->gone : reason);
}

Pump *pump_new(Forwarder *forwarder, int fd, const char *gone, PumpWindow window, void *data)
{
    static const WireHandlers handlers = {.received = on_received, .ended = on_ended};

    Pump *pump = g_new(Pump, 1);
    *pump = (Pump){forwarder, fd, gone, window, data, .wait = SHORTEST_WAIT};
    pump->wire = wire_new(fd, &handlers, pump);
    pump->alarm = alarm_new(on_alarm, pump);
    return pump;
}

void pump_free(Pump *pump)
{
    count_departures(pump);
    wire_free(pump->wire);
    alarm_free(pump->alarm);
    g_free(pump);
}
