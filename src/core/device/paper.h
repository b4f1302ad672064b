/* The paper that is still in the printer, from the last cut down. */
#pragma once

#include "core/compose/canvas.h"

/* Row 0 is the cut edge, and the height is as far as the paper has ever been fed. */
typedef Receipt Paper;

/* Records what a canvas shows, ahead of its dots. */
void paper_add_items(Paper *paper, const Canvas *canvas, int top);
void paper_add_blank_line(Paper *paper, int y);
/* The row after the last that has a dot, at or below `from`; 0 if there is none. */
int paper_ink_end(const Paper *paper, int from);
/* Shortens `paper` to `y` rows, and returns the rest. */
Paper *paper_split(Paper *paper, int y);
