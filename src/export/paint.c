#include "export/paint.h"

#include "export/look.h"

#include <math.h>

/* Cairo packs dots into native words, so on most machines the lowest bit is leftmost. */
static uint8_t in_cairo_order(uint8_t dots)
{
    if (G_BYTE_ORDER == G_BIG_ENDIAN)
        return dots;
    dots = dots >> 4 | dots << 4;
    dots = (dots & 0xCC) >> 2 | (dots & 0x33) << 2;
    return (dots & 0xAA) >> 1 | (dots & 0x55) << 1;
}

cairo_surface_t *paint_band_mask(const Receipt *receipt, Ink ink, int band)
{
    g_autoptr(Bitmap) dots = band_as_seen(receipt, ink, band);
    if (!dots)
        return NULL;

    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A1, dots->width, dots->height);
    cairo_surface_flush(mask);
    uint8_t *row = cairo_image_surface_get_data(mask);
    for (int y = 0; row && y < dots->height; y++, row += cairo_image_surface_get_stride(mask))
        for (int i = 0; i < dots->stride; i++)
            row[i] = in_cairo_order(bitmap_row(dots, y)[i]);
    cairo_surface_mark_dirty(mask);
    return mask;
}

static void paint_band(cairo_t *cr, const Receipt *receipt, Ink ink, int band,
                       cairo_filter_t filter)
{
    cairo_surface_t *mask = paint_band_mask(receipt, ink, band);
    if (!mask)
        return;

    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(mask);
    cairo_pattern_set_filter(pattern, filter);
    Colour colour = ink_colour(ink);

    cairo_save(cr);
    cairo_translate(cr, 0, band * BAND_ROWS);
    cairo_set_source_rgb(cr, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
    cairo_mask(cr, pattern);
    cairo_restore(cr);

    cairo_pattern_destroy(pattern);
    cairo_surface_destroy(mask);
}

void paint_dots(cairo_t *cr, const Receipt *receipt, cairo_filter_t filter)
{
    double left, top, right, bottom;
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    int first = CLAMP(floor(top / BAND_ROWS), 0, count_bands(receipt));
    int end = CLAMP(ceil(bottom / BAND_ROWS), 0, count_bands(receipt));

    for (int band = first; band < end; band++)
        for (Ink ink = 0; ink < N_INKS; ink++)
            paint_band(cr, receipt, ink, band, filter);
}
