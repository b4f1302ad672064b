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

static inline int cell_scale_across(const Style *style)
{
    return style->turn % 2 ? style->scale_y : style->scale_x;
}

/* Inline, as each character asks several times. */
static inline Extent cell_extent(const Style *style)
{
    const Face *face = style->face;
    bool sideways = style->turn % 2;
    int width = (sideways ? face->height : face->width) + style->gap_left + style->gap_right;
    int height = sideways ? face->width : face->height;
    int descent = face->height - face->baseline;
    int scale_down = sideways ? style->scale_x : style->scale_y;
    return (Extent){width * cell_scale_across(style), (height - descent) * scale_down,
                    descent * scale_down};
}

/* `x` and `y` are the top left corner of the cell, gaps included. */
void cell_draw(Canvas *canvas, const Style *style, const Glyph *glyph, int x, int y);

/* The top left of a picture, as much as fits the face's cell. */
Glyph glyph_from_bitmap(const Bitmap *bitmap, const Face *face);
