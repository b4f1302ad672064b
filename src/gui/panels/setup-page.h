/* How the printer is set up: DIP switches, paper, realism and firmware. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_SETUP_PAGE (platen_setup_page_get_type())
G_DECLARE_FINAL_TYPE(PlatenSetupPage, platen_setup_page, PLATEN, SETUP_PAGE, AdwBin)

void platen_setup_page_attach(PlatenSetupPage *self, PlatenMonitor *monitor);
