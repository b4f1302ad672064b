/* The printer's lamps and buttons. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_FRONT_PANEL (platen_front_panel_get_type())
G_DECLARE_FINAL_TYPE(PlatenFrontPanel, platen_front_panel, PLATEN, FRONT_PANEL, GtkBox)

void platen_front_panel_attach(PlatenFrontPanel *self, PlatenMonitor *monitor);
