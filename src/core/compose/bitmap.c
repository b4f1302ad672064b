#include "core/compose/bitmap.h"

#include <string.h>

static uint8_t *writable_row(Bitmap *bitmap, int y)
{
    return bitmap->bits + (size_t)y * bitmap->stride;
}

static Box bounds(const Bitmap *bitmap)
{
    return (Box){0, 0, bitmap->width, bitmap->height};
}

static void clear_padding(Bitmap *bitmap, int top, int bottom)
{
    if (bitmap->width % 8 == 0)
        return;
    for (int y = top; y < bottom; y++)
        writable_row(bitmap, y)[bitmap->stride - 1] &= 0xFF00 >> (bitmap->width % 8);
}

Bitmap *bitmap_new(int width, int height)
{
    int stride = bytes_for_dots(width);
    Bitmap *bitmap = g_malloc0(sizeof *bitmap + (size_t)stride * height);
    bitmap->width = width;
    bitmap->height = height;
    bitmap->stride = stride;
    return bitmap;
}

void bitmap_free(Bitmap *bitmap)
{
    g_free(bitmap);
}

Bitmap *bitmap_from_rows(const uint8_t *rows, int width, int height)
{
    Bitmap *bitmap = bitmap_new(width, height);
    memcpy(bitmap->bits, rows, (size_t)bitmap->stride * height);
    clear_padding(bitmap, 0, height);
    return bitmap;
}

Bitmap *bitmap_from_columns(const uint8_t *columns, int width, int height)
{
    Bitmap *bitmap = bitmap_new(width, height);
    for (int x = 0; x < width; x++, columns += bytes_for_dots(height))
        for (int y = 0; y < height; y++)
            if (columns[y / 8] & (0x80 >> (y % 8)))
                bitmap_set(bitmap, x, y);
    return bitmap;
}

Bitmap *bitmap_from_tones(const uint8_t *darkness, int width, int height)
{
    /* An ordered dither: unlike error diffusion, it joins up across the bands of a picture. */
    static const uint8_t order[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    Bitmap *bitmap = bitmap_new(width, height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (*darkness++ >= order[y % 4][x % 4] * 16 + 8)
                bitmap_set(bitmap, x, y);
    return bitmap;
}

Bitmap *bitmap_crop(const Bitmap *bitmap, Box box)
{
    Bitmap *part = bitmap_new(box.width, box.height);
    bitmap_draw(part, bitmap, -box.x, -box.y);
    return part;
}

static void paint_byte(uint8_t *byte, uint8_t mask, bool ink)
{
    *byte = ink ? *byte | mask : *byte & ~mask;
}

static void paint_span(uint8_t *row, int left, int right, bool ink)
{
    int first = left / 8;
    int last = (right - 1) / 8;
    uint8_t from_left = 0xFF >> (left % 8);
    uint8_t up_to_right = 0xFF00 >> ((right - 1) % 8 + 1);
    if (first == last) {
        paint_byte(row + first, from_left & up_to_right, ink);
        return;
    }
    paint_byte(row + first, from_left, ink);
    if (last - first > 1)
        memset(row + first + 1, ink ? 0xFF : 0, last - first - 1);
    paint_byte(row + last, up_to_right, ink);
}

/* Double width is how most pictures and headings are enlarged. */
static void double_row(uint8_t *to, int size, const uint8_t *from)
{
    static const uint8_t doubled[16] = {0x00, 0x03, 0x0C, 0x0F, 0x30, 0x33, 0x3C, 0x3F,
                                        0xC0, 0xC3, 0xCC, 0xCF, 0xF0, 0xF3, 0xFC, 0xFF};
    for (int i = 0; i < size; i++)
        to[i] = doubled[i % 2 ? from[i / 2] & 0x0F : from[i / 2] >> 4];
}

Bitmap *bitmap_scale(const Bitmap *bitmap, int times_x, int times_y)
{
    Bitmap *scaled = bitmap_new(bitmap->width * times_x, bitmap->height * times_y);
    for (int y = 0; y < bitmap->height; y++) {
        uint8_t *row = writable_row(scaled, y * times_y);
        if (times_x == 1)
            memcpy(row, bitmap_row(bitmap, y), bitmap->stride);
        else if (times_x == 2)
            double_row(row, scaled->stride, bitmap_row(bitmap, y));
        else
            for (int x = 0; x < bitmap->width; x++)
                if (bitmap_get(bitmap, x, y))
                    paint_span(row, x * times_x, (x + 1) * times_x, true);
        for (int copy = 1; copy < times_y; copy++)
            memcpy(row + (size_t)copy * scaled->stride, row, scaled->stride);
    }
    return scaled;
}

Bitmap *bitmap_turn(const Bitmap *bitmap, int clockwise_quarters)
{
    if (clockwise_quarters % 4 == 0)
        return bitmap_crop(bitmap, bounds(bitmap));

    Box size = box_turn(bounds(bitmap), bitmap->width, bitmap->height, clockwise_quarters);
    Bitmap *turned = bitmap_new(size.width, size.height);
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++) {
            if (bitmap_row(bitmap, y)[x / 8] == 0) {
                x |= 7;
            } else if (bitmap_get(bitmap, x, y)) {
                Box dot = {x, y, 1, 1};
                dot = box_turn(dot, bitmap->width, bitmap->height, clockwise_quarters);
                bitmap_set(turned, dot.x, dot.y);
            }
        }
    }
    return turned;
}

void dots_merge(uint8_t *target, const uint8_t *source, size_t size)
{
    size_t i = 0;
    for (uint64_t to, from; i + sizeof to <= size; i += sizeof to) {
        memcpy(&to, target + i, sizeof to);
        memcpy(&from, source + i, sizeof from);
        to |= from;
        memcpy(target + i, &to, sizeof to);
    }
    for (; i < size; i++)
        target[i] |= source[i];
}

/* `from` has `size` bytes, and lands `shift` dots to the right of `to`, which has `room`. */
static void merge_shifted(uint8_t *to, int room, const uint8_t *from, int size, int shift,
                          unsigned window)
{
    int count = MIN(size, room);
    for (int i = 0; i < count; i++) {
        window = window << 8 | from[i];
        to[i] |= window >> shift;
    }
    if (count < room)
        to[count] |= window << (8 - shift);
}

void bitmap_draw(Bitmap *target, const Bitmap *source, int x, int y)
{
    Box seen = box_intersect(bounds(target), (Box){x, y, source->width, source->height});
    if (box_is_empty(seen))
        return;

    int shift = ((x % 8) + 8) % 8;
    int first = seen.x / 8;
    int room = bytes_for_dots(seen.x + seen.width) - first;
    int skipped = first - (x - shift) / 8; /* bytes of the source, off the target's left edge */
    for (int row = seen.y; row < seen.y + seen.height; row++) {
        const uint8_t *from = bitmap_row(source, row - y) + skipped;
        uint8_t *to = writable_row(target, row) + first;
        if (shift == 0)
            dots_merge(to, from, room);
        else
            merge_shifted(to, room, from, source->stride - skipped, shift, skipped ? from[-1] : 0);
    }
    clear_padding(target, seen.y, seen.y + seen.height);
}

static void paint_box(Bitmap *target, Box box, bool ink)
{
    box = box_intersect(box, bounds(target));
    if (box_is_empty(box))
        return;
    for (int y = box.y; y < box.y + box.height; y++)
        paint_span(writable_row(target, y), box.x, box.x + box.width, ink);
}

void bitmap_fill(Bitmap *target, Box box)
{
    paint_box(target, box, true);
}

void bitmap_erase(Bitmap *target, Box box)
{
    paint_box(target, box, false);
}

void bitmap_invert(Bitmap *target)
{
    for (size_t i = 0; i < (size_t)target->stride * target->height; i++)
        target->bits[i] ^= 0xFF;
    clear_padding(target, 0, target->height);
}

bool dots_are_blank(const uint8_t *dots, size_t size)
{
    return size == 0 || (dots[0] == 0 && memcmp(dots, dots + 1, size - 1) == 0);
}

Box box_intersect(Box a, Box b)
{
    int left = MAX(a.x, b.x);
    int top = MAX(a.y, b.y);
    int right = MIN(a.x + a.width, b.x + b.width);
    int bottom = MIN(a.y + a.height, b.y + b.height);
    return (Box){left, top, MAX(right - left, 0), MAX(bottom - top, 0)};
}

Box box_union(Box a, Box b)
{
    int left = MIN(a.x, b.x);
    int top = MIN(a.y, b.y);
    int right = MAX(a.x + a.width, b.x + b.width);
    int bottom = MAX(a.y + a.height, b.y + b.height);
    return (Box){left, top, right - left, bottom - top};
}

Box box_turn(Box box, int width, int height, int clockwise_quarters)
{
    int from_right = width - box.x - box.width;
    int from_bottom = height - box.y - box.height;
    switch (clockwise_quarters % 4) {
    case 1:
        return (Box){from_bottom, box.x, box.height, box.width};
    case 2:
        return (Box){from_right, from_bottom, box.width, box.height};
    case 3:
        return (Box){box.y, from_right, box.height, box.width};
    default:
        return box;
    }
}
