/* Fits a glyph of one size into a cell of another. */
#pragma once

#include "dots.h"

typedef struct {
    int baseline;         /* the row that glyphs stand on top of */
    Span columns, rows;   /* ink is moved, or else squeezed, to stay within these */
    int shift;            /* to the right, from the middle of `columns` */
    int scale_x, scale_y; /* per cent, to enlarge by first */
    bool joined;          /* strokes that reach the side of their own cell reach ours */
} Fit;

/* Draws into `cell`, which has its size already. */
void fit_glyph(const Fit *fit, const Dots *glyph, Dots *cell);
