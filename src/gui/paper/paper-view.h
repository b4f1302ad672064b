/* The paper strip, or how to print to it while there is no paper. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_PAPER_VIEW (platen_paper_view_get_type())
G_DECLARE_FINAL_TYPE(PlatenPaperView, platen_paper_view, PLATEN, PAPER_VIEW, AdwBin)

void platen_paper_view_attach(PlatenPaperView *self, PlatenMonitor *monitor);
