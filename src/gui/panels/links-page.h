/* Every link, open or not, and the settings of the links. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_LINKS_PAGE (platen_links_page_get_type())
G_DECLARE_FINAL_TYPE(PlatenLinksPage, platen_links_page, PLATEN, LINKS_PAGE, AdwBin)

void platen_links_page_attach(PlatenLinksPage *self, PlatenMonitor *monitor);
