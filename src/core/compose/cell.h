/* One character, in its style, as dots. */
#pragma once

#include "core/compose/canvas.h"
#include "core/glyphs/face.h"

#define NO_INK (-1)

typedef struct {
    const Face *face;
    int scale_x, scale_y;    /* along the glyph's own axes */
    int turn;                /* clockwise quarters */
    int gap_left, gap_right; /* before scaling */
    int underline;           /* dots thick */
    bool bold, italic, reverse, overline, smooth;
    Ink ink;
    int background, shadow; /* an Ink, or NO_INK */
} Style;

/* The room that something takes in a line. */
typedef struct {
    int width;
    int ascent, descent; /* above and below the baseline */
} Extent;

Style style_plain(const Face *face);
bool style_equal(const Style *a, const Style *b);
Extent cell_extent(const Style *style);
/* `x` and `y` are the top left corner of the cell, gaps included. */
void cell_draw(Canvas *canvas, const Style *style, const Glyph *glyph, int x, int y);

/* The top left of a picture, as much as fits the face's cell. */
Glyph glyph_from_bitmap(const Bitmap *bitmap, const Face *face);
