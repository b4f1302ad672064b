/* All about what is selected: what it is, what is wrong with it, its bytes and its modes. */
#pragma once

#include "gui/desk.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_INSPECT_PAGE (platen_inspect_page_get_type())
G_DECLARE_FINAL_TYPE(PlatenInspectPage, platen_inspect_page, PLATEN, INSPECT_PAGE, AdwBin)

void platen_inspect_page_attach(PlatenInspectPage *self, PlatenDesk *desk);
