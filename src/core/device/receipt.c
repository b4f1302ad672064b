#include "core/device/receipt.h"

#include <libdeflate.h>
#include <string.h>

/* It is no slower on dots than level 1, and smaller. */
#define COMPRESSION_LEVEL 2
#define ALLOCATION_OVERHEAD 16

/* BAND_ROWS rows of one ink. A blank band is NULL, or lies beyond the end of its array. */
struct Band {
    gatomicrefcount references;
    bool deflated;
    uint8_t repeats[BAND_ROWS /
                    8]; /* if so, the rows that are left out, as each is the one above again */
    size_t size;
    uint8_t bytes[];
};

/* The items, then the lines, then each different text once. A GArray of its own would round its
 * size up to a power of two. */
struct Catalogue {
    size_t size;
    GArray items, lines;
    Item contents[];
};

static Band *band_new(size_t size)
{
    Band *band = g_malloc0(sizeof *band + size);
    g_atomic_ref_count_init(&band->references);
    band->size = size;
    return band;
}

static Band *band_new_from(const uint8_t *bytes, size_t size)
{
    Band *band = band_new(size);
    memcpy(band->bytes, bytes, size);
    return band;
}

static void *band_ref(const void *shared, void *unused)
{
    Band *band = (Band *)shared;
    if (band)
        g_atomic_ref_count_inc(&band->references);
    return band;
}

static void band_unref(void *data)
{
    Band *band = data;
    if (band && g_atomic_ref_count_dec(&band->references))
        g_free(band);
}

static size_t stride_of(const Receipt *receipt)
{
    return bytes_for_dots(receipt->stock.width);
}

static const Band *band_at(const Receipt *receipt, Ink ink, int y)
{
    const GPtrArray *bands = receipt->bands[ink];
    return (unsigned)y / BAND_ROWS < bands->len ? bands->pdata[y / BAND_ROWS] : NULL;
}

static void clear_item(void *data)
{
    Item *item = data;
    g_free(item->text);
    g_bytes_unref(item->data);
}

static void clear_text_line(void *data)
{
    g_free(((TextLine *)data)->text);
}

GArray *item_array_new(void)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(Item));
    g_array_set_clear_func(items, clear_item);
    return items;
}

GArray *text_line_array_new(void)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(TextLine));
    g_array_set_clear_func(lines, clear_text_line);
    return lines;
}

Item item_copy(const Item *item)
{
    Item copy = *item;
    copy.text = g_strdup(item->text);
    copy.data = item->data ? g_bytes_ref(item->data) : NULL;
    return copy;
}

Receipt *receipt_new(Stock stock)
{
    Receipt *receipt = g_atomic_rc_box_new0(Receipt);
    receipt->stock = stock;
    receipt->items = item_array_new();
    receipt->lines = text_line_array_new();
    for (Ink ink = 0; ink < N_INKS; ink++)
        receipt->bands[ink] = g_ptr_array_new_with_free_func(band_unref);
    return receipt;
}

/* Its caller gives it items and lines of its own. */
static Receipt *share_dots(const Receipt *receipt)
{
    Receipt *copy = g_atomic_rc_box_dup(sizeof *receipt, (Receipt *)receipt);
    copy->catalogue = NULL;
    for (Ink ink = 0; ink < N_INKS; ink++)
        copy->bands[ink] = g_ptr_array_copy(receipt->bands[ink], band_ref, NULL);
    return copy;
}

Receipt *receipt_copy(const Receipt *receipt)
{
    Receipt *copy = share_dots(receipt);
    copy->items = item_array_new();
    for (unsigned i = 0; i < receipt->items->len; i++) {
        Item item = item_copy(&g_array_index(receipt->items, Item, i));
        g_array_append_val(copy->items, item);
    }
    copy->lines = text_line_array_new();
    for (unsigned i = 0; i < receipt->lines->len; i++) {
        TextLine line = g_array_index(receipt->lines, TextLine, i);
        line.text = g_strdup(line.text);
        g_array_append_val(copy->lines, line);
    }
    return copy;
}

Receipt *receipt_ref(Receipt *receipt)
{
    return g_atomic_rc_box_acquire(receipt);
}

static void clear_receipt(void *data)
{
    Receipt *receipt = data;
    if (receipt->catalogue) {
        for (unsigned i = 0; i < receipt->items->len; i++)
            g_bytes_unref(g_array_index(receipt->items, Item, i).data);
        g_free(receipt->catalogue);
    } else {
        g_array_unref(receipt->items);
        g_array_unref(receipt->lines);
    }
    for (Ink ink = 0; ink < N_INKS; ink++)
        g_ptr_array_unref(receipt->bands[ink]);
}

void receipt_unref(Receipt *receipt)
{
    g_atomic_rc_box_release_full(receipt, clear_receipt);
}

static uint8_t *writable_row(Receipt *receipt, Ink ink, int y)
{
    GPtrArray *bands = receipt->bands[ink];
    unsigned index = y / BAND_ROWS;
    if (index >= bands->len)
        g_ptr_array_set_size(bands, index + 1);

    Band *band = bands->pdata[index];
    if (!band || !g_atomic_ref_count_compare(&band->references, 1)) {
        bands->pdata[index] = band ? band_new_from(band->bytes, band->size)
                                   : band_new(BAND_ROWS * stride_of(receipt));
        band_unref(band);
        band = bands->pdata[index];
    }
    return band->bytes + (y % BAND_ROWS) * stride_of(receipt);
}

void receipt_print_row(Receipt *receipt, Ink ink, int y, const uint8_t *dots)
{
    size_t stride = stride_of(receipt);
    if (dots_are_blank(dots, stride))
        return;

    dots_merge(writable_row(receipt, ink, y), dots, stride);
    receipt->has_ink = true;
    receipt->has_red |= ink == INK_RED;

    if (band_at(receipt, INK_RED, y) && band_at(receipt, INK_BLACK, y)) {
        const uint8_t *black = writable_row(receipt, INK_BLACK, y);
        uint8_t *red = writable_row(receipt, INK_RED, y);
        for (size_t i = 0; i < stride; i++)
            red[i] &= ~black[i];
    }
}

static void read_band(const Band *band, size_t stride, int top, int count, uint8_t *rows)
{
    if (!band) {
        memset(rows, 0, count * stride);
    } else if (!band->deflated) {
        memcpy(rows, band->bytes + top * stride, count * stride);
    } else {
        g_autofree uint8_t *plain = g_malloc(BAND_ROWS * stride);
        struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
        libdeflate_deflate_decompress(inflater, band->bytes, band->size, plain, BAND_ROWS * stride,
                                      &(size_t){0});
        libdeflate_free_decompressor(inflater);
        for (int y = 0, kept = 0; y < top + count; y++) {
            kept += !(band->repeats[y / 8] & 1 << y % 8);
            if (y >= top)
                memcpy(rows + (y - top) * stride, plain + (kept - 1) * stride, stride);
        }
    }
}

void receipt_read_rows(const Receipt *receipt, Ink ink, int top, int count, uint8_t *rows)
{
    g_return_if_fail(top >= 0 && count >= 0 && top + count <= receipt->height);

    size_t stride = stride_of(receipt);
    for (int y = top; y < top + count;) {
        int run = MIN(BAND_ROWS - y % BAND_ROWS, top + count - y);
        read_band(band_at(receipt, ink, y), stride, y % BAND_ROWS, run, rows + (y - top) * stride);
        y += run;
    }
}

char *receipt_text(const Receipt *receipt)
{
    GString *text = g_string_new(NULL);
    for (unsigned i = 0; i < receipt->lines->len; i++) {
        if (i > 0)
            g_string_append_c(text, '\n');
        g_string_append(text, g_array_index(receipt->lines, TextLine, i).text);
    }
    return g_string_free(text, FALSE);
}

/* Gives `text` a place among texts that take `*size` bytes so far, unless it has one. */
static void place_text(GHashTable *places, char *text, size_t *size)
{
    if (!text || g_hash_table_contains(places, text))
        return;
    g_hash_table_insert(places, text, GSIZE_TO_POINTER(*size));
    *size += strlen(text) + 1;
}

static char *store_text(Catalogue *catalogue, GHashTable *places, const char *text)
{
    if (!text)
        return NULL;
    char *place = (char *)catalogue + GPOINTER_TO_SIZE(g_hash_table_lookup(places, text));
    return memcpy(place, text, strlen(text) + 1);
}

static Catalogue *catalogue_new(const GArray *items, const GArray *lines)
{
    g_autoptr(GHashTable) places = g_hash_table_new(g_str_hash, g_str_equal);
    size_t size = sizeof(Catalogue) + items->len * sizeof(Item) + lines->len * sizeof(TextLine);
    for (unsigned i = 0; i < items->len; i++)
        place_text(places, g_array_index(items, Item, i).text, &size);
    for (unsigned i = 0; i < lines->len; i++)
        place_text(places, g_array_index(lines, TextLine, i).text, &size);

    Catalogue *catalogue = g_malloc(size);
    catalogue->size = size;
    catalogue->items = (GArray){(char *)catalogue->contents, items->len};
    catalogue->lines = (GArray){(char *)(catalogue->contents + items->len), lines->len};
    for (unsigned i = 0; i < items->len; i++) {
        Item item = g_array_index(items, Item, i);
        item.text = store_text(catalogue, places, item.text);
        item.data = item.data ? g_bytes_ref(item.data) : NULL;
        catalogue->contents[i] = item;
    }
    for (unsigned i = 0; i < lines->len; i++) {
        TextLine line = g_array_index(lines, TextLine, i);
        line.text = store_text(catalogue, places, line.text);
        g_array_index(&catalogue->lines, TextLine, i) = line;
    }
    return catalogue;
}

/* NULL for noise, which does not shrink. Half of a receipt's rows are repeats, on which deflate
 * would spend as long as on any others. */
static Band *band_deflate(const Band *band, size_t stride, struct libdeflate_compressor *deflater)
{
    uint8_t repeats[sizeof band->repeats] = {0};
    g_autofree uint8_t *kept = g_malloc(band->size), *packed = g_malloc(band->size);
    size_t size = 0;
    for (int y = 0; y < BAND_ROWS; y++) {
        const uint8_t *row = band->bytes + y * stride;
        if (y > 0 && memcmp(row, row - stride, stride) == 0) {
            repeats[y / 8] |= 1 << y % 8;
        } else {
            memcpy(kept + size, row, stride);
            size += stride;
        }
    }
    size = libdeflate_deflate_compress(deflater, kept, size, packed, band->size);
    if (size == 0)
        return NULL;
    Band *small = band_new_from(packed, size);
    small->deflated = true;
    memcpy(small->repeats, repeats, sizeof repeats);
    return small;
}

Receipt *receipt_compress(const Receipt *receipt)
{
    Receipt *small = share_dots(receipt);
    small->catalogue = catalogue_new(receipt->items, receipt->lines);
    small->items = &small->catalogue->items;
    small->lines = &small->catalogue->lines;

    struct libdeflate_compressor *deflater = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    for (Ink ink = 0; ink < N_INKS; ink++) {
        for (unsigned i = 0; i < small->bands[ink]->len; i++) {
            Band *band = small->bands[ink]->pdata[i];
            Band *deflated =
                band && !band->deflated ? band_deflate(band, stride_of(receipt), deflater) : NULL;
            if (deflated) {
                small->bands[ink]->pdata[i] = deflated;
                band_unref(band);
            }
        }
    }
    libdeflate_free_compressor(deflater);
    return small;
}

static size_t text_footprint(const char *text)
{
    return text ? ALLOCATION_OVERHEAD + strlen(text) + 1 : 0;
}

static size_t array_footprint(size_t contents)
{
    return ((size_t)1 << g_bit_storage(MAX(contents, 1) - 1)) + 4 * ALLOCATION_OVERHEAD;
}

static size_t loose_footprint(const GArray *items, const GArray *lines)
{
    size_t size =
        array_footprint(items->len * sizeof(Item)) + array_footprint(lines->len * sizeof(TextLine));
    for (unsigned i = 0; i < items->len; i++)
        size += text_footprint(g_array_index(items, Item, i).text);
    for (unsigned i = 0; i < lines->len; i++)
        size += text_footprint(g_array_index(lines, TextLine, i).text);
    return size;
}

size_t receipt_footprint(const Receipt *receipt)
{
    size_t size = sizeof *receipt + 4 * ALLOCATION_OVERHEAD;
    size += receipt->catalogue ? receipt->catalogue->size
                               : loose_footprint(receipt->items, receipt->lines);
    for (unsigned i = 0; i < receipt->items->len; i++) {
        GBytes *data = g_array_index(receipt->items, Item, i).data;
        size += data ? g_bytes_get_size(data) + 4 * ALLOCATION_OVERHEAD : 0;
    }
    for (Ink ink = 0; ink < N_INKS; ink++) {
        size += array_footprint(receipt->bands[ink]->len * sizeof(Band *));
        for (unsigned i = 0; i < receipt->bands[ink]->len; i++) {
            const Band *band = receipt->bands[ink]->pdata[i];
            size += band ? ALLOCATION_OVERHEAD + sizeof *band + band->size : 0;
        }
    }
    return size;
}

const char *cut_name(Cut cut)
{
    static const char *const names[] = {"none", "full", "partial", "torn"};
    return names[cut];
}
