/* Faults that are armed to strike later. */
#pragma once

#include "core/printer.h"

typedef struct {
    GArray *armed;
} Faults;

void faults_init(Faults *faults);
void faults_clear(Faults *faults);

/* How many rows, bytes or cuts may pass before the next one strikes; at most `most`. */
int64_t faults_allow(const Printer *printer, Trigger trigger, int64_t most);
void faults_strike(Printer *printer);
/* Zeroed if none is armed. */
Countdown faults_last_armed(const Printer *printer);
