/* The dots of a receipt, painted with Cairo. */
#pragma once

#include "core/device/receipt.h"

#include <cairo.h>

/* An A1 mask of one ink in the rows from `band * BAND_ROWS`, or NULL if they are blank. */
cairo_surface_t *paint_band_mask(const Receipt *receipt, Ink ink, int band);

/* Paints the bands that meet the clip, and no paper. A unit of user space is a dot, with the
 * first printable one at the origin. */
void paint_dots(cairo_t *cr, const Receipt *receipt, cairo_filter_t filter);
