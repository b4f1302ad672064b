/* What can happen to a printer: its sensors, faults on cue, and a card in its reader. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_SENSORS_PAGE (platen_sensors_page_get_type())
G_DECLARE_FINAL_TYPE(PlatenSensorsPage, platen_sensors_page, PLATEN, SENSORS_PAGE, AdwBin)

void platen_sensors_page_attach(PlatenSensorsPage *self, PlatenMonitor *monitor);
