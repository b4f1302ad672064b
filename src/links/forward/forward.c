/* --forward: what the printer receives goes on to a real one, which answers in its place. */
#include "core/error.h"
#include "links/forward/alarm.h"
#include "links/forward/route.h"
#include "links/forward/turns.h"
#include "links/serial-line.h"

#define SYNTAX "tcp:HOST:PORT|serial:DEVICE|usb:VID:PID"
#define RETRY_AFTER G_TIME_SPAN_SECOND
#define STALLED_AFTER (3 * G_TIME_SPAN_SECOND)
#define PATIENCE_IN_A_COMMAND (10 * G_TIME_SPAN_SECOND)

static const RouteKind *const route_kinds[] = {&usb_route_kind, &serial_route_kind,
                                               &tcp_route_kind};

typedef enum { ROUTE_CLOSED, ROUTE_CONNECTING, ROUTE_CONNECTED, ROUTE_LOST } RouteState;

struct Forwarder {
    Link link;
    bool is_relay, draining;
    Turns *turns;
    Alarm *alarm; /* all decisions are made from here, never under a route's feet */

    const RouteKind *kind;
    const char *address;
    void *route;
    RouteState state;
    SerialMemory serial_memory; /* it outlasts the route */

    Microseconds next_attempt;
    Microseconds last_progress; /* or when the wait for it began */
    int64_t forwarded;
};

static void think_again(Forwarder *self)
{
    alarm_set(self->alarm, 0);
}

/* What routes call. */

Host *forwarder_host(const Forwarder *forwarder)
{
    return forwarder->link.host;
}

const Settings *forwarder_settings(const Forwarder *forwarder)
{
    return &host_state(forwarder->link.host)->settings;
}

SerialMemory *forwarder_serial_memory(Forwarder *forwarder)
{
    return &forwarder->serial_memory;
}

void forwarder_connected(Forwarder *forwarder)
{
    if (forwarder->state == ROUTE_LOST)
        return;
    forwarder->state = ROUTE_CONNECTED;
    forwarder->last_progress = g_get_monotonic_time();
    think_again(forwarder);
}

void forwarder_lost(Forwarder *forwarder, const char *reason)
{
    if (forwarder->state == ROUTE_LOST)
        return;
    if (!reason && forwarder->state == ROUTE_CONNECTING)
        reason = N_("The printer closed the connection at once");
    forwarder->state = ROUTE_LOST;
    if (reason)
        link_set_state(&forwarder->link, LINK_IN_TROUBLE,
                       turns_held(forwarder->turns) > 0
                           ? N_("%s. Data is held until the printer can be reached")
                           : N_("%s. Platen tries again for the next job"),
                       reason);
    else
        link_set_state(&forwarder->link, LINK_WAITING, N_("Reconnects for the next job"));
    think_again(forwarder);
}

const uint8_t *forwarder_pending(const Forwarder *forwarder, size_t *length)
{
    return turns_pending(forwarder->turns, length);
}

void forwarder_sent(Forwarder *forwarder, size_t length)
{
    if (length == 0)
        return;
    forwarder->last_progress = g_get_monotonic_time();
    forwarder->forwarded += (int64_t)length;
    turns_sent(forwarder->turns, length, forwarder->last_progress);
    think_again(forwarder);
}

void forwarder_replied(Forwarder *forwarder, const uint8_t *bytes, size_t length)
{
    bool powered = host_state(forwarder->link.host)->conditions & CONDITION_POWERED;
    Channel *client = powered ? turns_client(forwarder->turns) : NULL;
    Reply reply = {
        .offset = forwarder->forwarded,
        .port = client ? channel_name(client) : "forward",
        .request = N_("forwarded"),
        .bytes = bytes,
        .length = length,
        .meaning =
            client ? N_("from the real printer") : N_("from the real printer, with nobody to tell"),
    };

    host_tell_reply(forwarder->link.host, &reply);
    if (client)
        channel_answer(client, bytes, length);
    turns_answered(forwarder->turns, g_get_monotonic_time());
    think_again(forwarder);
}

/* Decisions. Each of the run_ functions returns when to run again. */

static void close_route(Forwarder *self)
{
    if (self->route)
        self->kind->close(g_steal_pointer(&self->route));
    self->state = ROUTE_CLOSED;
}

static void open_route(Forwarder *self)
{
    g_autoptr(GError) error = NULL;

    self->next_attempt = g_get_monotonic_time() + RETRY_AFTER;
    self->state = ROUTE_CONNECTING;
    self->route = self->kind->open(self, self->address, &error);
    if (!self->route)
        forwarder_lost(self, error->message);
}

/* A missing printer is looked for only while there is something to print. */
static Microseconds run_closed(Forwarder *self, Microseconds now)
{
    if (turns_held(self->turns) == 0)
        return NEVER;
    if (now < self->next_attempt)
        return self->next_attempt;
    open_route(self);
    return now;
}

static Microseconds run_connected(Forwarder *self, Microseconds now)
{
    size_t pending;

    if (!turns_pending(self->turns, &pending))
        self->last_progress = NEVER;
    else if (self->last_progress == NEVER)
        self->last_progress = now;

    bool stalled = pending > 0 && now - self->last_progress >= STALLED_AFTER;
    if (stalled)
        link_set_state(&self->link, LINK_IN_TROUBLE,
                       N_("The printer takes no data, which is held; check its paper and cover, "
                          "and its handshake on a serial line"));
    else if (self->link.health != LINK_CONNECTED)
        link_set_state(&self->link, LINK_CONNECTED, N_("Connected"));

    if (pending == 0)
        return NEVER;
    self->kind->wake(self->route);
    return stalled ? NEVER : self->last_progress + STALLED_AFTER;
}

/* Only Platen's interpreter can tell, and only once it has caught up. */
static bool is_between_commands(const Forwarder *self)
{
    const Channel *holder = turns_holder(self->turns);
    return !host_state(self->link.host)->in_command && (!holder || channel_waiting(holder) == 0);
}

static Microseconds patience(const Forwarder *self)
{
    if (self->draining)
        return 0;
    if (!is_between_commands(self))
        return PATIENCE_IN_A_COMMAND;
    return forwarder_settings(self)->values[SETTING_LINK_IDLE_MS] * G_TIME_SPAN_MILLISECOND;
}

static void run(void *data)
{
    Forwarder *self = data;
    Microseconds now = g_get_monotonic_time(), next = NEVER;
    Microseconds end_of_turn =
        turns_run(self->turns, patience(self), is_between_commands(self), now);

    if (self->state == ROUTE_LOST)
        close_route(self);
    if (self->state == ROUTE_CLOSED)
        next = run_closed(self, now);
    else if (self->state == ROUTE_CONNECTED)
        next = run_connected(self, now);
    alarm_set(self->alarm, MIN(next, end_of_turn));
}

/* The link. */

static size_t on_room(void *data, const Channel *from)
{
    return turns_room(((Forwarder *)data)->turns, from);
}

static void on_receive(void *data, Channel *from, const uint8_t *bytes, size_t length, bool is_poll)
{
    Forwarder *self = data;
    if (turns_add(self->turns, from, bytes, length, is_poll))
        channel_hold(from);
    think_again(self);
}

static void on_finished(void *data, Channel *from)
{
    Forwarder *self = data;
    turns_finish(self->turns, from);
    think_again(self);
}

static void forward_update(Link *link, const HostState *now, const HostState *before)
{
    Forwarder *self = (Forwarder *)link;

    if (self->route && self->kind->configure &&
        serial_settings_differ(&now->settings, &before->settings))
        self->kind->configure(self->route);
    if (turns_held(self->turns) > 0)
        think_again(self);
}

static bool forward_drain(Link *link)
{
    Forwarder *self = (Forwarder *)link;

    if (!self->draining)
        think_again(self);
    self->draining = true;
    return turns_held(self->turns) > 0 && link->health != LINK_IN_TROUBLE;
}

static bool forward_open(Link *link, GError **error)
{
    static const Relay relay = {on_room, on_receive, on_finished};
    Forwarder *self = (Forwarder *)link;

    for (size_t i = 0; i < G_N_ELEMENTS(route_kinds); i++)
        if (g_str_has_prefix(link->argument, route_kinds[i]->scheme))
            self->kind = route_kinds[i];
    if (self->kind)
        self->address = link->argument + strlen(self->kind->scheme);
    if (!self->kind || !self->kind->is_address(self->address))
        return refuse(error, N_("Cannot forward to \"%s\"; give %s"), link->argument, SYNTAX);

    self->is_relay = host_set_relay(link->host, &relay, self);
    if (!self->is_relay)
        return refuse(error, N_("Platen forwards to one printer only"));

    link->address = g_strdup(link->argument);
    self->turns = turns_new(channel_let_go);
    self->alarm = alarm_new(run, self);
    link_set_state(link, LINK_WAITING, N_("Connecting"));
    open_route(self);
    return true;
}

static void forward_close(Link *link)
{
    Forwarder *self = (Forwarder *)link;

    if (!self->is_relay)
        return;
    host_set_relay(link->host, NULL, NULL);
    close_route(self);
    if (turns_held(self->turns) > 0)
        link_complain(link, N_("Bytes that had not reached the printer: %zu"),
                      turns_held(self->turns));
    turns_free(self->turns);
    alarm_free(self->alarm);
}

static GStrv list_printers(void)
{
    g_autoptr(GStrvBuilder) choices = g_strv_builder_new();

    for (size_t i = 0; i < G_N_ELEMENTS(route_kinds); i++) {
        g_auto(GStrv) addresses = route_kinds[i]->list ? route_kinds[i]->list() : NULL;
        for (char **address = addresses; address && *address; address++) {
            g_autofree char *choice = g_strconcat(route_kinds[i]->scheme, *address, NULL);
            g_strv_builder_add(choices, choice);
        }
    }
    return g_strv_builder_end(choices);
}

const LinkKind forward_link = {
    .name = "forward",
    .label = N_("Forward to a real printer"),
    .help = N_("Send the same bytes on to a real printer, which answers in Platen's place"),
    .syntax = SYNTAX,
    .leads_out = true,
    .size = sizeof(Forwarder),
    .open = forward_open,
    .close = forward_close,
    .update = forward_update,
    .drain = forward_drain,
    .list_choices = list_printers,
};
