/* The parts of a printer, for the core's own use. */
#pragma once

#include "core/commands/modes.h"
#include "core/compose/page.h"
#include "core/device/head.h"
#include "core/device/sensors.h"
#include "core/faults.h"
#include "core/interpreter.h"
#include "core/outlet.h"
#include "core/ports.h"

struct Printer {
    Model *model;
    const Dialect *dialect;
    Settings settings;
    NvMemory *nv;
    Outlet outlet;
    Microseconds now;

    /* In the order that a byte meets them. */
    Ports ports;
    Interpreter interpreter;
    Modes modes;
    Line *line;
    Page *page; /* NULL in standard mode */
    Head head;

    Sensors sensors;
    Faults faults;
};

/* Clears the print buffer and the modes, as ESC @ does. */
void printer_initialize(Printer *printer);
/* What a power cycle does to the firmware, with the input and the connections left alone. */
void printer_restart(Printer *printer);
void printer_power_off(Printer *printer);
void printer_power_on(Printer *printer);

Conditions printer_conditions(const Printer *printer);
/* Tells the host what it has asked to be told, after anything that may change the conditions. */
void printer_notice_changes(Printer *printer);
