/* The DIP switches, what they mean, and whether a change still waits for a power cycle. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_DIP_SWITCHES (platen_dip_switches_get_type())
G_DECLARE_FINAL_TYPE(PlatenDipSwitches, platen_dip_switches, PLATEN, DIP_SWITCHES,
                     AdwPreferencesGroup)

void platen_dip_switches_attach(PlatenDipSwitches *self, PlatenMonitor *monitor);
