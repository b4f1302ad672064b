/* Page mode's buffer. Things are laid into its area, in any of four directions, and printed later.
 */
#pragma once

#include "core/compose/canvas.h"

/* Where writing starts; it goes anticlockwise round the area. */
typedef enum { FROM_TOP_LEFT, FROM_BOTTOM_LEFT, FROM_BOTTOM_RIGHT, FROM_TOP_RIGHT } Direction;

typedef struct {
    Box area;
    Direction direction;
    int baseline; /* from the side of the area that is the top for this direction */
    int bottom;   /* the lowest edge of the areas that have been used */
    int unprinted;
    int64_t offset; /* of the command that began it */
    Canvas *canvas;
} Page;

Page *page_new(int width, int height);
void page_free(Page *page);

/* The area as the writing sees it. */
int page_line_length(const Page *page);
int page_depth(const Page *page);

/* Lays an upright canvas, which it takes over, with its top left corner at `x` and `y` as the
 * writing sees them. What falls outside the area is lost. False if the page is too full. */
bool page_lay(Page *page, Canvas *canvas, int x, int y);
/* The page will print down to the bottom of this area, even if nothing is laid in it. */
void page_take_in_area(Page *page);
void page_erase_area(Page *page);
/* A copy to print, `width` wide with the page at `left`. */
Canvas *page_render(Page *page, int width, int left);
