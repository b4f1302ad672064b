/* Strings with backslash escapes, bare or in quotes. The file's own line ends are only layout. */
#include "station/dump-reader.h"

#include <string.h>

/* What sets an escaped string apart from text with a Windows path in it. */
static const char telling_escape[] =
    "(?-i) \\\\ (?: [xu] [{[:xdigit:]] [[:xdigit:]] | [0-3][0-7] | e [^a-z] | n (?! [a-z] ) )";

/* What may come before the first quote: `b`, `job = `, `write(b`, `printf `. */
static const char lead_in[] =
    "\\s* (?: [^\\\\\"'\\n]{0,120} [=(\\[:] | printf | echo (?: \\s+ -\\w+ )* )?"
    "[\\s(]* [bu$]? (?= [\"'] )";

/* A first string that is surely source code: it starts with an escape, or has one after code. */
static const char literal[] =
    "\\s* [\"'] \\\\ | \\s* [^\\\\\"'\\n]{0,130}? (?: \\b b | [=(\\[] | printf | echo [-\\w\\s]* )"
    "\\s* (?: \" [^\"\\\\]*+ | ' [^'\\\\]*+ ) \\\\";

/* And between and after the strings. */
#define JOINERS " \t\n\f+.,;()[]\\"

static size_t read_digits(const char *at, int radix, size_t most, uint32_t *value)
{
    size_t count = 0;
    for (*value = 0; count < most; count++) {
        int digit = g_ascii_xdigit_value(at[count]);
        if (digit < 0 || digit >= radix)
            break;
        *value = *value * radix + digit;
    }
    return count;
}

/* The digits after \x, \u or \U, which may be in braces. It returns 0 if they are wrong. */
static size_t read_code(const char *at, size_t fewest, size_t most, uint32_t *value)
{
    if (*at == '{') {
        size_t count = read_digits(at + 1, 16, 6, value);
        return count > 0 && at[count + 1] == '}' ? count + 2 : 0;
    }
    size_t count = read_digits(at, 16, most, value);
    return count >= fewest ? count : 0;
}

/* Up to U+00FF it is one byte, as in the "binary" strings of JavaScript and JSON. */
static size_t read_unicode_escape(DumpReader *reader, const char *escape)
{
    size_t digits = escape[1] == 'u' ? 4 : 8;
    uint32_t code, low;
    size_t length = 2 + read_code(escape + 2, digits, digits, &code);
    if (length == 2)
        return 0;
    if ((code & ~0x3FF) == 0xD800 && g_str_has_prefix(escape + length, "\\u") &&
        read_digits(escape + length + 2, 16, 4, &low) == 4 && (low & ~0x3FF) == 0xDC00) {
        code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF);
        length += 6;
    }
    if (!g_unichar_validate(code))
        return 0;

    char utf8[6];
    if (code <= 0xFF)
        dump_put(reader, code);
    else
        g_byte_array_append(reader->bytes, (uint8_t *)utf8, g_unichar_to_utf8(code, utf8));
    return length;
}

/* It returns the escape's length, or 0 if there is no such escape. */
static size_t read_escape(DumpReader *reader, const char *escape)
{
    static const char letters[] = "abefnrtvE\\'\"/?$`";
    static const char meanings[] = "\a\b\x1B\f\n\r\t\v\x1B\\'\"/?$`";

    const char *letter = escape[1] ? strchr(letters, escape[1]) : NULL;
    if (letter) {
        dump_put(reader, meanings[letter - letters]);
        return 2;
    }
    if (escape[1] == '\n')
        return 2;
    if (escape[1] == 'u' || escape[1] == 'U')
        return read_unicode_escape(reader, escape);

    uint32_t value;
    bool hex = escape[1] == 'x';
    /* C and PHP take "\x0", but in "\x1g" a digit is more likely to be damaged. */
    size_t fewest = hex && escape[2] && g_ascii_isalnum(escape[3]) ? 2 : 1;
    size_t digits =
        hex ? read_code(escape + 2, fewest, 2, &value) : read_digits(escape + 1, 8, 3, &value);
    if (digits == 0 || value > 0xFF)
        return 0;
    dump_put(reader, value);
    return 1 + hex + digits;
}

/* Up to `quote`, which is NUL for a bare string. */
static const char *read_string(DumpReader *reader, const char *at, char quote)
{
    while (*at && *at != quote && !dump_is_hopeless(reader)) {
        size_t length = 1;
        if (*at == '\\')
            length = read_escape(reader, at);
        else if (*at != '\n')
            dump_put(reader, *at);

        if (length == 0) {
            size_t shown = at[1] && strchr("xuU01234567", at[1]) ? 4 : 2;
            dump_fault(reader, at - reader->text, strnlen(at, shown), N_("is not an escape"));
        }
        at += MAX(length, 1);
    }
    return at;
}

static void read_quoted_strings(DumpReader *reader, const char *at, bool is_code)
{
    while (*(at += strspn(at, JOINERS)) && !dump_is_hopeless(reader)) {
        const char *quote = at + (strchr("bBu$", *at) != NULL);
        if (*quote == '"' || *quote == '\'') {
            at = read_string(reader, quote + 1, *quote);
            if (*at == *quote)
                at++;
            else
                dump_fault(reader, quote - reader->text, strcspn(quote, "\n"),
                           N_("is never closed"));
            continue;
        }

        bool is_comment = *at == '#' || g_str_has_prefix(at, "//");
        size_t length = strcspn(at, is_comment ? "\n" : "\n\"'");
        if (!is_comment || (!is_code && memchr(at, '\\', length)))
            dump_fault(reader, at - reader->text, length, N_("is outside the quotes"));
        at += length;
    }
}

void dump_read_escaped(DumpReader *reader)
{
    reader->form = N_("an escaped string");
    reader->telling = dump_contains(reader->text, telling_escape);
    if (reader->guessing && !reader->telling)
        return;

    int lead = dump_match_start(reader->text, lead_in);
    if (lead >= 0) {
        bool is_code = dump_match_start(reader->text, literal) >= 0;
        read_quoted_strings(reader, reader->text + lead, is_code);
        if (reader->n_faults == 0 || is_code)
            return;

        /* The quotes are part of the job, as in `"Bob" owes\n`. */
        reader->form = N_("an escaped string whose quotes are to be printed");
        reader->n_faults = 0;
        g_clear_pointer(&reader->fault, g_free);
        g_byte_array_set_size(reader->bytes, 0);
    }
    read_string(reader, reader->text, '\0');
}
