/* Scales along the strip's edges: millimetres and columns across, millimetres down each receipt. */
#pragma once

#include "gui/paper/strip.h"

/* For the strip's signal "painted". The scales across are those of the receipt `index`. */
void ruler_draw(PlatenStrip *strip, GtkSnapshot *snapshot, const Model *model, int64_t index);

/* The width of a character in font A, or 0 if another model printed on that stock. */
int column_dots(const Model *model, const Stock *stock);
