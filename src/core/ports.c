#include "core/ports.h"

#include "core/commands/handlers.h"
#include "core/commands/macros.h"
#include "core/commands/self-test.h"

/* How far ahead of the interpreter the search for real-time commands goes at a time. */
#define SEARCH_STEP (64 * 1024)

static void port_free(void *data)
{
    Port *port = data;
    spool_clear(&port->spool);
    g_free(port->name);
    g_free(port);
}

void ports_init(Ports *ports)
{
    *ports = (Ports){.all = g_ptr_array_new_with_free_func(port_free)};
}

void ports_clear(Ports *ports)
{
    g_clear_pointer(&ports->all, g_ptr_array_unref);
}

Port *printer_open_port(Printer *printer, const char *name, PortKind kind,
                        const PortHandlers *handlers, void *data)
{
    Port *port = g_new(Port, 1);
    *port = (Port){printer, ++printer->ports.last_id, g_strdup(name), kind, .data = data};
    if (handlers)
        port->handlers = *handlers;
    spool_init(&port->spool);
    g_ptr_array_add(printer->ports.all, port);
    return port;
}

size_t port_waiting(const Port *port)
{
    return spool_waiting(&port->spool);
}

size_t port_room(const Port *port)
{
    return SPOOL_SIZE - MIN(port_waiting(port), SPOOL_SIZE);
}

size_t ports_waiting(const Ports *ports)
{
    size_t waiting = 0;
    for (unsigned i = 0; i < ports->all->len; i++)
        waiting += port_waiting(ports->all->pdata[i]);
    return waiting;
}

/* The offset that a place in the port's spool will have, unless more comes ahead of it. */
static int64_t offset_of(const Port *port, int64_t place)
{
    const Ports *ports = &port->printer->ports;
    int64_t offset = port->printer->interpreter.offset + (place - port->spool.taken);
    if (port == ports->holder || place < port->spool.taken)
        return offset;
    for (unsigned i = 0; i < ports->all->len; i++) {
        const Port *other = ports->all->pdata[i];
        if (other == ports->holder || other->ticket < port->ticket)
            offset += port_waiting(other);
    }
    return offset;
}

static void check_baud(Port *port)
{
    Printer *printer = port->printer;
    int baud = setting(printer, SETTING_BAUD);
    if (!port->host_baud || port->host_baud == baud || port->host_baud == port->warned_baud)
        return;
    port->warned_baud = port->host_baud;
    outlet_diagnose(&printer->outlet, offset_of(port, spool_end(&port->spool)), DIAG_BAUD_MISMATCH,
                    "The host is set to %d baud and the printer to %d, so a real one would print "
                    "garbage; set the host to %d",
                    port->host_baud, baud, baud);
}

void port_receive(Port *port, const uint8_t *bytes, size_t length)
{
    if (!port->printer->sensors.powered || length == 0)
        return;
    if (port_waiting(port) == 0)
        port->ticket = ++port->printer->ports.last_ticket;
    check_baud(port);
    port->released = false;
    spool_append(&port->spool, bytes, length);
    if (port->host_obeys)
        port->spool.safe = spool_end(&port->spool);
}

void port_close(Port *port)
{
    port->closing = true;
}

void port_release(Port *port)
{
    port->released = true;
    port->told_busy = false;
    port->warned_baud = 0;
}

void port_engage(Port *port)
{
    /* An XOFF sent now would be flushed as the client sets the port up, so it waits for data. */
    if (!flow_is_busy(printer_conditions(port->printer)))
        port->released = false;
}

void port_set_host_baud(Port *port, int baud)
{
    port->host_baud = baud;
}

void port_set_host_obeys(Port *port, bool obeys)
{
    port->host_obeys = obeys;
}

static const Port *find_port(const Ports *ports, PortId id)
{
    for (unsigned i = 0; i < ports->all->len; i++)
        if (((const Port *)ports->all->pdata[i])->id == id)
            return ports->all->pdata[i];
    return NULL;
}

bool ports_have(const Ports *ports, PortId id)
{
    return find_port(ports, id) != NULL;
}

void ports_send(Printer *printer, PortId id, Reply message)
{
    const Port *port = find_port(&printer->ports, id);
    if (!port)
        return;
    message.port = port->name;
    if (port->handlers.send)
        port->handlers.send(port->data, message.bytes, message.length);
    if (printer->outlet.listener.reply)
        printer->outlet.listener.reply(printer->outlet.data, &message);
}

static Port *first_in_queue(const Ports *ports)
{
    Port *first = NULL;
    for (unsigned i = 0; i < ports->all->len; i++) {
        Port *port = ports->all->pdata[i];
        if (port_waiting(port) > 0 && (!first || port->ticket < first->ticket))
            first = port;
    }
    return first;
}

/* When a holder with nothing left to print loses its turn, or NEVER. */
static Microseconds end_of_turn(Printer *printer)
{
    const Ports *ports = &printer->ports;
    if (ports->holder->closing)
        return printer->now;
    if (!interpreter_is_between_commands(printer))
        return first_in_queue(ports) ? ports->active_at + STALL_TIME : NEVER;
    if (ports->holder->released || !ports->holder_has_printed)
        return printer->now;
    return ports->active_at + setting(printer, SETTING_LINK_IDLE_MS) * 1000;
}

static void end_turn(Printer *printer)
{
    Ports *ports = &printer->ports;
    bool closed = ports->holder->closing;
    interpreter_abandon(printer, closed ? N_("The input ended")
                                        : N_("The link fell silent while another was waiting"));
    interpreter_pause(printer);
    if (closed && ports->holder_has_printed) {
        hex_dump_flush(printer);
        diagnose_unprinted(printer, DIAG_UNPRINTED_TEXT, N_("the input ended"));
    }
    ports->holder = NULL;
}

Microseconds ports_arbitrate(Printer *printer)
{
    Ports *ports = &printer->ports;
    if (ports->holder) {
        if (port_waiting(ports->holder) > 0)
            return NEVER;
        if (ports->holder_has_printed &&
            (head_has_work(&printer->head) || macro_is_playing(printer)))
            return NEVER;
        Microseconds end = end_of_turn(printer);
        if (end > printer->now)
            return end;
        end_turn(printer);
    }
    ports->holder = first_in_queue(ports);
    ports->holder_has_printed = false;
    if (!macro_is_playing(printer))
        allowance_start_job(printer);
    return NEVER;
}

static void run_realtime(Port *port, RealtimeCall *found, int64_t place)
{
    Printer *printer = port->printer;
    Ports *ports = &printer->ports;
    found->call.offset = offset_of(port, place);
    ports->realtime_port = port;
    ports->realtime_end = port->spool.ahead = place + found->call.length;
    interpreter_run_realtime(printer, found, port->id);
}

/* The interpreter has just taken the last byte of a real-time command. */
static void pass_realtime(Port *port, RealtimeCall *found)
{
    Printer *printer = port->printer;
    const Parser *parser = &printer->interpreter.parser;
    Spool *spool = &port->spool;
    int64_t place = spool->in_step;
    int64_t offset = printer->interpreter.offset - found->call.length;
    spool->in_step = spool->taken;

    if (!hex_dump_is_on(printer) && parser->frame.call.offset != offset) {
        const Row *host = parser_row(parser);
        if (host && host->command.flags & HIDES_REALTIME)
            return;
        g_autofree char *name = parser->frame.call.offset > offset
                                    ? g_strdup(port->realtime_starts_in)
                                    : parser_describe(parser);
        outlet_diagnose(&printer->outlet, offset, DIAG_REALTIME_IN_DATA,
                        "Bytes inside %s spell %s, which the printer also ran, so the host may "
                        "get a reply that it does not expect; change one of those bytes",
                        name, found->call.name);
    }
    if (spool->taken > spool->ahead)
        run_realtime(port, found, place);
}

static void feed(Port *port, int64_t end)
{
    Printer *printer = port->printer;
    Spool *spool = &port->spool;
    RealtimeCall found;
    int64_t search_end = MIN(spool_end(spool), spool->taken + SEARCH_STEP);
    Match match =
        spool_find_realtime(spool, printer->dialect->commands, &spool->in_step, search_end, &found);

    /* A real-time command's last byte goes alone, once the head has caught up with the rest, so
     * that the status is the same however the input is split. */
    int64_t last = match == MATCH_WHOLE ? spool->in_step + found.call.length - 1 : INT64_MAX;
    end = MIN(MIN(end, search_end), spool->taken == last ? last + 1 : last);
    /* It may start in one command and end in another, so there is a stop after its first too. */
    bool before_match = match != MATCH_NONE && spool->taken <= spool->in_step;
    if (before_match)
        end = MIN(end, spool->in_step + 1);
    if (spool->taken < spool->in_step && port == printer->ports.holder) {
        printer->ports.holder_has_printed = true;
        printer->ports.active_at = printer->now;
    }

    spool->taken +=
        interpreter_take(printer, spool_at(spool, spool->taken), end - spool->taken, port->id);
    spool->arrived = MAX(spool->arrived, spool->taken);
    if (before_match && spool->taken > spool->in_step) {
        g_autofree char *name = parser_describe(&printer->interpreter.parser);
        g_strlcpy(port->realtime_starts_in, name, sizeof port->realtime_starts_in);
    }
    if (spool->taken > last)
        pass_realtime(port, &found);
}

bool ports_feed_interpreter(Printer *printer, size_t most)
{
    Port *port = printer->ports.holder;
    if (!port || port->spool.taken == port->spool.arrived)
        return false;
    feed(port, MIN(port->spool.arrived, port->spool.taken + (int64_t)most));
    return true;
}

bool printer_is_poll(const Printer *printer, const uint8_t *bytes, size_t length)
{
    RealtimeCall found;
    for (size_t at = 0; at < length; at += found.call.length) {
        if (command_table_match_realtime(printer->dialect->commands, bytes + at, length - at,
                                         &found) != MATCH_WHOLE)
            return false;
    }
    return true;
}

/* A poll needs no turn, so it need not pile up behind another port's job. */
static void take_leading_polls(Port *port)
{
    Printer *printer = port->printer;
    Spool *spool = &port->spool;
    RealtimeCall found;
    while (port_waiting(port) > 0 && spool->in_step >= spool->taken &&
           interpreter_is_between_commands(printer) && !hex_dump_is_on(printer) &&
           command_table_match_realtime(printer->dialect->commands, spool_at(spool, spool->taken),
                                        port_waiting(port), &found) == MATCH_WHOLE) {
        for (int64_t end = spool->taken + found.call.length; spool->taken < end;)
            feed(port, end);
    }
}

static void run_realtime_ahead(Port *port)
{
    Spool *spool = &port->spool;
    RealtimeCall found;
    for (;;) {
        spool->ahead = MAX(spool->ahead, spool->in_step);
        if (spool_find_realtime(spool, port->printer->dialect->commands, &spool->ahead,
                                spool_end(spool), &found) != MATCH_WHOLE)
            return;
        run_realtime(port, &found, spool->ahead);
    }
}

void ports_answer_waiting(Printer *printer, bool holder_is_held_up)
{
    for (unsigned i = 0; i < printer->ports.all->len; i++) {
        Port *port = printer->ports.all->pdata[i];
        if (port != printer->ports.holder || holder_is_held_up) {
            take_leading_polls(port);
            run_realtime_ahead(port);
        }
    }
}

void ports_sweep(Printer *printer)
{
    for (unsigned i = printer->ports.all->len; i-- > 0;) {
        Port *port = printer->ports.all->pdata[i];
        spool_compact(&port->spool);
        if (!port->closing || port_waiting(port) > 0 || port == printer->ports.holder)
            continue;
        if (port->handlers.closed)
            port->handlers.closed(port->data);
        g_ptr_array_remove_index(printer->ports.all, i);
    }
}

void ports_discard_earlier_input(Printer *printer)
{
    Ports *ports = &printer->ports;
    spool_discard_to(&ports->realtime_port->spool, ports->realtime_end);
    if (ports->holder && ports->holder != ports->realtime_port)
        spool_discard_to(&ports->holder->spool, spool_end(&ports->holder->spool));
}

void ports_discard_all_input(Printer *printer)
{
    for (unsigned i = 0; i < printer->ports.all->len; i++) {
        Port *port = printer->ports.all->pdata[i];
        spool_discard_to(&port->spool, spool_end(&port->spool));
    }
    printer->ports.holder = NULL;
    printer->ports.buffer = (ReceiveBuffer){0};
}

void ports_hang_up(Printer *printer)
{
    for (unsigned i = 0; i < printer->ports.all->len; i++) {
        const Port *port = printer->ports.all->pdata[i];
        if (port->handlers.hang_up)
            port->handlers.hang_up(port->data);
    }
}
