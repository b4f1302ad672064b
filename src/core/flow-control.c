#include "core/flow-control.h"

#include "core/printer-private.h"

#include <math.h>

/* Bytes free. Between the two, the buffer stays as it was. */
#define FULL_AT 128
#define RELEASED_AT 256
#define WIRE_TICK 4000

static double byte_time(const Settings *settings)
{
    int bits = settings->values[SETTING_PARITY] == PARITY_NONE ? 10 : 11;
    return 1e6 * bits / settings->values[SETTING_BAUD];
}

static bool is_paced(const Port *port)
{
    return port->kind == PORT_SERIAL && port->printer->settings.values[SETTING_SPEED] == SPEED_REAL;
}

Microseconds flow_admit(Printer *printer)
{
    ReceiveBuffer *buffer = &printer->ports.buffer;
    Port *port = printer->ports.holder;
    const int64_t *settings = printer->settings.values;
    if (!port || !is_paced(port)) {
        buffer->pacing = false;
        if (port)
            port->spool.arrived = spool_end(&port->spool);
        return NEVER;
    }

    Spool *spool = &port->spool;
    int64_t coming = spool_end(spool) - spool->arrived;
    if (settings[SETTING_OVERFLOW] == OVERFLOW_HOLD || spool->arrived < spool->safe)
        coming = CLAMP(spool->taken + printer->model->buffer_size - spool->arrived, 0, coming);
    if (!buffer->pacing)
        buffer->wire_clock = printer->now;

    double each = byte_time(&printer->settings);
    int64_t come = MIN((int64_t)((printer->now - buffer->wire_clock) / each + 1e-6), coming);
    spool->arrived += come;
    buffer->wire_clock += come * each;
    buffer->pacing = come < coming;
    if (!buffer->pacing)
        return NEVER;
    return ceil(buffer->wire_clock + MAX(each, MIN((coming - come) * each, WIRE_TICK)));
}

static void G_GNUC_PRINTF(3, 4) tell_of_loss(Printer *printer, bool again, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    Diagnostic diagnostic = {printer->ports.buffer.loss_offset, DIAG_BUFFER_OVERFLOW, NULL, again};
    outlet_diagnose_valist(&printer->outlet, diagnostic, format, args);
    va_end(args);
}

static void lose_overflow(Printer *printer, Spool *spool, size_t kept)
{
    ReceiveBuffer *buffer = &printer->ports.buffer;
    int size = printer->model->buffer_size;
    size_t lost = spool_lose_after(spool, kept);
    if (lost == 0)
        return;

    bool again = buffer->lost > 0;
    if (!again)
        buffer->loss_offset = printer->interpreter.offset + size;
    buffer->lost += lost;
    tell_of_loss(printer, again,
                 N_("%zu %s lost from here, as the %d-byte receive buffer was full; have the host "
                    "obey flow control, or check the status before it sends"),
                 buffer->lost, buffer->lost == 1 ? N_("byte was") : N_("bytes were"), size);
}

static int64_t buffered(const Port *port)
{
    return port->spool.arrived - port->spool.taken;
}

/* The holder has the whole buffer, and the ports that wait share what it leaves. Returns the room
 * that is left after them all. */
static int64_t lose_what_does_not_fit(Printer *printer)
{
    const Ports *ports = &printer->ports;
    int64_t room = printer->model->buffer_size;
    lose_overflow(printer, &ports->holder->spool, room);
    for (unsigned i = 0; i < ports->all->len; i++)
        room -= buffered(ports->all->pdata[i]);

    for (unsigned i = 0; i < ports->all->len; i++) {
        Port *port = ports->all->pdata[i];
        if (port == ports->holder || is_paced(port))
            continue;
        int64_t before = buffered(port);
        /* What may be the start of a real-time command is judged once it is whole. */
        port->spool.arrived = MAX(port->spool.arrived, port->spool.ahead);
        lose_overflow(printer, &port->spool, before + MAX(room, 0));
        room -= buffered(port) - before;
    }
    return room;
}

void flow_settle(Printer *printer, bool held_up)
{
    ReceiveBuffer *buffer = &printer->ports.buffer;
    int64_t size = printer->model->buffer_size, room = size, shared_room = size;
    if (printer->ports.holder && held_up) {
        if (printer->settings.values[SETTING_OVERFLOW] == OVERFLOW_DROP)
            shared_room = lose_what_does_not_fit(printer);
        room -= buffered(printer->ports.holder);
    }

    /* A tiny buffer has thresholds in proportion. */
    int64_t released_at = MIN(RELEASED_AT, size / 2);
    if (room <= MIN(FULL_AT, size / 3))
        buffer->full = true;
    else if (room >= released_at)
        buffer->full = false;
    if (MIN(room, shared_room) >= released_at)
        buffer->lost = 0;
}

bool flow_is_busy(Conditions conditions)
{
    return conditions & (CONDITION_OFFLINE | CONDITION_BUFFER_FULL);
}

void flow_signal(Printer *printer, Conditions conditions)
{
    if (printer->settings.values[SETTING_HANDSHAKE] != HANDSHAKE_XON_XOFF ||
        !(conditions & CONDITION_POWERED))
        return;

    bool busy = flow_is_busy(conditions);
    for (unsigned i = 0; i < printer->ports.all->len; i++) {
        Port *port = printer->ports.all->pdata[i];
        /* A client that opens the port later is told when it first sends. */
        if (port->kind != PORT_SERIAL || port->told_busy == busy || (busy && port->released))
            continue;
        port->told_busy = busy;
        ports_send(printer, port->id,
                   (Reply){.offset = printer->interpreter.offset,
                           .request = N_("flow control"),
                           .bytes = &(uint8_t){busy ? XOFF : XON},
                           .length = 1,
                           .meaning = busy ? N_("XOFF: stop sending") : N_("XON: ready")});
    }
}
