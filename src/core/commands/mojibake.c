#include "core/commands/mojibake.h"

/* What receipts are written in. Valid UTF-8 for anything else is more likely chance. */
static bool is_plausible(gunichar code)
{
    static const struct {
        gunichar first, last;
    } ranges[] = {
        {0x00A0, 0x021B}, {0x0300, 0x0323}, {0x0386, 0x03CE}, {0x0400, 0x045F},   {0x0490, 0x0491},
        {0x05B0, 0x05EA}, {0x060C, 0x06FF}, {0x0900, 0x0E7F}, {0x1E00, 0x1EFF},   {0x2000, 0x2BFF},
        {0x3000, 0x9FFF}, {0xAC00, 0xD7A3}, {0xFE00, 0xFFFD}, {0x1F000, 0x1FAFF},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(ranges); i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return true;
    return false;
}

/* Short words of Russian or Thai, and runs of box characters, are often valid UTF-8 by chance. */
static void note_reading(Utf8Watch *watch, gunichar in_page)
{
    GUnicodeType type = g_unichar_type(in_page);
    bool is_letter = type == G_UNICODE_LOWERCASE_LETTER || type == G_UNICODE_OTHER_LETTER ||
                     type == G_UNICODE_MODIFIER_LETTER || type == G_UNICODE_NON_SPACING_MARK;
    watch->has_non_letter |= !is_letter || in_page < 0x370;
    watch->has_non_rule |= in_page < 0x2500 || in_page > 0x259F;
}

void utf8_watch_byte(Utf8Watch *watch, const CodePage *page, uint8_t byte, int64_t offset)
{
    if (byte < 0x80) {
        watch->broken |= watch->missing > 0;
        watch->has_ascii_letter |= g_ascii_isalpha(byte);
        return;
    }
    if (watch->broken)
        return;
    note_reading(watch, code_page_decode(page, byte));

    if (watch->missing == 0) {
        watch->missing = byte >= 0xF0 ? 3 : byte >= 0xE0 ? 2 : 1;
        watch->partial = byte & (0x3F >> watch->missing);
        watch->broken = byte < 0xC2 || byte > 0xF4;
        if (!watch->first)
            watch->offset = offset;
        return;
    }
    watch->partial = watch->partial << 6 | (byte & 0x3F);
    watch->broken = byte >= 0xC0 || (--watch->missing == 0 && !is_plausible(watch->partial));
    if (watch->missing == 0 && !watch->first)
        watch->first = watch->partial;
}

bool utf8_watch_is_sure(const Utf8Watch *watch)
{
    return watch->first && !watch->broken && watch->missing == 0 && watch->has_non_letter &&
           (watch->has_non_rule || watch->has_ascii_letter);
}
