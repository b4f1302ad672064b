/* Says what holds the printer up, and offers the way out. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_BANNER (platen_banner_get_type())
G_DECLARE_FINAL_TYPE(PlatenBanner, platen_banner, PLATEN, BANNER, AdwBin)

void platen_banner_attach(PlatenBanner *self, PlatenMonitor *monitor);
