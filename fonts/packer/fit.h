/* Fits a glyph of one size into a cell of another. */
#pragma once

#include "dots.h"

/* In the order that they are applied. */
typedef struct {
    int join; /* if not 0, letters join up this far above the font's baseline, and stand on that */
    int scale_x, scale_y;   /* per cent, to enlarge by */
    int strike_rows;        /* how many times each row is repeated */
    int baseline;           /* rows above it */
    Span columns, rows;     /* ink is moved, or else squeezed, to stay within these */
    Span strikes[DOTS_MAX]; /* the cell's columns for each of `columns` */
    int n_strikes;          /* 0 if they are the same */
} Fit;

/* Draws into `cell`, which has its size already. */
void fit_glyph(const Fit *fit, const Dots *glyph, Dots *cell);
