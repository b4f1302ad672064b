#include "core/commands/mojibake.h"

#include "core/commands/characters.h"
#include "core/commands/handlers.h"

#define PAIRS_IN_A_RULE 4
#define LETTERS_BEYOND_CHANCE 4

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
static void note_reading(Utf8Signs *signs, gunichar in_page)
{
    GUnicodeType type = g_unichar_type(in_page);
    bool is_letter = type == G_UNICODE_LOWERCASE_LETTER || type == G_UNICODE_OTHER_LETTER ||
                     type == G_UNICODE_MODIFIER_LETTER || type == G_UNICODE_NON_SPACING_MARK;
    signs->has_non_letter |= !is_letter || in_page < 0x370;
    signs->has_non_rule |= in_page < 0x2500 || in_page > 0x259F;
}

static void see_utf8(Utf8Signs *signs, uint8_t byte, int64_t offset)
{
    if (signs->missing == 0) {
        signs->missing = byte >= 0xF0 ? 3 : byte >= 0xE0 ? 2 : 1;
        signs->partial = byte & (0x3F >> signs->missing);
        signs->broken = byte < 0xC2 || byte > 0xF4;
        signs->has_long_sequence |= byte >= 0xE0;
        if (signs->count++ == 0)
            signs->offset = offset;
        return;
    }
    signs->partial = signs->partial << 6 | (byte & 0x3F);
    signs->broken = byte >= 0xC0 || (--signs->missing == 0 && !is_plausible(signs->partial));
    if (signs->missing == 0 && !signs->first)
        signs->first = signs->partial;
}

/* In UTF-8, that of a Latin letter with an accent. */
static bool is_accent_lead(uint8_t byte)
{
    return byte >= 0xC3 && byte <= 0xC5;
}

void mojibake_see_byte(Mojibake *signs, const CodePage *page, uint8_t byte, int64_t offset)
{
    Utf8Signs *utf8 = &signs->utf8;
    uint8_t *recent = signs->recent;
    if (byte < 0x80) {
        utf8->broken |= utf8->missing > 0;
        utf8->has_alphanumeric |= g_ascii_isalnum(byte);
        utf8->has_accent_in_word |= is_accent_lead(recent[1]) && g_ascii_islower(byte);
    } else if (!utf8->broken) {
        utf8->has_accent_in_word |= is_accent_lead(byte) && g_ascii_islower(recent[0]);
        note_reading(utf8, code_page_decode(page, byte));
        see_utf8(utf8, byte, offset);
    }
    signs->pairs.found |= signs->pairs.awaits_letter && g_ascii_islower(byte);
    signs->pairs.awaits_letter = false;
    recent[2] = recent[1];
    recent[1] = recent[0];
    recent[0] = byte;
}

/* Punctuation, and the first level of characters, which is nearly all that a receipt has. */
static bool is_everyday(Multibyte encoding, uint8_t lead, uint8_t trail)
{
    if (encoding == MULTIBYTE_BIG5)
        return lead >= 0xA1 && lead <= 0xC6;
    return lead >= 0xA1 && lead <= (encoding == MULTIBYTE_EUC_KR ? 0xC8 : 0xD7) && trail >= 0xA1;
}

static bool is_non_latin_letter(const CodePage *page, uint8_t byte)
{
    gunichar code = byte < 0x80 ? byte : code_page_decode(page, byte);
    return g_unichar_isalpha(code) && g_unichar_get_script(code) != G_UNICODE_SCRIPT_LATIN;
}

static bool is_rule(PairSigns *pairs, uint8_t lead, uint8_t trail)
{
    /* Below B0 are the wide space and the wide rules, which are meant to repeat. */
    bool doubled = lead == trail && lead >= 0xB0;
    pairs->repeats = !doubled ? 0 : lead == pairs->doubled ? pairs->repeats + 1 : 1;
    pairs->doubled = lead;
    return pairs->repeats >= PAIRS_IN_A_RULE;
}

static void suspect(PairSigns *pairs, int64_t offset, bool is_sure)
{
    if (!pairs->found)
        pairs->offset = offset;
    pairs->found |= is_sure;
    pairs->awaits_letter = true;
}

void mojibake_see_pair(Mojibake *signs, const Printer *printer, Multibyte encoding, int64_t offset)
{
    if (encoding != MULTIBYTE_GB18030 && encoding != MULTIBYTE_BIG5 && encoding != MULTIBYTE_EUC_KR)
        return;
    uint8_t before = signs->recent[2], lead = signs->recent[1], trail = signs->recent[0];
    const CodePage *page = current_code_page(printer);
    /* A sender that never asked for the mode is suspected on less. */
    bool unasked = printer->modes.kanji == KANJI_ON_FROM_START;
    bool chose_page = unasked && printer->modes.code_page != 0;

    if (is_rule(&signs->pairs, lead, trail) ||
        (chose_page && is_non_latin_letter(page, lead) && is_non_latin_letter(page, trail))) {
        suspect(&signs->pairs, offset, true);
    } else if (is_everyday(encoding, lead, trail)) {
        return;
    } else if (g_ascii_isalpha(trail)) { /* an accent takes the letter after it */
        bool same_case =
            g_ascii_isalpha(before) && g_ascii_islower(before) == g_ascii_islower(trail);
        suspect(&signs->pairs, offset, chose_page || same_case || (unasked && before == ' '));
    } else if (g_ascii_isalpha(before)) { /* or another accent */
        suspect(&signs->pairs, offset, false);
    }
}

void mojibake_see_broken(Mojibake *signs, int64_t offset)
{
    suspect(&signs->pairs, offset, true);
}

static bool is_utf8(const Utf8Signs *signs, Multibyte encoding)
{
    if (!signs->first || signs->broken || signs->missing > 0 || encoding == MULTIBYTE_UTF8)
        return false;
    if (encoding == MULTIBYTE_NONE)
        return signs->has_non_letter && (signs->has_non_rule || signs->has_alphanumeric);
    /* Many a Chinese character is also two bytes of UTF-8. */
    return signs->has_long_sequence || signs->has_accent_in_word ||
           signs->count >= LETTERS_BEYOND_CHANCE;
}

static void diagnose_utf8(Printer *printer, const Utf8Signs *signs, Multibyte encoding)
{
    char sent[7] = {0};
    g_unichar_to_utf8(signs->first, sent);
    bool can_choose = encoding == MULTIBYTE_NONE && model_has_command(printer, "ESC t");
    outlet_diagnose(
        &printer->outlet, signs->offset, DIAG_UTF8_IN_CODE_PAGE,
        "\"%s\" was sent as UTF-8 but read as %s, so it printed as wrong characters; %s", sent,
        encoding ? multibyte_name(encoding) : current_code_page(printer)->title,
        can_choose ? N_("convert the text to a code page that has it, and choose that with ESC t")
                   : N_("convert the text to that encoding"));
}

static void diagnose_pairs(Printer *printer, const PairSigns *pairs, Multibyte encoding)
{
    outlet_diagnose(&printer->outlet, pairs->offset, DIAG_CODE_PAGE_IN_MULTIBYTE,
                    "%s mode is on, so what looks like a character of a code page was read as the "
                    "start of a multi-byte one; send %s first",
                    multibyte_name(encoding),
                    encoding == MULTIBYTE_UTF8 ? N_("UTF-8, or FS ( C function 48 with 1")
                    : printer->modes.code_system >= CODES_SHIFT_JIS ? "FS C 0"
                                                                    : "FS .");
}

void mojibake_end_run(Mojibake *signs, Printer *printer, Multibyte encoding)
{
    if (is_utf8(&signs->utf8, encoding))
        diagnose_utf8(printer, &signs->utf8, encoding);
    else if (signs->pairs.found)
        diagnose_pairs(printer, &signs->pairs, encoding);
    *signs = (Mojibake){0};
}
