/* Between the links and the interpreter: whose turn it is, and real-time commands. */
#pragma once

#include "core/device/spool.h"
#include "core/flow-control.h"
#include "core/interpreter.h"

/* How long a port may stall inside a command while another waits. */
#define STALL_TIME (10 * G_USEC_PER_SEC)

struct Port {
    Printer *printer;
    PortId id;
    char *name;
    PortKind kind;
    PortHandlers handlers;
    void *data;

    Spool spool;
    uint64_t ticket; /* its place in the queue for the printer */
    bool closing, released;
    bool told_busy; /* by XOFF */
    bool host_obeys;
    int host_baud, warned_baud;
    char realtime_starts_in[32]; /* the command that took the first byte of the latest match */
};

typedef struct {
    GPtrArray *all;
    Port *holder;
    bool holder_has_printed; /* it has sent more than real-time commands */
    Microseconds active_at;  /* when the holder last had the printer doing something */
    PortId last_id;
    uint64_t last_ticket;
    ReceiveBuffer buffer;

    /* The real-time command that is running, for those that clear buffers. */
    Port *realtime_port;
    int64_t realtime_end;
} Ports;

void ports_init(Ports *ports);
void ports_clear(Ports *ports);
size_t ports_waiting(const Ports *ports);
bool ports_have(const Ports *ports, PortId id);
/* Does nothing if the port has gone. `message` lacks only the port's name. */
void ports_send(Printer *printer, PortId id, Reply message);

/* Passes the printer on if the holder is done with it. Returns when to look again, or NEVER. */
Microseconds ports_arbitrate(Printer *printer);
/* Gives the interpreter at most `most` bytes from the holder. False if it has none. */
bool ports_feed_interpreter(Printer *printer, size_t most);
/* Runs the real-time commands that cannot wait for their turn. */
void ports_answer_waiting(Printer *printer, bool holder_is_held_up);
/* Lets go of the ports that are closed and done with. */
void ports_sweep(Printer *printer);

/* What has come before the real-time command that is running. */
void ports_discard_earlier_input(Printer *printer);
void ports_discard_all_input(Printer *printer);
void ports_hang_up(Printer *printer);
