/* Lists of bytes in hex or decimal, bare or as an array in source code or a log. */
#include "station/dump-reader.h"

#include <string.h>

#define SEPARATORS " \t\n\f,;[]{}()<>\""
#define HEX_SEPARATORS SEPARATORS "-:'"

/* What comes before an array's first element: `byte[] job = {`, `Buffer.from([`, `<Buffer`. */
static const char declaration[] =
    "\\s* (?: .{0,120}? (?: [=(:)!\\]] | \\]byte ) \\s* [\\[{] (?= \\s* [-\\d(&$'] )"
    "       | (?: .{0,120}? [=(:] \\s* )? (?: <Buffer | byteArrayOf \\( ) )";

/* Comments, casts, and the last line of `xxd -i`. */
static const char asides[] =
    "// .* | \\# (?= [\\s[:alpha:]] ) .* | /\\* (?s: .{0,2000}? ) \\*/"
    "| \\( (?: s?byte | (?: unsigned \\s )? char | uint8_t ) \\) | \\.toByte\\(\\)"
    "| unsigned \\s int \\s \\w+_len \\s = \\s \\d+;";

/* The text with all but the list turned to spaces, so that offsets still hold. */
static char *bare_list(const char *text)
{
    char *list = g_strdup(text);
    g_autoptr(GRegex) regex = dump_regex(asides);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        int start, end;
        g_match_info_fetch_pos(match, 0, &start, &end);
        memset(list + start, ' ', end - start);
    }
    int lead = dump_match_start(list, declaration);
    memset(list, ' ', MAX(lead, 0));
    return list;
}

static size_t hex_prefix_length(const char *word)
{
    if (g_ascii_strncasecmp(word, "0x", 2) == 0 || g_ascii_strncasecmp(word, "&h", 2) == 0)
        return 2;
    return word[0] == '$' || word[0] == '%';
}

static bool is_character_literal(const char *word)
{
    return word[0] == '\'' && g_ascii_isprint(word[1]) && word[1] != '\\' && word[2] == '\'';
}

/* As a compiler would read it: 27, -128, 0x1B or '@'. */
static size_t read_number(DumpReader *reader, const char *list, const char *word)
{
    if (is_character_literal(word)) {
        dump_put(reader, word[1]);
        return 3;
    }

    size_t length = strcspn(word, SEPARATORS);
    bool negative = word[0] == '-';
    size_t prefix = hex_prefix_length(word + negative);
    const char *digits = word + negative + prefix;
    char *end;
    uint64_t value = g_ascii_strtoull(digits, &end, prefix ? 16 : 10);
    if (g_ascii_isxdigit(*digits) && end == word + length && value <= (negative ? 128 : 255))
        dump_put(reader, negative ? -value : value);
    else
        dump_fault(reader, word - list, length, N_("is not a byte, from -128 to 255"));
    return length;
}

static void read_numbers(DumpReader *reader, const char *list)
{
    for (const char *at = list; *(at += strspn(at, SEPARATORS)) && !dump_is_hopeless(reader);)
        at += read_number(reader, list, at);
}

void dump_read_decimal(DumpReader *reader)
{
    g_autofree char *list = bare_list(reader->text);
    reader->form = N_("a list of decimal bytes");
    read_numbers(reader, list);
}

/* 1B, 1B40, 0x1B, 0x1B0x40 or 1Bh. */
static size_t read_hex_word(DumpReader *reader, const char *list, const char *word,
                            bool lone_digits)
{
    size_t prefix = hex_prefix_length(word);
    const char *digits = word + prefix;
    size_t count = strspn(digits, HEX_DIGITS);
    if (prefix && count > 1 && hex_prefix_length(digits + count - 1))
        count--;
    const char *end = digits + count + (g_ascii_tolower(digits[count]) == 'h');

    if (count == 0 || !(strchr(HEX_SEPARATORS, *end) || (prefix && hex_prefix_length(end)))) {
        size_t length = strcspn(word, HEX_SEPARATORS);
        const char *bad = length > 8 ? digits + count : word;
        dump_put_hex(reader, digits, count);
        dump_fault(reader, bad - list, word + length - bad, N_("is not hex"));
        return length;
    }

    if (count == 1 && (prefix || lone_digits))
        dump_put(reader, g_ascii_xdigit_value(*digits));
    else if (count % 2 != 0)
        dump_fault(reader, word - list, end - word, N_("has an odd number of hex digits"));
    dump_put_hex(reader, digits, count);
    return end - word;
}

/* Some programs leave out leading zeros. Where any byte has one, a lone digit is damage. */
static bool drops_leading_zeros(const char *list)
{
    for (const char *at = list; *(at += strspn(at, HEX_SEPARATORS));) {
        size_t length = strcspn(at, HEX_SEPARATORS);
        if (length > 2 || (length == 2 && at[0] == '0'))
            return false;
        at += length;
    }
    return true;
}

void dump_read_hex(DumpReader *reader)
{
    if (dump_read_listing(reader))
        return;

    g_autofree char *list = bare_list(reader->text);
    reader->form = N_("a hex dump");
    /* In source code, the 10 of `0x1B, 0x40, 10` is decimal. */
    if (strchr(list, ',') && strcasestr(list, "0x") && !strstr(list, "'0x")) {
        read_numbers(reader, list);
        return;
    }

    bool lone_digits = drops_leading_zeros(list) && (!reader->guessing || strpbrk(list, "bcdBCD"));
    for (const char *at = list; *(at += strspn(at, HEX_SEPARATORS)) && !dump_is_hopeless(reader);)
        at += read_hex_word(reader, list, at, lone_digits);
}
