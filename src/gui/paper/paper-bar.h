/* Above the paper: which receipt is in hand, what is under the pointer, and the zoom. */
#pragma once

#include "gui/desk.h"
#include "gui/paper/strip.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_PAPER_BAR (platen_paper_bar_get_type())
G_DECLARE_FINAL_TYPE(PlatenPaperBar, platen_paper_bar, PLATEN, PAPER_BAR, GtkBox)

/* Adds the actions "zoom" and "zoom-step" to `actions`. */
void platen_paper_bar_attach(PlatenPaperBar *self, PlatenDesk *desk, PlatenStrip *strip,
                             GActionMap *actions);
