/* Searches the text of all the receipts, and lights up what it finds. */
#pragma once

#include "gui/desk.h"
#include "gui/paper/strip.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_SEARCH_BAR (platen_search_bar_get_type())
G_DECLARE_FINAL_TYPE(PlatenSearchBar, platen_search_bar, PLATEN, SEARCH_BAR, AdwBin)

/* Adds the actions "search", "find" and "find-next" to `actions`. */
void platen_search_bar_attach(PlatenSearchBar *self, PlatenDesk *desk, PlatenStrip *strip,
                              GActionMap *actions);
