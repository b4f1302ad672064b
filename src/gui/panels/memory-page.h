/* What NV memory holds, and a way to store a logo in it. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_MEMORY_PAGE (platen_memory_page_get_type())
G_DECLARE_FINAL_TYPE(PlatenMemoryPage, platen_memory_page, PLATEN, MEMORY_PAGE, AdwBin)

void platen_memory_page_attach(PlatenMemoryPage *self, PlatenMonitor *monitor);
