/* One link: its state and address while it is on, and where to open it while it is off. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_LINK_ROW (platen_link_row_get_type())
G_DECLARE_FINAL_TYPE(PlatenLinkRow, platen_link_row, PLATEN, LINK_ROW, GtkListBoxRow)

PlatenLinkRow *platen_link_row_new(PlatenMonitor *monitor, const LinkKind *kind);
const LinkKind *platen_link_row_kind(PlatenLinkRow *self);
/* The link that it shows, or 0. */
unsigned platen_link_row_id(PlatenLinkRow *self);
/* NULL for none. */
void platen_link_row_show(PlatenLinkRow *self, const LinkInfo *link);
