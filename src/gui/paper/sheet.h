/* One receipt as a piece of paper on the screen: its size, its ends, and how it is painted. */
#pragma once

#include "gui/paper/ink.h"

/* How far a sheet's shadow and ragged ends reach beyond its box. */
#define SHEET_BLEED 12

/* Lengths are in the widget's pixels, and whole, so that dots fall on the screen's own pixels. */
typedef struct {
    Stock stock;
    int rows;
    Cut top_end, bottom_end;

    Scale scale;
    int64_t top; /* along the strip */
    int width, height;
    int margin; /* from the left edge to the first dot */
} Sheet;

/* Sets the scale and the lengths, but for `top`. At a zoom of 1 a thermal dot is one pixel. */
void sheet_measure(Sheet *sheet, double zoom);
/* The room between this sheet and the next. */
int sheet_gap(const Sheet *sheet);

typedef struct {
    int density; /* the screen's pixels to each of the widget's */
    bool dark;
    bool in_software; /* GTK has no GPU to draw with */
} Look;

/* `area` counts from the sheet's top left corner. */
cairo_surface_t *sheet_paint(const Sheet *sheet, const Receipt *receipt, Box area, Look look);
