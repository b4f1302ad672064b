/* How paper looks to the eye: its true size, its colours, its dots and where its text lies. */
#pragma once

#include "core/device/receipt.h"

typedef struct {
    uint8_t red, green, blue;
} Colour;

Colour ink_colour(Ink ink);

double dots_to_mm(double dots, int dpi);

/* With its margins, in dots. */
static inline int paper_width(const Stock *stock)
{
    return stock->width + 2 * stock->margin;
}

static inline int count_bands(const Receipt *receipt)
{
    return (receipt->height + BAND_ROWS - 1) / BAND_ROWS;
}

/* One ink in the rows from `band * BAND_ROWS`, or NULL if they are blank. */
Bitmap *band_as_seen(const Receipt *receipt, Ink ink, int band);

/* A run of text as its reader holds it. Turn by the item's quarters about (x, y), and the text
 * fills `length` dots to the right of that point and `height` below it. */
typedef struct {
    int x, y;
    int length, height;
} TextFrame;

TextFrame text_frame(const Item *item);

/* How far below the top of a frame the baseline is, as a part of its height. */
#define TEXT_ASCENT 0.8
