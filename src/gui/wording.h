/* The printer's state and settings in the user's words. */
#pragma once

#include "station/station.h"

/* A message from the printer, its links or its files, translated and made safe to show. */
char *printer_words(const char *english);
char *step_meaning(const TraceStep *step);

/* "XON/XOFF" for "xon-xoff". A value with no better name is its own. */
const char *value_label(const char *value);
/* "9600 baud, no parity, DTR/DSR" */
char *serial_summary(const Settings *settings);
/* "Ready", "Printing", "Offline", ... */
const char *status_label(const PrinterStatus *status);

/* Why the printer is not getting on, and the way out. */
typedef struct {
    char *text;         /* NULL if nothing holds it up */
    const char *remedy; /* a button's label */
    const char *action; /* its detailed action name */
    bool fault;
    bool passing; /* it is normal for a moment, in the middle of any job */
} Holdup;

Holdup holdup_of(const Snapshot *now);
