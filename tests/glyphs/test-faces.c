/* The faces' sizes, what they cover, and where their ink lies. */
#include "ink.h"

#include "core/glyphs/encoding.h"

#include <string.h>

typedef struct {
    const char *name;
    int width, height, baseline;
    int ink_width; /* the most that a letter may take; 0 in a wide face */
} Expected;

static const Expected expected_faces[] = {
    {"12x24", 12, 24, 21, 10}, {"9x17", 9, 17, 16, 7},       {"9x24", 9, 24, 21, 7},
    {"6x8", 6, 8, 7, 5},       {"impact-a", 12, 18, 14, 10}, {"impact-b", 10, 18, 14, 8},
    {"24x24", 24, 24, 21},     {"impact-wide", 16, 16, 14},
};

static uint32_t rows_of(const Face *face, gunichar character)
{
    return inked_rows(glyph_of(face, character), UINT32_MAX);
}

static int top_of(const Face *face, gunichar character)
{
    return g_bit_nth_lsf(rows_of(face, character), -1);
}

static int bottom_of(const Face *face, gunichar character)
{
    return g_bit_nth_msf(rows_of(face, character), -1);
}

static void test_cell(const void *data)
{
    const Expected *expected = data;
    const Face *face = face_find(expected->name);
    g_assert_cmpint(face->width, ==, expected->width);
    g_assert_cmpint(face->height, ==, expected->height);
    g_assert_cmpint(face->baseline, ==, expected->baseline);

    for (gunichar character = 0; character <= 0xFFFF; character++) {
        Glyph glyph;
        face_glyph(face, character, &glyph);
        g_assert_cmphex(inked_rows(glyph, ~first_columns(face->width)), ==, 0);
        g_assert_cmphex(inked_rows(glyph, UINT32_MAX) >> face->height, ==, 0);
    }
}

static void test_missing(const void *data)
{
    const Face *face = face_find(((const Expected *)data)->name);
    const gunichar missing[] = {NO_CHARACTER, '\n', 0xE000, 0x10041, UINT32_MAX};
    for (size_t i = 0; i < G_N_ELEMENTS(missing); i++) {
        Glyph box;
        g_assert_false(face_glyph(face, missing[i], &box));
        g_assert_cmpint(__builtin_popcount(box.rows[face->height / 2]), ==, 2);
    }
}

static void assert_drawn(const Face *face, gunichar character)
{
    bool blank = g_unichar_isspace(character) || character == 0x3164 /* the Hangul filler */ ||
                 (g_unichar_type(character) == G_UNICODE_FORMAT && character != 0xAD);
    if ((rows_of(face, character) == 0) != blank)
        g_test_fail_printf("U+%04X should %s", character, blank ? "be blank" : "have ink");
}

static bool joins_neighbours(gunichar character)
{
    return (character >= U'─' && character <= U'▟') || (character >= U'◢' && character <= U'◥') ||
           g_unichar_get_script(character) == G_UNICODE_SCRIPT_ARABIC ||
           (character >= 0x600 && character <= 0x6FF);
}

static void assert_narrow_glyph(const Expected *expected, gunichar character)
{
    const Face *face = face_find(expected->name);
    assert_drawn(face, character);
    if (!joins_neighbours(character) &&
        inked_rows(glyph_of(face, character), ~first_columns(expected->ink_width)))
        g_test_fail_printf("U+%04X is too wide", character);
}

static void test_single_bytes(const void *data)
{
    for (int set = 0; set < N_NATIONAL_SETS; set++)
        for (int byte = 0x20; byte <= 0x7E; byte++)
            assert_narrow_glyph(data, national_set_decode(set, byte));

    for (unsigned i = 0; code_page_at(i); i++)
        for (int byte = 0x80; byte <= 0xFF; byte++)
            if (code_page_decode(code_page_at(i), byte) != NO_CHARACTER)
                assert_narrow_glyph(data, code_page_decode(code_page_at(i), byte));
}

static void test_baseline(const void *data)
{
    const Face *face = face_find(((const Expected *)data)->name);
    int line = bottom_of(face, 'H');
    /* Descenders need two rows in all but the smallest face. */
    g_assert_cmpint(face->baseline - 1 - line, ==, g_str_equal(face->name, "9x17"));
    for (const gunichar *letter = U"Ex2.ÉñЖиΩế"; *letter; letter++)
        g_assert_cmpint(bottom_of(face, *letter), ==, line);
    for (const char *letter = "gjpqy,"; *letter; letter++)
        g_assert_cmpint(bottom_of(face, *letter), >, line);
}

static void assert_all_differ(const Face *face, const gunichar *characters)
{
    for (const gunichar *a = characters; *a; a++) {
        for (const gunichar *b = a + 1; *b; b++) {
            Glyph one = glyph_of(face, *a), other = glyph_of(face, *b);
            if (memcmp(&one, &other, sizeof one) == 0)
                g_test_fail_printf("U+%04X and U+%04X look the same", *a, *b);
        }
    }
}

static void test_distinct(const void *data)
{
    const Face *face = face_find(((const Expected *)data)->name);
    gunichar ascii[0x7F - 0x20 + 1] = {0};
    for (int i = 0; i < 0x7F - 0x20; i++)
        ascii[i] = 0x20 + i;
    assert_all_differ(face, ascii);
    assert_all_differ(face, U"aàáâäåeèéêëiìíîïoòóôöuùúûüиAÄÅEÉOÖUÜ");
    if (face->height > 8)
        assert_all_differ(face, U"aảãạăằẳẵắặâầẩẫấậoơờởỡớợOÒÓÔÕòóôõ");
}

static void test_thai_marks_stack(const void *data)
{
    const Face *face = face_find(((const Expected *)data)->name);
    /* The smallest face has no room for a gap, and its vowels overlap the letters. */
    int gap = face->height > 8;
    for (const gunichar *vowel = U"\u0E31\u0E34\u0E35\u0E36\u0E37\u0E4D"; *vowel; vowel++) {
        for (gunichar tone = 0x0E48; tone <= 0x0E4C; tone++)
            g_assert_cmpint(bottom_of(face, tone) + gap, <, top_of(face, *vowel));
        g_assert_cmpint(bottom_of(face, *vowel) + gap, <=, top_of(face, U'ก'));
    }
    g_assert_cmpint(top_of(face, 0x0E39), >, bottom_of(face, U'ก'));
}

static void test_arabic_joins(const void *data)
{
    const Face *face = face_find(((const Expected *)data)->name);
    uint32_t tatweel = left_edge(face, 0x0640) & right_edge(face, 0x0640);
    /* The medial forms of beh, jeem, seen, sad, ain, feh, kaf, lam, meem, noon, heh and yeh. */
    for (const gunichar *medial = U"\uFE92\uFEA0\uFEB4\uFEBC\uFECC\uFED4\uFEDC\uFEE0\uFEE4\uFEE8"
                                  U"\uFEEC\uFEF4";
         *medial; medial++)
        if (!(left_edge(face, *medial) & right_edge(face, *medial) & tatweel))
            g_test_fail_printf("U+%04X does not join on both sides", *medial);
}

static void test_double_bytes(const void *data)
{
    const Face *face = face_find(((const Expected *)data)->name);
    MultibyteDecoder *decoder = multibyte_decoder_new();
    for (Multibyte encoding = MULTIBYTE_GB18030; encoding <= MULTIBYTE_JIS; encoding++) {
        int count = 0;
        for (int code = 0; code <= 0xFFFF; code++) {
            const uint8_t bytes[] = {code >> 8, code & 0xFF};
            if (multibyte_length(encoding, bytes, 2) != 2)
                continue;
            gunichar character = multibyte_decode(decoder, encoding, bytes, 2);
            if (character >= NO_CHARACTER || g_unichar_type(character) == G_UNICODE_PRIVATE_USE)
                continue;
            assert_drawn(face, character);
            count++;
        }
        g_assert_cmpint(count, >=, 6879); /* JIS X 0208, the smallest of them */
    }
    multibyte_decoder_free(decoder);

    for (gunichar character = 0x3400; character <= 0x9FA5; character++)
        assert_drawn(face, character);
}

static void test_nine_pins(void)
{
    const char *const names[] = {"impact-a", "impact-b"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const Face *face = face_find(names[i]);
        g_assert_cmphex(rows_of(face, 'H'), ==, (1u << 14) - 1);
        for (gunichar character = '0'; character <= 'z'; character++) {
            Glyph glyph = glyph_of(face, character);
            for (int y = 0; g_unichar_isalnum(character) && y < face->height; y += 2)
                g_assert_cmphex(glyph.rows[y], ==, glyph.rows[y + 1]);
        }
    }
}

static void test_listing(void)
{
    g_assert_nonnull(face_at(G_N_ELEMENTS(expected_faces) - 1));
    g_assert_null(face_at(G_N_ELEMENTS(expected_faces)));
    g_assert_null(face_find("12x25"));
}

static void add_test(const char *name, const Expected *face, GTestDataFunc test)
{
    g_autofree char *path = g_strdup_printf("/faces/%s/%s", face->name, name);
    g_test_add_data_func(path, face, test);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/faces/listing", test_listing);
    g_test_add_func("/faces/nine-pins", test_nine_pins);
    for (size_t i = 0; i < G_N_ELEMENTS(expected_faces); i++) {
        const Expected *face = &expected_faces[i];
        add_test("cell", face, test_cell);
        add_test("missing", face, test_missing);
        if (face->ink_width == 0) {
            add_test("double-bytes", face, test_double_bytes);
            continue;
        }
        add_test("single-bytes", face, test_single_bytes);
        add_test("baseline", face, test_baseline);
        add_test("distinct", face, test_distinct);
        add_test("thai-marks-stack", face, test_thai_marks_stack);
        add_test("arabic-joins", face, test_arabic_joins);
    }
    return g_test_run();
}
