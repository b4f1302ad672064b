/* Colour laid over the paper. These are for the strip's signal "painted". */
#pragma once

#include "gui/paper/strip.h"

typedef enum {
    TINT_HOVERED,
    TINT_AFFECTED,
    TINT_SELECTED,
    TINT_FOUND,
    TINT_FOUND_NOW,
} Tint;

void highlight_place(PlatenStrip *strip, GtkSnapshot *snapshot, Place place, Tint tint);
/* All that the spot's bytes printed, and more faintly all that has a mode that they set. */
void highlight_spot(PlatenStrip *strip, GtkSnapshot *snapshot, PlatenMonitor *monitor,
                    const Spot *spot);
