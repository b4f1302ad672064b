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
        const char *bytes;
        Multibyte encoding;
        int length;
    } cases[] = {
        {"\xD6\xD0", MULTIBYTE_NONE, 1},
        {"A", MULTIBYTE_GB18030, 1},
        {"\x80", MULTIBYTE_GB18030, 1},
        {"\xFF", MULTIBYTE_GB18030, 1},
        {"\xD6", MULTIBYTE_GB18030, 2},
        {"\xD6\n", MULTIBYTE_GB18030, 0},
        {"\xD6\x7F", MULTIBYTE_GB18030, 0},
        {"\x81\x30", MULTIBYTE_GB18030, 4},
        {"\x81\x30\x30", MULTIBYTE_GB18030, 0},
        {"\x81\x30\x81\x41", MULTIBYTE_GB18030, 0},
        {"\xA4\x80", MULTIBYTE_BIG5, 0},
        {"\xA4\x30", MULTIBYTE_BIG5, 0},
        {"\xB1", MULTIBYTE_SHIFT_JIS, 1}, /* a half-width katakana */
        {"\xE0", MULTIBYTE_SHIFT_JIS, 2},
        {"\x88\xFD", MULTIBYTE_SHIFT_JIS, 0},
        {"\xA0", MULTIBYTE_EUC_KR, 1},
        {"\xB0\x41", MULTIBYTE_EUC_KR, 0},
        {" ", MULTIBYTE_JIS, 1},
        {"\xB0", MULTIBYTE_JIS, 1},
        {"0\n", MULTIBYTE_JIS, 0},
        {"\x80", MULTIBYTE_UTF8, 1},
        {"\xC0", MULTIBYTE_UTF8, 1},
        {"\xF5", MULTIBYTE_UTF8, 1},
        {"\xE2", MULTIBYTE_UTF8, 3},
        {"\xE2\x82\x1B", MULTIBYTE_UTF8, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(frame(cases[i].encoding, cases[i].bytes), ==, cases[i].length);
}

static void test_decoding(void)
{
    static const struct {
        const char *bytes;
        Multibyte encoding;
        gunichar character;
    } cases[] = {
        {"\xD6\xD0", MULTIBYTE_GB18030, U'中'},
        {"\x81\x40", MULTIBYTE_GB18030, U'丂'},
        {"\x81\x39\xEE\x39", MULTIBYTE_GB18030, 0x3400},
        {"\x90\x30\x81\x30", MULTIBYTE_GB18030, 0x10000},
        {"\xFE\x39\xFE\x39", MULTIBYTE_GB18030, NO_CHARACTER},
        {"\xB0\xA1", MULTIBYTE_GB18030, U'啊'},
        {"\xA4\x40", MULTIBYTE_BIG5, U'一'},
        {"\xB3\x5C", MULTIBYTE_BIG5, U'許'},
        {"\x88\x9F", MULTIBYTE_SHIFT_JIS, U'亜'},
        {"\x87\x40", MULTIBYTE_SHIFT_JIS, U'①'},
        {"\x85\x40", MULTIBYTE_SHIFT_JIS, NO_CHARACTER},
        {"\xB0\xA1", MULTIBYTE_EUC_KR, U'가'},
        {"\x30\x21", MULTIBYTE_JIS, U'亜'},
        {"\x24\x22", MULTIBYTE_JIS, U'あ'},
        {"\x29\x21", MULTIBYTE_JIS, NO_CHARACTER},
        {"\xC3\xA9", MULTIBYTE_UTF8, U'é'},
        {"\xE2\x82\xAC", MULTIBYTE_UTF8, U'€'},
        {"\xF0\x9F\x98\x80", MULTIBYTE_UTF8, 0x1F600},
        {"\xE0\x80\x80", MULTIBYTE_UTF8, NO_CHARACTER}, /* too long a form */
        {"\xED\xA0\x80", MULTIBYTE_UTF8, NO_CHARACTER}, /* a surrogate */
        {"\xF4\x90\x80\x80", MULTIBYTE_UTF8, NO_CHARACTER},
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
