/* The packed operations, against the same done a dot at a time. */
#include "core/compose/bitmap.h"
#include "core/device/receipt.h"

#include <string.h>

static bool dot_at(const Bitmap *bitmap, int x, int y)
{
    return x >= 0 && y >= 0 && x < bitmap->width && y < bitmap->height && bitmap_get(bitmap, x, y);
}

static Bitmap *noise(int width, int height)
{
    Bitmap *bitmap = bitmap_new(width, height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (g_test_rand_bit())
                bitmap_set(bitmap, x, y);
    return bitmap;
}

static void assert_padding_is_clear(const Bitmap *bitmap)
{
    for (int y = 0; y < bitmap->height; y++)
        for (int x = bitmap->width; x < 8 * bitmap->stride; x++)
            g_assert_false(bitmap_get(bitmap, x, y));
}

static void test_draw(void)
{
    g_autoptr(Bitmap) source = noise(19, 5);
    g_autoptr(Bitmap) ground = noise(29, 7);
    for (int left = -24; left < 33; left++) {
        int top = left % 7;
        g_autoptr(Bitmap) target = bitmap_turn(ground, 0);
        bitmap_draw(target, source, left, top);
        for (int y = 0; y < target->height; y++)
            for (int x = 0; x < target->width; x++)
                g_assert_cmpint(dot_at(target, x, y), ==,
                                dot_at(ground, x, y) || dot_at(source, x - left, y - top));
        assert_padding_is_clear(target);
    }
}

static void test_fill_and_erase(void)
{
    for (int left = -3; left < 22; left++) {
        for (int width = 0; width < 22; width++) {
            g_autoptr(Bitmap) filled = bitmap_new(21, 1);
            g_autoptr(Bitmap) erased = bitmap_new(21, 1);
            bitmap_invert(erased);
            bitmap_fill(filled, (Box){left, 0, width, 9});
            bitmap_erase(erased, (Box){left, 0, width, 9});
            for (int x = 0; x < 21; x++) {
                g_assert_cmpint(dot_at(filled, x, 0), ==, x >= left && x < left + width);
                g_assert_cmpint(dot_at(erased, x, 0), !=, dot_at(filled, x, 0));
            }
            assert_padding_is_clear(filled);
            assert_padding_is_clear(erased);
        }
    }
}

static void test_scale_and_turn(void)
{
    g_autoptr(Bitmap) small = noise(11, 6);
    g_autoptr(Bitmap) right = bitmap_turn(small, 1);
    g_autoptr(Bitmap) over = bitmap_turn(small, 2);
    g_autoptr(Bitmap) left = bitmap_turn(small, 3);
    for (int times = 1; times <= 20; times++) {
        g_autoptr(Bitmap) large = bitmap_scale(small, times, 2);
        for (int y = 0; y < 12; y++)
            for (int x = 0; x < 11 * times; x++)
                g_assert_cmpint(dot_at(large, x, y), ==, dot_at(small, x / times, y / 2));
        assert_padding_is_clear(large);
    }
    for (int y = 0; y < 6; y++) {
        for (int x = 0; x < 11; x++) {
            g_assert_cmpint(dot_at(right, 5 - y, x), ==, dot_at(small, x, y));
            g_assert_cmpint(dot_at(over, 10 - x, 5 - y), ==, dot_at(small, x, y));
            g_assert_cmpint(dot_at(left, y, 10 - x), ==, dot_at(small, x, y));
        }
    }
}

static void test_tones(void)
{
    for (int tone = 0; tone <= 16; tone++) {
        uint8_t darkness[16];
        memset(darkness, MIN(16 * tone, 255), sizeof darkness);
        g_autoptr(Bitmap) patch = bitmap_from_tones(darkness, 4, 4);
        int dots = 0;
        for (int i = 0; i < 16; i++)
            dots += dot_at(patch, i % 4, i / 4);
        g_assert_cmpint(dots, ==, tone);
    }
}

static void test_receipt_copies(void)
{
    enum { WIDTH = 64, HEIGHT = 3 * BAND_ROWS - 5 };
    g_autoptr(Bitmap) stripe = noise(WIDTH, 1);
    g_autoptr(Bitmap) expected = bitmap_new(WIDTH, HEIGHT);
    g_autoptr(Receipt) paper = receipt_new((Stock){WIDTH});
    paper->height = HEIGHT;
    for (int y = BAND_ROWS + 3; y < HEIGHT; y += 7) {
        receipt_print_row(paper, INK_BLACK, y, stripe->bits);
        bitmap_draw(expected, stripe, 0, y);
    }

    g_autoptr(Receipt) copy = receipt_copy(paper);
    g_autoptr(Receipt) small = receipt_compress(paper);
    g_assert_cmpuint(receipt_footprint(small), <, receipt_footprint(paper) / 4);
    receipt_print_row(paper, INK_BLACK, BAND_ROWS + 4, stripe->bits);

    const Receipt *kept[] = {copy, small};
    for (int i = 0; i < 2; i++) {
        g_autoptr(Bitmap) rows = bitmap_new(WIDTH, HEIGHT - 100);
        receipt_read_rows(kept[i], INK_BLACK, 100, rows->height, rows->bits);
        size_t size = (size_t)rows->stride * rows->height;
        g_assert_cmpmem(rows->bits, size, bitmap_row(expected, 100), size);
    }
}

/* Rows that repeat in runs of every length up to 40, across the bands' edges, and then noise. */
static void test_compressed_receipt_keeps_its_dots(void)
{
    enum { STRIDE = 8, PLAIN_ROWS = 3 * BAND_ROWS, ROWS = PLAIN_ROWS + BAND_ROWS };
    static uint8_t printed[ROWS][STRIDE], read[ROWS][STRIDE];
    g_autoptr(Receipt) paper = receipt_new((Stock){8 * STRIDE});
    paper->height = ROWS;
    for (int y = 0, run = 0, left = 0; y < ROWS; y++, left--) {
        if (left == 0)
            left = ++run;
        for (int i = 0; i < STRIDE; i++)
            printed[y][i] = y < PLAIN_ROWS ? run % 3 * (run + i) : g_test_rand_int();
        receipt_print_row(paper, INK_BLACK, y, printed[y]);
    }
    g_autoptr(Receipt) small = receipt_compress(paper);
    for (int top = 0; top < ROWS; top += 97) {
        receipt_read_rows(small, INK_BLACK, top, ROWS - top, read[top]);
        g_assert_cmpmem(read[top], (ROWS - top) * STRIDE, printed[top], (ROWS - top) * STRIDE);
    }
}

static void test_compressed_receipt_keeps_its_text(void)
{
    Receipt *paper = receipt_new((Stock){64});
    const Item items[] = {
        {ITEM_TEXT, .text = g_strdup("Tea")},
        {ITEM_PICTURE, .offset = 4},
        {ITEM_SYMBOL, .text = g_strdup("qr"), .data = g_bytes_new("data", 4)},
    };
    const TextLine lines[] = {{0, g_strdup("Tea")}, {30, g_strdup("")}, {60, g_strdup("Te")}};
    g_array_append_vals(paper->items, items, G_N_ELEMENTS(items));
    g_array_append_vals(paper->lines, lines, G_N_ELEMENTS(lines));
    Receipt *small = receipt_compress(paper);
    receipt_unref(paper);
    g_autoptr(Receipt) copy = receipt_copy(small);
    receipt_unref(small);

    g_autofree char *text = receipt_text(copy);
    g_assert_cmpstr(text, ==, "Tea\n\nTe");
    g_assert_cmpuint(copy->items->len, ==, 3);
    const Item *kept = &g_array_index(copy->items, Item, 0);
    g_assert_cmpstr(kept[0].text, ==, "Tea");
    g_assert_null(kept[1].text);
    g_assert_cmpint(kept[1].offset, ==, 4);
    g_assert_cmpmem(g_bytes_get_data(kept[2].data, NULL), 4, "data", 4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bitmap/draw", test_draw);
    g_test_add_func("/bitmap/fill and erase", test_fill_and_erase);
    g_test_add_func("/bitmap/scale and turn", test_scale_and_turn);
    g_test_add_func("/bitmap/tones", test_tones);
    g_test_add_func("/receipt/copies keep their dots", test_receipt_copies);
    g_test_add_func("/receipt/compressed keeps its dots", test_compressed_receipt_keeps_its_dots);
    g_test_add_func("/receipt/compressed keeps its text", test_compressed_receipt_keeps_its_text);
    return g_test_run();
}
