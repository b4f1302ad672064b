/* The multi-byte half of encoding.h. */
#include "core/glyphs/encoding.h"

static bool within(uint8_t byte, uint8_t first, uint8_t last)
{
    return byte >= first && byte <= last;
}

static int pair_length(bool leads, bool follows, int known)
{
    if (!leads)
        return 1;
    return known == 1 || follows ? 2 : 0;
}

/* These judge only the last of the known bytes: the earlier ones have had their turn. */

static int single_length(const uint8_t *bytes, uint8_t last, int known)
{
    return 1;
}

static int gb18030_length(const uint8_t *bytes, uint8_t last, int known)
{
    bool leads = within(bytes[0], 0x81, 0xFE);
    if (leads && known > 1 && g_ascii_isdigit(bytes[1]))
        return (known == 3 ? within(last, 0x81, 0xFE) : g_ascii_isdigit(last)) ? 4 : 0;
    return pair_length(leads, within(last, 0x40, 0x7E) || within(last, 0x80, 0xFE), known);
}

static int big5_length(const uint8_t *bytes, uint8_t last, int known)
{
    return pair_length(within(bytes[0], 0x81, 0xFE),
                       within(last, 0x40, 0x7E) || within(last, 0xA1, 0xFE), known);
}

static int shift_jis_length(const uint8_t *bytes, uint8_t last, int known)
{
    return pair_length(within(bytes[0], 0x81, 0x9F) || within(bytes[0], 0xE0, 0xFC),
                       within(last, 0x40, 0x7E) || within(last, 0x80, 0xFC), known);
}

static int euc_kr_length(const uint8_t *bytes, uint8_t last, int known)
{
    return pair_length(within(bytes[0], 0xA1, 0xFE), within(last, 0xA1, 0xFE), known);
}

static int jis_length(const uint8_t *bytes, uint8_t last, int known)
{
    return pair_length(within(bytes[0], 0x21, 0x7E), within(last, 0x21, 0x7E), known);
}

static int utf8_length(const uint8_t *bytes, uint8_t last, int known)
{
    if (!within(bytes[0], 0xC2, 0xF4))
        return 1;
    if (known > 1 && !within(last, 0x80, 0xBF))
        return 0;
    return g_utf8_skip[bytes[0]];
}

static const struct {
    const char *name;
    int (*length)(const uint8_t *bytes, uint8_t last, int known);
    const char *charset; /* iconv's name, where it is needed */
    uint8_t high_bit;    /* set in each byte to make it that charset's */
} encodings[N_MULTIBYTES] = {
    [MULTIBYTE_NONE] = {"none", single_length},
    [MULTIBYTE_GB18030] = {"GB18030", gb18030_length, "GB18030"},
    [MULTIBYTE_BIG5] = {"Big5", big5_length, "BIG5"},
    [MULTIBYTE_SHIFT_JIS] = {"Shift JIS", shift_jis_length, "CP932"},
    [MULTIBYTE_EUC_KR] = {"EUC-KR", euc_kr_length, "EUC-KR"},
    [MULTIBYTE_JIS] = {"JIS", jis_length, "EUC-JP", 0x80},
    [MULTIBYTE_SHIFT_JIS_2004] = {"Shift JIS-2004", shift_jis_length, "SHIFT_JISX0213"},
    [MULTIBYTE_UTF8] = {"UTF-8", utf8_length},
};

const char *multibyte_name(Multibyte encoding)
{
    return encodings[encoding].name;
}

int multibyte_length(Multibyte encoding, const uint8_t *bytes, int known)
{
    return encodings[encoding].length(bytes, bytes[known - 1], known);
}

#define NO_CONVERTER ((GIConv)-1)

struct MultibyteDecoder {
    GIConv converters[N_MULTIBYTES]; /* NULL until needed; NO_CONVERTER if the system lacks it */
};

MultibyteDecoder *multibyte_decoder_new(void)
{
    return g_new0(MultibyteDecoder, 1);
}

void multibyte_decoder_free(MultibyteDecoder *decoder)
{
    if (!decoder)
        return;
    for (int i = 0; i < N_MULTIBYTES; i++)
        if (decoder->converters[i] && decoder->converters[i] != NO_CONVERTER)
            g_iconv_close(decoder->converters[i]);
    g_free(decoder);
}

static gunichar decode_utf8(const uint8_t *bytes, int length)
{
    gunichar character = g_utf8_get_char_validated((const char *)bytes, length);
    return g_unichar_validate(character) ? character : NO_CHARACTER;
}

static gunichar convert(GIConv converter, char *bytes, gsize length)
{
    /* A few codes of Shift JIS-2004 are a character and a mark, which is left off. */
    guint32 characters[2];
    char *out = (char *)characters;
    gsize room = sizeof characters;
    if (g_iconv(converter, &bytes, &length, &out, &room) == (gsize)-1 || room == sizeof characters)
        return NO_CHARACTER;
    return GUINT32_FROM_LE(characters[0]);
}

gunichar multibyte_decode(MultibyteDecoder *decoder, Multibyte encoding, const uint8_t *bytes,
                          int length)
{
    g_return_val_if_fail(encoding != MULTIBYTE_NONE, NO_CHARACTER);
    g_return_val_if_fail(length <= MULTIBYTE_MAX_LENGTH, NO_CHARACTER);
    if (encoding == MULTIBYTE_UTF8)
        return decode_utf8(bytes, length);

    GIConv *converter = &decoder->converters[encoding];
    if (!*converter)
        *converter = g_iconv_open("UTF-32LE", encodings[encoding].charset);
    if (*converter == NO_CONVERTER)
        return NO_CHARACTER;

    char input[MULTIBYTE_MAX_LENGTH];
    for (int i = 0; i < length; i++)
        input[i] = (char)(bytes[i] | encodings[encoding].high_bit);
    return convert(*converter, input, length);
}
