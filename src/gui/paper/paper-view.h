/* The paper strip, or how to print to it while there is no paper. */
#pragma once

#include "gui/desk.h"
#include "gui/paper/strip.h"
#include "gui/widgets/util.h"

/* Its property "ruler" says whether that is shown. */
#define PLATEN_TYPE_PAPER_VIEW (platen_paper_view_get_type())
G_DECLARE_FINAL_TYPE(PlatenPaperView, platen_paper_view, PLATEN, PAPER_VIEW, AdwBin)

void platen_paper_view_attach(PlatenPaperView *self, PlatenDesk *desk);
PlatenStrip *platen_paper_view_strip(PlatenPaperView *self);
