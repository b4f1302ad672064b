#include "core/compose/cell.h"

#define SHADOW_DOTS 2

Style style_plain(const Face *face)
{
    return (Style){
        .face = face, .scale_x = 1, .scale_y = 1, .background = NO_INK, .shadow = NO_INK};
}

bool style_equal(const Style *a, const Style *b)
{
    return a->face == b->face && a->scale_x == b->scale_x && a->scale_y == b->scale_y &&
           a->turn == b->turn && a->gap_left == b->gap_left && a->gap_right == b->gap_right &&
           a->underline == b->underline && a->bold == b->bold && a->italic == b->italic &&
           a->reverse == b->reverse && a->overline == b->overline && a->smooth == b->smooth &&
           a->ink == b->ink && a->background == b->background && a->shadow == b->shadow;
}

static uint32_t cell_mask(const Face *face)
{
    return ~(UINT32_MAX >> face->width);
}

Glyph glyph_from_bitmap(const Bitmap *bitmap, const Face *face)
{
    Glyph glyph = {0};
    for (int y = 0; y < MIN(bitmap->height, face->height); y++)
        for (int x = 0; x < MIN(bitmap->width, face->width); x++)
            if (bitmap_get(bitmap, x, y))
                glyph.rows[y] |= 0x80000000U >> x;
    return glyph;
}

static uint32_t styled_row(const Style *style, const Glyph *glyph, int y)
{
    uint32_t row = glyph->rows[y];
    if (style->italic) {
        /* Leaning about the middle keeps a glyph in its cell. */
        int third = 3 * y / style->face->baseline;
        row = third == 0 ? row >> 1 : third == 1 ? row : row << 1;
    }
    if (style->bold)
        row |= row >> 1;
    return row & cell_mask(style->face);
}

/* Nearly all text takes this way, which allocates nothing. The cell is inside the bitmap. */
static void draw_unscaled(Bitmap *target, const Style *style, const Glyph *glyph, int x, int y)
{
    int shift = x % 8;
    int stride = target->stride;
    int height = style->face->height;
    uint32_t mask = cell_mask(style->face);
    bool is_plain = !style->bold && !style->italic;
    uint8_t *to = target->bits + (size_t)y * stride + x / 8;
    for (int row = 0; row < height; row++, to += stride) {
        uint32_t dots =
            (is_plain ? glyph->rows[row] & mask : styled_row(style, glyph, row)) >> shift;
        for (uint8_t *byte = to; dots; dots <<= 8)
            *byte++ |= dots >> 24;
    }
}

static bool inked(const Bitmap *bitmap, int x, int y)
{
    return x >= 0 && y >= 0 && x < bitmap->width && y < bitmap->height && bitmap_get(bitmap, x, y);
}

/* Fills the inner corner of each step in a diagonal stroke. */
static void smooth_corner(Bitmap *large, const Bitmap *small, int x, int y, int dx, int dy)
{
    if (!inked(small, x + dx, y) || !inked(small, x, y + dy) || inked(small, x + dx, y + dy))
        return;
    int width = large->width / small->width;
    int height = large->height / small->height;
    for (int j = 0; j < height; j++)
        for (int i = 0; i < width; i++)
            if ((2 * i + 1) * height + (2 * j + 1) * width < 2 * width * height)
                bitmap_set(large, x * width + (dx < 0 ? i : width - 1 - i),
                           y * height + (dy < 0 ? j : height - 1 - j));
}

static Bitmap *shape_of(const Style *style, const Glyph *glyph)
{
    g_autoptr(Bitmap) small = bitmap_new(style->face->width, style->face->height);
    for (int y = 0; y < small->height; y++)
        for (int i = 0; i < small->stride; i++)
            small->bits[y * small->stride + i] = styled_row(style, glyph, y) >> (24 - 8 * i);

    g_autoptr(Bitmap) large = bitmap_scale(small, style->scale_x, style->scale_y);
    if (style->smooth && style->scale_x > 1 && style->scale_y > 1)
        for (int y = 0; y < small->height; y++)
            for (int x = 0; x < small->width; x++)
                for (int corner = 0; corner < 4; corner++)
                    smooth_corner(large, small, x, y, corner % 2 ? 1 : -1, corner / 2 ? 1 : -1);
    return style->turn ? bitmap_turn(large, style->turn) : g_steal_pointer(&large);
}

static void draw_styled(Canvas *canvas, const Style *style, const Glyph *glyph, Box box)
{
    g_autoptr(Bitmap) shape = shape_of(style, glyph);
    g_autoptr(Bitmap) cell = bitmap_new(box.width, box.height);
    bitmap_draw(cell, shape, style->gap_left * cell_scale_across(style), 0);
    if (style->reverse)
        bitmap_invert(cell);
    bitmap_draw(canvas_ink(canvas, style->ink), cell, box.x, box.y);

    if (style->shadow != NO_INK)
        bitmap_draw(canvas_ink(canvas, style->shadow), cell, box.x + SHADOW_DOTS,
                    box.y + SHADOW_DOTS);
    if (style->background != NO_INK) {
        bitmap_invert(cell);
        bitmap_draw(canvas_ink(canvas, style->background), cell, box.x, box.y);
    }
}

void cell_draw(Canvas *canvas, const Style *style, const Glyph *glyph, int x, int y)
{
    Extent extent = cell_extent(style);
    Box box = {x, y, extent.width, extent.ascent + extent.descent};
    Bitmap *target = canvas_ink(canvas, style->ink);

    bool inside =
        x >= 0 && y >= 0 && x + box.width <= canvas->width && y + box.height <= canvas->height;
    if (inside && style->scale_x == 1 && style->scale_y == 1 && !style->turn && !style->reverse &&
        style->background == NO_INK && style->shadow == NO_INK)
        draw_unscaled(target, style, glyph, x + style->gap_left, y);
    else
        draw_styled(canvas, style, glyph, box);

    if (style->reverse || style->turn)
        return;
    if (style->underline)
        bitmap_fill(target,
                    (Box){x, y + box.height - style->underline, box.width, style->underline});
    if (style->overline)
        bitmap_fill(target, (Box){x, y, box.width, 1});
}
