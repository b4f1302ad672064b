/* The model's receive buffer: how fast it fills, when it is full, and how the host is told. */
#pragma once

#include "core/printer.h"

/* Its bytes lie in the ports' spools. Only those of the holder can make the printer busy. */
typedef struct {
    bool full;
    bool pacing;
    double wire_clock; /* at real speed, the time up to which bytes have come over the wire */
    int64_t loss_offset;
    size_t lost; /* since the buffer filled */
} ReceiveBuffer;

/* Lets bytes in. Returns when more will have come over the wire, or NEVER. */
Microseconds flow_admit(Printer *printer);
/* Decides whether it is full and, if the settings say so, loses what does not fit. An interpreter
 * that is not `held_up` is taken to be faster than any host. */
void flow_settle(Printer *printer, bool held_up);
bool flow_is_busy(Conditions conditions);
/* Sends XON or XOFF to the serial ports that have not been told. */
void flow_signal(Printer *printer, Conditions conditions);
