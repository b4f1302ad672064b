/* The power switch, and what the printer remembers of its sensors. */
#pragma once

#include "core/printer.h"

/* How long an overheated head takes to cool. The manuals give no figure. */
#define COOLING_TIME (5 * G_USEC_PER_SEC)

typedef struct {
    bool powered;
    bool jam_needs_recovery; /* on this model, freeing the cutter is not enough */
    bool stops_at_near_end;
    Conditions latched;
    Conditions announced;  /* those that the buzzer knows of */
    Microseconds on_since; /* 0 until the printer has run */
    Microseconds cools_at; /* 0 until the heat has been noticed */
} Sensors;

/* Call it when a setting may have changed. */
void sensors_latch(Sensors *sensors, const Settings *settings);
Conditions sensors_read(const Sensors *sensors, const Settings *settings);
/* Lets the head cool. Returns when it will have, or NEVER. */
Microseconds sensors_cool(Sensors *sensors, Settings *settings, Microseconds now);
