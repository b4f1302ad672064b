/* Framing and decoding of the multi-byte encodings. */
#include "core/glyphs/encoding.h"

#include <string.h>

/* As the parser would, a byte at a time. */
static int frame(Multibyte encoding, const char *bytes)
{
    int known = 0, length = 1;
    while (length > known && bytes[known])
        length = multibyte_length(encoding, (const uint8_t *)bytes, ++known);
    return length;
}

static void test_lengths(void)
{
    static const struct {
        Multibyte encoding;
        const char *bytes;
        int length;
    } cases[] = {
        {MULTIBYTE_NONE, "\xD6\xD0", 1},
        {MULTIBYTE_GB18030, "A", 1},
        {MULTIBYTE_GB18030, "\x80", 1},
        {MULTIBYTE_GB18030, "\xFF", 1},
        {MULTIBYTE_GB18030, "\xD6", 2},
        {MULTIBYTE_GB18030, "\xD6\n", 0},
        {MULTIBYTE_GB18030, "\xD6\x7F", 0},
        {MULTIBYTE_GB18030, "\x81\x30", 4},
        {MULTIBYTE_GB18030, "\x81\x30\x30", 0},
        {MULTIBYTE_GB18030, "\x81\x30\x81\x41", 0},
        {MULTIBYTE_BIG5, "\xA4\x80", 0},
        {MULTIBYTE_BIG5, "\xA4\x30", 0},
        {MULTIBYTE_SHIFT_JIS, "\xB1", 1}, /* a half-width katakana */
        {MULTIBYTE_SHIFT_JIS, "\xE0", 2},
        {MULTIBYTE_SHIFT_JIS, "\x88\xFD", 0},
        {MULTIBYTE_EUC_KR, "\xA0", 1},
        {MULTIBYTE_EUC_KR, "\xB0\x41", 0},
        {MULTIBYTE_JIS, " ", 1},
        {MULTIBYTE_JIS, "\xB0", 1},
        {MULTIBYTE_JIS, "0\n", 0},
        {MULTIBYTE_UTF8, "\x80", 1},
        {MULTIBYTE_UTF8, "\xC0", 1},
        {MULTIBYTE_UTF8, "\xF5", 1},
        {MULTIBYTE_UTF8, "\xE2", 3},
        {MULTIBYTE_UTF8, "\xE2\x82\x1B", 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(frame(cases[i].encoding, cases[i].bytes), ==, cases[i].length);
}

static void test_decoding(void)
{
    static const struct {
        Multibyte encoding;
        const char *bytes;
        gunichar character;
    } cases[] = {
        {MULTIBYTE_GB18030, "\xD6\xD0", U'中'},
        {MULTIBYTE_GB18030, "\x81\x40", U'丂'},
        {MULTIBYTE_GB18030, "\x81\x39\xEE\x39", 0x3400},
        {MULTIBYTE_GB18030, "\x90\x30\x81\x30", 0x10000},
        {MULTIBYTE_GB18030, "\xFE\x39\xFE\x39", NO_CHARACTER},
        {MULTIBYTE_GB18030, "\xB0\xA1", U'啊'},
        {MULTIBYTE_BIG5, "\xA4\x40", U'一'},
        {MULTIBYTE_BIG5, "\xB3\x5C", U'許'},
        {MULTIBYTE_SHIFT_JIS, "\x88\x9F", U'亜'},
        {MULTIBYTE_SHIFT_JIS, "\x87\x40", U'①'},
        {MULTIBYTE_SHIFT_JIS, "\x85\x40", NO_CHARACTER},
        {MULTIBYTE_EUC_KR, "\xB0\xA1", U'가'},
        {MULTIBYTE_JIS, "\x30\x21", U'亜'},
        {MULTIBYTE_JIS, "\x24\x22", U'あ'},
        {MULTIBYTE_JIS, "\x29\x21", NO_CHARACTER},
        {MULTIBYTE_UTF8, "\xC3\xA9", U'é'},
        {MULTIBYTE_UTF8, "\xE2\x82\xAC", U'€'},
        {MULTIBYTE_UTF8, "\xF0\x9F\x98\x80", 0x1F600},
        {MULTIBYTE_UTF8, "\xE0\x80\x80", NO_CHARACTER}, /* too long a form */
        {MULTIBYTE_UTF8, "\xED\xA0\x80", NO_CHARACTER}, /* a surrogate */
        {MULTIBYTE_UTF8, "\xF4\x90\x80\x80", NO_CHARACTER},
    };
    MultibyteDecoder *decoder = multibyte_decoder_new();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const uint8_t *bytes = (const uint8_t *)cases[i].bytes;
        int length = frame(cases[i].encoding, cases[i].bytes);
        g_assert_cmpint(length, ==, strlen(cases[i].bytes));
        g_assert_cmphex(multibyte_decode(decoder, cases[i].encoding, bytes, length), ==,
                        cases[i].character);
    }
    multibyte_decoder_free(decoder);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/multibyte/lengths", test_lengths);
    g_test_add_func("/multibyte/decoding", test_decoding);
    return g_test_run();
}
