/* Status that is sent unasked, to the port that enabled it. */
#pragma once

#include "core/protocol/command.h"

/* Sends what has changed since it was last called. */
void automatic_status_update(Printer *printer, Conditions conditions);
/* On a model that repeats it. Returns when it next will, or NEVER. */
Microseconds automatic_status_repeat(Printer *printer);
/* As GS a does; 0 turns it off. */
void automatic_status_watch(Printer *printer, Conditions watched);
