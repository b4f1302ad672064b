/* What is written is read back by libpng, and what is read was written by it. */
#include "export/export.h"
#include "export/png-reader.h"
#include "support/notation.h"
#include "support/workbench.h"

#include <png.h>

enum { DEPTH_OFFSET = 24, COLOUR_TYPE_OFFSET = 25 };

static const Stock narrow = {.width = 13, .dpi_x = 160, .dpi_y = 144};
static const Stock wide = {.width = 576, .dpi_x = 203, .dpi_y = 203};

/* A diagonal line, which breaks off for a whole band. */
static int column_of_dot(Stock stock, int y)
{
    return y / BAND_ROWS == 1 ? -1 : y % stock.width;
}

static Receipt *make_receipt(Stock stock, int height, Ink ink)
{
    Receipt *receipt = receipt_new(stock);
    receipt->height = height;
    for (int y = 0; y < height; y++) {
        g_autoptr(Bitmap) row = bitmap_new(stock.width, 1);
        bitmap_fill(row, (Box){column_of_dot(stock, y), 0, 1, 1});
        receipt_print_row(receipt, ink, y, row->bits);
    }
    return receipt;
}

static int shade_of(const uint8_t *rgb)
{
    if (rgb[0] == 255 && rgb[1] == 255 && rgb[2] == 255)
        return ' ';
    if (rgb[0] == 0 && rgb[1] == 0 && rgb[2] == 0)
        return 'b';
    return rgb[0] > 160 && rgb[1] < 64 && rgb[2] < 64 ? 'r' : '?';
}

/* Exports the receipts, sees that libpng finds their diagonals and no other dot, and frees them. */
static GBytes *check_strip(Receipt **receipts, size_t count, unsigned width, unsigned height)
{
    GBytes *png = export_to_bytes(&(Document){receipts, count}, FORMAT_PNG, NULL);
    png_image image = {.version = PNG_IMAGE_VERSION};
    g_assert_true(png_image_begin_read_from_memory(&image, g_bytes_get_data(png, NULL),
                                                   g_bytes_get_size(png)));
    g_assert_cmpuint(image.width, ==, width);
    g_assert_cmpuint(image.height, ==, height);
    image.format = PNG_FORMAT_RGB;
    g_autofree uint8_t *pixels = g_malloc(PNG_IMAGE_SIZE(image));
    g_assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    g_assert_cmpuint(image.warning_or_error, ==, 0);

    const uint8_t *pixel = pixels;
    for (size_t i = 0; i < count; i++) {
        int ink = receipts[i]->has_red ? 'r' : 'b';
        for (int y = 0; y < receipts[i]->height; y++)
            for (int x = 0; x < (int)width; x++, pixel += 3)
                g_assert_cmpint(shade_of(pixel), ==,
                                x == column_of_dot(receipts[i]->stock, y) ? ink : ' ');
        receipt_unref(receipts[i]);
    }
    return png;
}

static void assert_has_bytes(GBytes *png, const char *notation)
{
    g_autoptr(GByteArray) part = notation_parse(notation);
    g_assert_nonnull(
        memmem(g_bytes_get_data(png, NULL), g_bytes_get_size(png), part->data, part->len));
}

static int byte_at(GBytes *png, size_t offset)
{
    return ((const uint8_t *)g_bytes_get_data(png, NULL))[offset];
}

static void test_one_bit(void)
{
    g_autoptr(GBytes) png = check_strip((Receipt *[]){make_receipt(wide, 600, 0)}, 1, 576, 600);
    g_assert_cmpint(byte_at(png, DEPTH_OFFSET), ==, 1);
    g_assert_cmpint(byte_at(png, COLOUR_TYPE_OFFSET), ==, PNG_COLOR_TYPE_GRAY);
    assert_has_bytes(png, "\"pHYs\" 00 00 1F 40 00 00 1F 40 01"); /* 8 dots a millimetre */
}

static void test_mixed_widths(void)
{
    Receipt *receipts[] = {make_receipt(narrow, 30, 0), make_receipt(wide, 5, 0)};
    g_autoptr(GBytes) png = check_strip(receipts, 2, 576, 35);
    assert_has_bytes(png, "\"pHYs\" 00 00 18 9B 00 00 16 25 01"); /* 6299 and 5669 a metre */
}

static void test_red_after_black(void)
{
    Receipt *receipts[] = {make_receipt(narrow, 300, INK_BLACK),
                           make_receipt(narrow, 300, INK_RED)};
    g_autoptr(GBytes) png = check_strip(receipts, 2, 13, 600);
    g_assert_cmpint(byte_at(png, COLOUR_TYPE_OFFSET), ==, PNG_COLOR_TYPE_PALETTE);
}

static void test_too_long_for_memory(void)
{
    Receipt *receipts[] = {make_receipt(wide, 45000, 0), make_receipt(wide, 45001, 0)};
    g_bytes_unref(check_strip(receipts, 2, 576, 90001));
}

static GBytes *encode(unsigned format, const void *pixels, unsigned width, unsigned height)
{
    png_image image = {NULL, PNG_IMAGE_VERSION, width, height, format};
    size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    void *png = g_malloc(size);
    g_assert_true(png_image_write_to_memory(&image, png, &size, false, pixels, 0, NULL));
    return g_bytes_new_take(png, size);
}

static void test_reads_transparency_as_paper(void)
{
    const uint8_t rgba[][4] = {{0, 0, 0, 255}, {0, 0, 0, 0}, {255, 255, 255, 255}, {0, 0, 9, 255}};
    const uint16_t deep[][2] = {{0, 65535}, {0, 0}, {65535, 65535}, {0, 65535}};
    GBytes *files[] = {encode(PNG_FORMAT_RGBA, rgba, 4, 1),
                       encode(PNG_FORMAT_LINEAR_Y_ALPHA, deep, 4, 1)};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GBytes) png = files[i];
        g_autoptr(Bitmap) bitmap = bitmap_from_png(png, NULL);
        g_assert_cmpint(bitmap->width, ==, 4);
        g_assert_cmphex(bitmap->bits[0], ==, 0x90);
    }
}

static void test_dithers_grey(void)
{
    uint8_t grey[8 * 8];
    memset(grey, 127, sizeof grey);
    g_autoptr(GBytes) png = encode(PNG_FORMAT_GRAY, grey, 8, 8);
    g_autoptr(Bitmap) bitmap = bitmap_from_png(png, NULL);
    for (int y = 0; y < 8; y++)
        g_assert_cmpint(__builtin_popcount(bitmap->bits[y]), ==, 4);
}

static void assert_refused(GBytes *file, const char *reason)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(bitmap_from_png(file, &error));
    assert_contains(error->message, reason);
    g_bytes_unref(file);
}

static void test_refuses(void)
{
    g_autofree uint8_t *black = g_malloc0(5000 * 5000);
    g_autoptr(GBytes) png = encode(PNG_FORMAT_GRAY, black, 100, 100);
    assert_refused(g_bytes_new("GIF89a and so on", 16), "not a PNG");
    assert_refused(g_bytes_new(NULL, 0), "not a PNG");
    assert_refused(g_bytes_new_from_bytes(png, 0, 20), "damaged");
    assert_refused(g_bytes_new_from_bytes(png, 0, g_bytes_get_size(png) - 25), "damaged");
    assert_refused(encode(PNG_FORMAT_GRAY, black, 5000, 5000), "5000 by 5000");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/png/write/one-bit", test_one_bit);
    g_test_add_func("/png/write/mixed-widths", test_mixed_widths);
    g_test_add_func("/png/write/red-after-black", test_red_after_black);
    g_test_add_func("/png/write/too-long-for-memory", test_too_long_for_memory);
    g_test_add_func("/png/read/transparency", test_reads_transparency_as_paper);
    g_test_add_func("/png/read/grey", test_dithers_grey);
    g_test_add_func("/png/read/refusals", test_refuses);
    return g_test_run();
}
