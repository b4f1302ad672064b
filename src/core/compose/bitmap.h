/* Packed 1-bit pictures. The top bit of a byte is leftmost, and a set bit is a printed dot. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int x, y, width, height;
} Box;

/* The bits after a row's last dot are always clear. */
typedef struct {
    int width, height;
    int stride;
    uint8_t bits[];
} Bitmap;

/* The caller has bounded the size. Either side may be 0. */
Bitmap *bitmap_new(int width, int height);
void bitmap_free(Bitmap *bitmap);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bitmap, bitmap_free)

/* From `height` rows, each padded to whole bytes. */
Bitmap *bitmap_from_rows(const uint8_t *rows, int width, int height);
/* From `width` columns, each padded to whole bytes, with the top bit uppermost. */
Bitmap *bitmap_from_columns(const uint8_t *columns, int width, int height);
/* Dithers one byte for each dot, from 0 for white to 255 for black. */
Bitmap *bitmap_from_tones(const uint8_t *darkness, int width, int height);

/* The part inside `box`; what lies outside the bitmap is blank. */
Bitmap *bitmap_crop(const Bitmap *bitmap, Box box);
Bitmap *bitmap_scale(const Bitmap *bitmap, int times_x, int times_y);
Bitmap *bitmap_turn(const Bitmap *bitmap, int clockwise_quarters);

/* These clip to the target. */
void bitmap_draw(Bitmap *target, const Bitmap *source, int x, int y);
void bitmap_fill(Bitmap *target, Box box);
void bitmap_erase(Bitmap *target, Box box);
void bitmap_invert(Bitmap *target);

static inline int bytes_for_dots(int dots)
{
    return (dots + 7) / 8;
}

static inline const uint8_t *bitmap_row(const Bitmap *bitmap, int y)
{
    return bitmap->bits + (size_t)y * bitmap->stride;
}

static inline bool bitmap_get(const Bitmap *bitmap, int x, int y)
{
    return bitmap_row(bitmap, y)[x / 8] & (0x80 >> (x % 8));
}

static inline void bitmap_set(Bitmap *bitmap, int x, int y)
{
    bitmap->bits[(size_t)y * bitmap->stride + x / 8] |= 0x80 >> (x % 8);
}

void dots_merge(uint8_t *target, const uint8_t *source, size_t size);
bool dots_are_blank(const uint8_t *dots, size_t size);

/* Empty (no width or no height) if they do not meet. */
Box box_intersect(Box a, Box b);
Box box_union(Box a, Box b);
/* Where `box` lands when the `width` by `height` picture around it is turned. */
Box box_turn(Box box, int width, int height, int clockwise_quarters);

static inline bool box_is_empty(Box box)
{
    return box.width <= 0 || box.height <= 0;
}
