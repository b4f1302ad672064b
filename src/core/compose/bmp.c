#include "core/compose/bmp.h"

#include "core/error.h"
#include "core/protocol/command.h"

#define FILE_HEADER 14
#define INFO_HEADER 40
#define MAX_WIDTH 8192
#define MAX_HEIGHT 2304

typedef struct {
    int width, height, depth;
    bool top_down;
    size_t stride;
    const uint8_t *palette, *pixels;
    size_t n_colours;
} Bmp;

size_t bmp_file_size(const uint8_t *prefix)
{
    return prefix[0] == 'B' && prefix[1] == 'M' ? read_32(prefix + 2) : 0;
}

static bool read_header(const uint8_t *file, size_t size, Bmp *bmp, GError **error)
{
    if (size < FILE_HEADER + INFO_HEADER || bmp_file_size(file) == 0)
        return refuse(error, "its data is not a BMP file");

    int64_t width = (int32_t)read_32(file + 18);
    int64_t height = (int32_t)read_32(file + 22);
    int depth = read_16(file + 28);
    if (read_32(file + 30) != 0 ||
        (depth != 1 && depth != 4 && depth != 8 && depth != 24 && depth != 32))
        return refuse(error, "the BMP must be uncompressed, with 1, 4, 8, 24 or 32 bits a pixel");
    if (width < 1 || width > MAX_WIDTH || height == 0 || ABS(height) > MAX_HEIGHT)
        return refuse(error, "the BMP must be at most %d by %d pixels", MAX_WIDTH, MAX_HEIGHT);

    size_t palette = FILE_HEADER + (size_t)read_32(file + FILE_HEADER);
    size_t pixels = read_32(file + 10);
    size_t stride = (width * depth + 31) / 32 * 4;
    if (palette > pixels || pixels + stride * ABS(height) > size)
        return refuse(error, "the BMP is shorter than its header says");
    *bmp = (Bmp){width,  ABS(height),    depth,         height < 0,
                 stride, file + palette, file + pixels, (pixels - palette) / 4};
    return true;
}

static uint8_t darkness_at(const Bmp *bmp, const uint8_t *row, int x)
{
    const uint8_t *bgr = row + x * bmp->depth / 8;
    if (bmp->depth <= 8) {
        size_t index = *bgr >> (8 - bmp->depth - x * bmp->depth % 8) & ((1 << bmp->depth) - 1);
        if (index >= bmp->n_colours)
            return 0;
        bgr = bmp->palette + 4 * index;
    }
    return 255 - (29 * bgr[0] + 150 * bgr[1] + 77 * bgr[2]) / 256;
}

Bitmap *bitmap_from_bmp(const uint8_t *file, size_t size, bool dithered, GError **error)
{
    Bmp bmp = {0};
    if (!read_header(file, size, &bmp, error))
        return NULL;

    g_autofree uint8_t *darkness = g_malloc((size_t)bmp.width * bmp.height);
    for (int y = 0; y < bmp.height; y++) {
        const uint8_t *row = bmp.pixels + (bmp.top_down ? y : bmp.height - 1 - y) * bmp.stride;
        for (int x = 0; x < bmp.width; x++) {
            uint8_t tone = darkness_at(&bmp, row, x);
            darkness[(size_t)y * bmp.width + x] = dithered ? tone : tone >= 128 ? 255 : 0;
        }
    }
    return bitmap_from_tones(darkness, bmp.width, bmp.height);
}
