#include "support/scanner.h"

#include "support/notation.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define QUIET_ZONE 40

static GString *to_pgm(const Bitmap *picture)
{
    Box padded = {-QUIET_ZONE, -QUIET_ZONE, picture->width + 2 * QUIET_ZONE,
                  picture->height + 2 * QUIET_ZONE};
    g_autoptr(Bitmap) page = bitmap_crop(picture, padded);
    GString *pgm = g_string_new(NULL);
    g_string_printf(pgm, "P5 %d %d 255\n", page->width, page->height);
    for (int y = 0; y < page->height; y++)
        for (int x = 0; x < page->width; x++)
            g_string_append_c(pgm, bitmap_get(page, x, y) ? '\0' : '\xFF');
    return pgm;
}

/* The exit status is not checked: both readers fail when they find nothing. */
static GString *run_reader(const char *command, const Bitmap *picture)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) pgm = to_pgm(picture);
    g_autofree char *path = NULL;
    int file = g_file_open_tmp("platen-scan-XXXXXX.pgm", &path, &error);
    g_assert_no_error(error);
    g_assert_cmpint(write(file, pgm->str, pgm->len), ==, pgm->len);
    close(file);

    g_autofree char *quoted = g_shell_quote(path);
    g_autofree char *line = g_strjoin(" ", command, quoted, NULL);
    g_autofree char *output = NULL;
    g_autofree char *complaints = NULL;
    g_spawn_command_line_sync(line, &output, &complaints, NULL, &error);
    g_unlink(path);
    g_assert_no_error(error);
    return g_string_new(output);
}

static GMatchInfo *match(const char *pattern, const GString *output)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
    GMatchInfo *matches = NULL;
    g_regex_match(regex, output->str, 0, &matches);
    return matches;
}

static void add_once(GPtrArray *found, const uint8_t *data, size_t length)
{
    g_autofree char *text = g_strndup((const char *)data, length);
    if (text && !g_ptr_array_find_with_equal_func(found, text, g_str_equal, NULL))
        g_ptr_array_add(found, g_steal_pointer(&text));
}

static void read_with_zbar(const Bitmap *picture, GPtrArray *found)
{
    g_autoptr(GString) xml =
        run_reader("zbarimg -q --xml --nodbus -Supca.enable -Supce.enable", picture);
    g_autoptr(GMatchInfo) matches = match("(?s)<data(.*?)><!\\[CDATA\\[(.*?)]]></data>", xml);
    for (; g_match_info_matches(matches); g_match_info_next(matches, NULL)) {
        g_autofree char *attributes = g_match_info_fetch(matches, 1);
        g_autofree char *data = g_match_info_fetch(matches, 2);
        gsize length = strlen(data);
        if (strstr(attributes, "base64"))
            g_base64_decode_inplace(data, &length);
        add_once(found, (uint8_t *)data, length);
    }
}

/* ZXing 1.4 aborts on some pictures when it scales them down. */
static GString *run_zxing(const Bitmap *picture)
{
    return run_reader("ZXingReader -noscale -escape", picture);
}

static void read_with_zxing(const Bitmap *picture, GPtrArray *found)
{
    g_autoptr(GString) report = run_zxing(picture);
    g_autoptr(GMatchInfo) matches = match("^Bytes: +(.+)$", report);
    for (; g_match_info_matches(matches); g_match_info_next(matches, NULL)) {
        g_autofree char *hex = g_match_info_fetch(matches, 1);
        g_autoptr(GByteArray) data = notation_parse(hex);
        add_once(found, data->data, data->len);
    }
}

/* The box around the inked rows from `top` down to the next blank one. */
static Box band_at(const Bitmap *picture, int top)
{
    int left = picture->width;
    int right = 0;
    int y = top;
    for (; y < picture->height && !dots_are_blank(bitmap_row(picture, y), picture->stride); y++) {
        for (int x = 0; x < picture->width; x++) {
            if (bitmap_get(picture, x, y)) {
                left = MIN(left, x);
                right = MAX(right, x + 1);
            }
        }
    }
    return (Box){left, top, right - left, y - top};
}

GStrv scanner_read(const Bitmap *picture)
{
    GPtrArray *found = g_ptr_array_new();
    read_with_zbar(picture, found);
    read_with_zxing(picture, found);
    /* ZXing finds some kinds only in the middle of a picture, so it also gets each band alone. */
    for (int y = 0; y < picture->height; y++) {
        Box band = band_at(picture, y);
        if (box_is_empty(band))
            continue;
        g_autoptr(Bitmap) part = bitmap_crop(picture, band);
        read_with_zxing(part, found);
        y += band.height;
    }
    g_ptr_array_add(found, NULL);
    return (GStrv)g_ptr_array_free(found, FALSE);
}

char *scanner_read_field(const Bitmap *symbol, const char *field)
{
    g_autoptr(GString) report = run_zxing(symbol);
    g_autofree char *pattern = g_strdup_printf("^%s: +(.+)$", field);
    g_autoptr(GMatchInfo) matches = match(pattern, report);
    return g_match_info_matches(matches) ? g_match_info_fetch(matches, 1) : NULL;
}
