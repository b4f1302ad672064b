#include "export/look.h"

#define MM_PER_INCH 25.4

Colour ink_colour(Ink ink)
{
    return ink == INK_RED ? (Colour){0xD0, 0x1C, 0x1C} : (Colour){0, 0, 0};
}

double dots_to_mm(double dots, int dpi)
{
    /* A head of 8 dots to the millimetre is sold as 203 dpi. */
    return dpi == 203 ? dots / 8 : dots * MM_PER_INCH / dpi;
}

Bitmap *band_as_seen(const Receipt *receipt, Ink ink, int band)
{
    if (ink == INK_RED && !receipt->has_red)
        return NULL;

    int top = band * BAND_ROWS;
    g_autoptr(Bitmap) dots =
        bitmap_new(receipt->stock.width, MIN(BAND_ROWS, receipt->height - top));
    receipt_read_rows(receipt, ink, top, dots->height, dots->bits);
    if (dots_are_blank(dots->bits, dots->height * dots->stride))
        return NULL;
    return g_steal_pointer(&dots);
}

TextFrame text_frame(const Item *item)
{
    Box box = item->box;
    switch (item->turn % 4) {
    case 1:
        return (TextFrame){box.x + box.width, box.y, box.height, box.width};
    case 2:
        return (TextFrame){box.x + box.width, box.y + box.height, box.width, box.height};
    case 3:
        return (TextFrame){box.x, box.y + box.height, box.height, box.width};
    default:
        return (TextFrame){box.x, box.y, box.width, box.height};
    }
}
