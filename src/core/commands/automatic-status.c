#include "core/commands/automatic-status.h"

#include "core/commands/handlers.h"
#include "core/commands/status.h"

typedef struct {
    Conditions watched, seen;
    PortId port;
    int64_t offset;
    char request[24];
} Subscription;

typedef struct {
    Subscription basic, extended, offline;
    Microseconds repeats_at;
} Subscriptions;

static void subscribe(Printer *printer, Subscription *subscription, Conditions watched)
{
    const Origin *origin = &printer->interpreter.origin;
    *subscription =
        (Subscription){watched, printer_conditions(printer), origin->port, origin->offset};
    g_snprintf(subscription->request, sizeof subscription->request, "%s %d", origin->name,
               origin->as_sent[origin->n_parameters - 1]);
}

static void send_to(Printer *printer, const Subscription *subscription, const void *bytes,
                    size_t length, const char *meaning)
{
    ports_send(printer, subscription->port,
               (Reply){subscription->offset, NULL, subscription->request, bytes, length, meaning});
}

static void publish(Printer *printer, const Subscription *subscription, StatusKind kind)
{
    uint8_t bytes[4];
    g_autofree char *meaning = NULL;
    size_t length = status_encode(printer, kind, subscription->seen, bytes, &meaning);
    send_to(printer, subscription, bytes, length, meaning);
}

static bool has_changed(Subscription *subscription, Conditions conditions)
{
    Conditions changes = (subscription->seen ^ conditions) & subscription->watched;
    subscription->seen = conditions;
    return changes != 0;
}

static const char offline_response[] = "\x37\x23";

void automatic_status_update(Printer *printer, Conditions conditions)
{
    Subscriptions *all = family_state(printer, &automatic_family);
    if (has_changed(&all->basic, conditions))
        publish(printer, &all->basic, STATUS_AUTOMATIC);
    if (has_changed(&all->extended, conditions))
        publish(printer, &all->extended, STATUS_EXTENDED);
    if (has_changed(&all->offline, conditions) && conditions & CONDITION_OFFLINE)
        send_to(printer, &all->offline, offline_response, sizeof offline_response, N_("offline"));
}

Microseconds automatic_status_repeat(Printer *printer)
{
    Subscriptions *all = family_state(printer, &automatic_family);
    Microseconds period = printer->dialect->status_repeat_ms * 1000;
    if (!period || !all->basic.watched || !ports_have(&printer->ports, all->basic.port))
        return NEVER;
    if (printer->now >= all->repeats_at) {
        publish(printer, &all->basic, STATUS_AUTOMATIC);
        all->repeats_at = printer->now + period;
    }
    return all->repeats_at;
}

void automatic_status_watch(Printer *printer, Conditions watched)
{
    Subscriptions *all = family_state(printer, &automatic_family);
    const StatusFormat *format = &printer->dialect->status[STATUS_AUTOMATIC];
    Conditions shown = 0;
    for (int bit = 0; bit < N_CONDITIONS; bit++)
        shown |= format->flips[bit] ? 1U << bit : 0;

    subscribe(printer, &all->basic, watched & shown);
    all->repeats_at = printer->now + printer->dialect->status_repeat_ms * 1000;
    if (watched)
        publish(printer, &all->basic, STATUS_AUTOMATIC);
}

static void enable_basic(Printer *printer, const Call *call)
{
    static const Conditions items[8] = {
        CONDITION_DRAWER_OPEN,   CONDITION_OFFLINE | CONDITION_HEAD_UP | CONDITION_FEEDING,
        CONDITIONS_OF_ERROR,     CONDITION_NEAR_END | CONDITION_PAPER_END,
        [6] = CONDITION_FEEDING,
    };
    /* Any bit makes it report once, even one that watches nothing. */
    Conditions watched = call->arg[0] ? CONDITION_POWERED : 0;
    for (int bit = 0; bit < 8; bit++)
        watched |= call->arg[0] & 1 << bit ? items[bit] : 0;
    automatic_status_watch(printer, watched);
}

static void enable_extended(Printer *printer, const Call *call)
{
    Subscription *extended = &((Subscriptions *)call->state)->extended;
    subscribe(printer, extended, call->arg[0] & 0x08 ? CONDITION_OFFLINE : 0);
    if (extended->watched)
        publish(printer, extended, STATUS_EXTENDED);
}

static void enable_offline_response(Printer *printer, const Call *call)
{
    subscribe(printer, &((Subscriptions *)call->state)->offline,
              call->arg[0] ? CONDITION_OFFLINE : 0);
}

/* There is no ink, so it is sent once and never changes. */
static void enable_ink(Printer *printer, const Call *call)
{
    if (call->arg[0] & 0x03)
        reply_block(printer, "\x35", "\x40\x40", "no ink to run low");
}

static void send_once(Printer *printer, const Call *call)
{
    if (call->arg[0] == 1 || call->arg[0] == 2)
        send_status(printer, call->arg[0] == 1 ? STATUS_AUTOMATIC : STATUS_EXTENDED);
    else if (call->arg[0] == 4 && printer_conditions(printer) & CONDITION_OFFLINE)
        reply_block(printer, offline_response, "", N_("offline"));
}

static const Command commands[] = {
    {"GS a", "n", N_("Send status whenever it changes"), enable_basic},
    {"FS ( e <51>", "n", N_("Send extended status whenever it changes"), enable_extended, BLOCK},
    {"GS ( H <49 48>", "n:0-2*", N_("Say so on going offline"), enable_offline_response, BLOCK},
    {"GS j", "n", N_("Send the ink status whenever it changes"), enable_ink},
    {"DLE DC4 <7>", "m:1-2,4-5", N_("Send an automatic status once"), send_once, REALTIME},
    {0},
};

const Family automatic_family = {"Automatic status", commands, sizeof(Subscriptions)};
