/* A glyph while it is being worked on. */
#pragma once

#include "span.h"

#define DOTS_MAX 32
/* Of the tallest cell, when a glyph needs room to grow. */
#define DOTS_BASELINE 25

typedef struct {
    int width, height;
    int baseline; /* rows above it */
    bool at[DOTS_MAX][DOTS_MAX];
} Dots;

/* Outside the cell there is no ink, and none can be put. */
static inline bool dots_get(const Dots *dots, int x, int y)
{
    return x >= 0 && x < dots->width && y >= 0 && y < dots->height && dots->at[y][x];
}

static inline void dots_set(Dots *dots, int x, int y)
{
    if (x >= 0 && x < dots->width && y >= 0 && y < dots->height)
        dots->at[y][x] = true;
}

void dots_fill(Dots *dots, Span columns, Span rows);
void dots_line(Dots *dots, int x0, int y0, int x1, int y1);
void dots_overlay(Dots *dots, const Dots *source, int x, int y);
/* Swaps rows and columns, so that what is written for rows serves both. */
void dots_transpose(Dots *dots);
/* Empty if there is no ink. */
Span dots_inked_rows(const Dots *dots);
