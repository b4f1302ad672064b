#include "export/look.h"

Colour ink_colour(Ink ink)
{
    return ink == INK_RED ? (Colour){0xD0, 0x1C, 0x1C} : (Colour){0, 0, 0};
}

double dots_to_mm(double dots, int dpi)
{
    return dots / dots_per_mm(dpi);
}

static Bitmap *read_rows(const Receipt *receipt, Ink ink, int top, int bottom)
{
    Bitmap *dots = bitmap_new(receipt->stock.width, bottom - top);
    receipt_read_rows(receipt, ink, top, dots->height, dots->bits);
    return dots;
}

/* A pin's mark is two steps of the grid across and down, so the row above shows too. */
static Bitmap *read_struck_rows(const Receipt *receipt, Ink ink, int top, int bottom)
{
    int above = MIN(top, 1);
    g_autoptr(Bitmap) pins = read_rows(receipt, ink, top - above, bottom);
    Bitmap *marks = bitmap_new(pins->width + 1, bottom - top);
    for (int corner = 0; corner < 4; corner++)
        bitmap_draw(marks, pins, corner % 2, corner / 2 - above);
    return marks;
}

Bitmap *band_as_seen(const Receipt *receipt, Ink ink, int band)
{
    if (ink == INK_RED && !receipt->has_red)
        return NULL;

    int top = band * BAND_ROWS;
    int bottom = MIN(top + BAND_ROWS, receipt->height);
    g_autoptr(Bitmap) dots = receipt->stock.impact ? read_struck_rows(receipt, ink, top, bottom)
                                                   : read_rows(receipt, ink, top, bottom);
    return dots_are_blank(dots->bits, dots->height * dots->stride) ? NULL : g_steal_pointer(&dots);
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
