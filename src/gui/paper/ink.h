/* Turns a receipt's dots into a mask of screen pixels. */
#pragma once

#include <cairo.h>

#include "core/device/receipt.h"

/* Pixels for each dot. */
typedef struct {
    double x, y;
} Scale;

/* How much of each pixel in `area` the ink covers, with the first dot's corner at pixel 0, 0.
 * NULL if there is no paper there. */
cairo_surface_t *ink_mask(const Receipt *receipt, Ink ink, Scale scale, Box area);
