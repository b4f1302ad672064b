/* PNG, a pixel for each dot. libdeflate is several times quicker than zlib but takes its input in
 * one piece, so zlib is left with the strips that are too long for that. */
#include "core/error.h"
#include "export/look.h"
#include "export/spill.h"
#include "export/writer.h"

#include <libdeflate.h>
#include <math.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

#define COMPRESSION_LEVEL 2         /* on dots, no slower than 1 */
#define MAX_BYTES_AT_ONCE (6 << 20) /* the longest receipt, on 80 mm paper */
#define MAX_PNG_ROWS INT32_MAX

enum { COLOUR_TYPE_GREY = 0, COLOUR_TYPE_PALETTE = 3, FILTER_NONE = 0 };

/* The header needs the size and the colours, which are known only after the last receipt. So
 * that one is kept, and the dots of those before it are put by. */
typedef struct {
    Spill *earlier;
    Receipt *last;
    int next_band; /* of `last` */
    Stock stock;   /* of the first receipt, but as wide as the widest */
    int64_t height;
    bool has_red;
} Strip;

/* A band, whose dots are the rows of one ink and then those of the next. */
typedef struct {
    int stride, rows, inks;
} Slice;

static void begin(Exporter *exporter)
{
    Strip *strip = exporter->state = g_new0(Strip, 1);
    strip->earlier = spill_new();
}

static void free_strip(void *state)
{
    Strip *strip = state;
    g_clear_pointer(&strip->last, receipt_unref);
    spill_free(strip->earlier);
    g_free(strip);
}

static uint8_t *room_for_dots(const Strip *strip)
{
    return g_malloc(N_INKS * BAND_ROWS * bytes_for_dots(strip->stock.width));
}

static size_t slice_size(Slice slice)
{
    return slice.inks * slice.rows * slice.stride;
}

static bool slice_last_receipt(Strip *strip, Slice *slice, uint8_t *dots)
{
    const Receipt *receipt = strip->last;
    if (!receipt || strip->next_band == count_bands(receipt))
        return false;

    int top = strip->next_band++ * BAND_ROWS;
    *slice = (Slice){bytes_for_dots(receipt->stock.width), MIN(BAND_ROWS, receipt->height - top),
                     receipt->has_red ? N_INKS : 1};
    for (int ink = 0; ink < slice->inks; ink++)
        receipt_read_rows(receipt, ink, top, slice->rows, dots + ink * slice->rows * slice->stride);
    return true;
}

static void add(Exporter *exporter, const Receipt *receipt)
{
    Strip *strip = exporter->state;
    if (exporter->count == 0)
        strip->stock = receipt->stock;
    strip->stock.width = MAX(strip->stock.width, receipt->stock.width);
    strip->height += receipt->height;
    strip->has_red |= receipt->has_red;

    g_autofree uint8_t *dots = room_for_dots(strip);
    for (Slice slice; slice_last_receipt(strip, &slice, dots);) {
        spill_write(strip->earlier, &slice, sizeof slice);
        spill_write(strip->earlier, dots, slice_size(slice));
    }
    g_clear_pointer(&strip->last, receipt_unref);
    strip->last = receipt_ref((Receipt *)receipt);
    strip->next_band = 0;
}

static bool next_slice(Strip *strip, Slice *slice, uint8_t *dots)
{
    if (spill_read(strip->earlier, slice, sizeof *slice) < sizeof *slice)
        return slice_last_receipt(strip, slice, dots);
    return spill_read(strip->earlier, dots, slice_size(*slice)) == slice_size(*slice);
}

/* Scanlines. */

static int bit_depth(const Strip *strip)
{
    return strip->has_red ? 2 : 1;
}

/* It starts with a byte for its filter. */
static size_t scanline_size(const Strip *strip)
{
    return 1 + bytes_for_dots(strip->stock.width * bit_depth(strip));
}

static void pack_grey(uint8_t *pixels, const uint8_t *black, size_t stride)
{
    size_t i = 0;
    for (uint64_t word; i + sizeof word <= stride; i += sizeof word) {
        memcpy(&word, black + i, sizeof word);
        word = ~word;
        memcpy(pixels + i, &word, sizeof word);
    }
    for (; i < stride; i++)
        pixels[i] = ~black[i];
}

/* The palette is paper, black and red. */
static void pack_ink(uint8_t *pixels, const uint8_t *dots, size_t stride, Ink ink)
{
    for (size_t x = 0; x < stride * 8; x++)
        if (dots[x / 8] & (0x80 >> (x % 8)))
            pixels[x / 4] |= (ink + 1) << (6 - x % 4 * 2);
}

/* Makes the scanlines of the next slice, and returns their size: 0 at the end. */
static size_t read_scanlines(Strip *strip, uint8_t *lines)
{
    Slice slice;
    g_autofree uint8_t *dots = room_for_dots(strip);
    if (!next_slice(strip, &slice, dots))
        return 0;

    size_t size = scanline_size(strip);
    memset(lines, strip->has_red ? 0 : 0xFF, slice.rows * size);
    for (int y = 0; y < slice.rows; y++)
        lines[y * size] = FILTER_NONE;

    const uint8_t *row = dots;
    for (int ink = 0; ink < slice.inks; ink++) {
        for (int y = 0; y < slice.rows; y++, row += slice.stride) {
            if (strip->has_red)
                pack_ink(lines + y * size + 1, row, slice.stride, ink);
            else
                pack_grey(lines + y * size + 1, row, slice.stride);
        }
    }
    return slice.rows * size;
}

/* Chunks. */

static void store_u32(uint8_t *bytes, uint32_t value)
{
    value = GUINT32_TO_BE(value);
    memcpy(bytes, &value, sizeof value);
}

static void put_chunk(FILE *out, const char *type, const void *data, size_t size)
{
    uint8_t length[4];
    uint8_t checksum[4];
    store_u32(length, size);
    store_u32(checksum, libdeflate_crc32(libdeflate_crc32(0, type, 4), data, size));
    fwrite(length, 1, sizeof length, out);
    fwrite(type, 1, 4, out);
    fwrite(data, 1, size, out);
    fwrite(checksum, 1, sizeof checksum, out);
}

static void put_header(FILE *out, const Strip *strip)
{
    fputs("\x89PNG\r\n\x1A\n", out);

    uint8_t header[13] = {
        [8] = bit_depth(strip), [9] = strip->has_red ? COLOUR_TYPE_PALETTE : COLOUR_TYPE_GREY};
    store_u32(header, strip->stock.width);
    store_u32(header + 4, strip->height);
    put_chunk(out, "IHDR", header, sizeof header);

    if (strip->has_red) {
        Colour palette[] = {{255, 255, 255}, ink_colour(INK_BLACK), ink_colour(INK_RED)};
        G_STATIC_ASSERT(sizeof palette == 9);
        put_chunk(out, "PLTE", palette, sizeof palette);
    }

    uint8_t dots_per_metre[9] = {[8] = 1};
    store_u32(dots_per_metre, lround(1000 / dots_to_mm(1, strip->stock.dpi_x)));
    store_u32(dots_per_metre + 4, lround(1000 / dots_to_mm(1, strip->stock.dpi_y)));
    put_chunk(out, "pHYs", dots_per_metre, sizeof dots_per_metre);
}

static void put_pixels_at_once(FILE *out, Strip *strip)
{
    g_autofree uint8_t *lines = g_malloc(strip->height * scanline_size(strip));
    size_t size = 0;
    for (size_t more; (more = read_scanlines(strip, lines + size));)
        size += more;

    struct libdeflate_compressor *deflater = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    size_t room = libdeflate_zlib_compress_bound(deflater, size);
    g_autofree uint8_t *packed = g_malloc(room);
    put_chunk(out, "IDAT", packed, libdeflate_zlib_compress(deflater, lines, size, packed, room));
    libdeflate_free_compressor(deflater);
}

static void put_pixels_in_pieces(FILE *out, Strip *strip)
{
    g_autofree uint8_t *lines = g_malloc(BAND_ROWS * scanline_size(strip));
    uint8_t packed[1 << 15];
    z_stream deflater = {0};
    deflateInit(&deflater, COMPRESSION_LEVEL);

    for (int status = Z_OK; status == Z_OK;) {
        if (deflater.avail_in == 0) {
            deflater.next_in = lines;
            deflater.avail_in = read_scanlines(strip, lines);
        }
        deflater.next_out = packed;
        deflater.avail_out = sizeof packed;
        status = deflate(&deflater, deflater.avail_in > 0 ? Z_NO_FLUSH : Z_FINISH);
        if (deflater.avail_out < sizeof packed)
            put_chunk(out, "IDAT", packed, sizeof packed - deflater.avail_out);
    }
    deflateEnd(&deflater);
}

static bool finish(Exporter *exporter, GError **error)
{
    Strip *strip = exporter->state;
    if (strip->height > MAX_PNG_ROWS)
        return refuse(error, "the paper is too long for one PNG; write a file for each receipt");
    if (!spill_rewind(strip->earlier, error))
        return false;

    put_header(exporter->out, strip);
    if (strip->height * scanline_size(strip) <= MAX_BYTES_AT_ONCE)
        put_pixels_at_once(exporter->out, strip);
    else
        put_pixels_in_pieces(exporter->out, strip);
    put_chunk(exporter->out, "IEND", "", 0);
    return spill_check_read(strip->earlier, error);
}

const Writer png_writer = {
    "png",          "png",      "image/png",      .is_binary = true,        .needs_paper = true,
    .begin = begin, .add = add, .finish = finish, .free_state = free_strip,
};
