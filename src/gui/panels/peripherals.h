/* Shows for a moment that the cash drawer or the buzzer has fired. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_PERIPHERALS (platen_peripherals_get_type())
G_DECLARE_FINAL_TYPE(PlatenPeripherals, platen_peripherals, PLATEN, PERIPHERALS, GtkBox)

void platen_peripherals_attach(PlatenPeripherals *self, PlatenMonitor *monitor);
