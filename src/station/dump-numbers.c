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

/* ESC, FS, GS, LF or a prefix. Hex with none of these is all too like a number. */
static const char telling_hex[] = "1[bcd] | 0[ax]";
static const char time_of_day[] = "(?<! [\\d:] ) \\d\\d? : \\d\\d (?: : \\d\\d )? (?! [\\d:] )";
static const char dle_commands_run_together[] =
    "(?: \\s* 10 (?: 0[45] \\h? 0\\d | 140\\d (?: \\h? \\d\\d ){1,7} ) ){1,99} \\s* \\z";

/* ESC @ anywhere; or at the start, three numbers with commas, or what may be a command. */
static const char telling_decimal[] =
    "\\b 27 [\\s,]+ 64 \\b | \\A [\\s\\[{(]*+ (?: -?\\d+ \\s* , \\s* ){2} -?\\d"
    "| \\A [\\s\\[{(]*+ 2[789] \\s+ (?: [3-9] | 1\\d ) \\d \\s+ -?\\d";
/* With a decimal comma. */
static const char prices[] = "(?: \\s*+ -?\\d++ , \\d\\d (?! \\S ) ){1,99}+ \\s* \\z";

/* How Node ends what is too long to log. */
static const char buffer_cut_short[] = "\\.{3} \\h (?: \\d+ \\h more \\h bytes? | > )";
static const char array_cut_short[] = "\\.{3} \\h \\d+ \\h more \\h items?";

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

static void end_where_cut_short(DumpReader *reader, char *list, const char *pattern)
{
    char *dots = g_strrstr(list, "...");
    if (!dots || dump_match_start(dots, pattern) < 0)
        return;

    dump_fault(reader, dots - list, strlen("..."),
               N_("is where Node cut the dump short; log it with toString('hex') instead"));
    reader->cut_short = reader->telling = true;
    *dots = '\0';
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
    reader->telling = dump_contains(list, telling_decimal);
    if (reader->guessing && !reader->telling && dump_match_start(reader->text, prices) >= 0)
        return;

    end_where_cut_short(reader, list, array_cut_short);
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

/* `\x1b \x40`, where the spaces are not meant as bytes. False, with nothing read, if it is not
 * that. */
static bool read_spaced_escapes(DumpReader *reader)
{
    for (const char *at = reader->text; *(at += strspn(at, " \t\n")); at += 4) {
        if (!g_str_has_prefix(at, "\\x") || strspn(at + 2, HEX_DIGITS) != 2 ||
            !strchr(" \t\n", at[4])) {
            g_byte_array_set_size(reader->bytes, 0);
            return false;
        }
        dump_put_hex(reader, at + 2, 2);
    }
    return true;
}

/* A time, a year or a long number, any of which may have DLE EOT in it: 10 04. */
static bool has_figures(const char *list)
{
    return dump_contains(list, time_of_day) ||
           (dump_contains(list, "\\d{4}") && dump_match_start(list, dle_commands_run_together) < 0);
}

void dump_read_hex(DumpReader *reader)
{
    reader->form = N_("a hex dump");
    if (dump_read_listing(reader) || read_spaced_escapes(reader)) {
        reader->telling = true;
        return;
    }

    g_autofree char *list = bare_list(reader->text);
    reader->telling = dump_contains(list, telling_hex);
    end_where_cut_short(reader, list, buffer_cut_short);
    if (reader->guessing && !reader->telling && has_figures(list))
        return;

    /* In source code, the 10 of `0x1B, 0x40, 10` is decimal. */
    if (strchr(list, ',') && strcasestr(list, "0x") && !strstr(list, "'0x")) {
        read_numbers(reader, list);
        return;
    }

    bool lone_digits = drops_leading_zeros(list) && (!reader->guessing || strpbrk(list, "bcdBCD"));
    for (const char *at = list; *(at += strspn(at, HEX_SEPARATORS)) && !dump_is_hopeless(reader);)
        at += read_hex_word(reader, list, at, lone_digits);
}
