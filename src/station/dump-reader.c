#include "station/dump-reader.h"

#include "export/plain-text.h"

#include <string.h>

#define MAX_QUOTED_BYTES 16
#define MAX_FAULTS 100

void dump_put(DumpReader *reader, uint8_t byte)
{
    g_byte_array_append(reader->bytes, &byte, 1);
}

void dump_put_hex(DumpReader *reader, const char *digits, size_t count)
{
    for (size_t i = 0; i + 1 < count; i += 2)
        dump_put(reader,
                 g_ascii_xdigit_value(digits[i]) * 16 + g_ascii_xdigit_value(digits[i + 1]));
}

void dump_fault(DumpReader *reader, size_t offset, size_t length, const char *complaint)
{
    if (reader->n_faults++ > 0)
        return;

    const char *start = reader->text + offset;
    size_t shown = MIN(length, MAX_QUOTED_BYTES);
    while ((start[shown] & 0xC0) == 0x80 && shown < MAX_QUOTED_BYTES + 3)
        shown++;
    g_autofree char *excerpt = g_strndup(start, shown);
    g_autofree char *plain = plain_text(excerpt);
    g_autofree char *quoted = g_strconcat(plain, shown < length ? "..." : "", NULL);
    /* Translators: a piece of a dump, and what is wrong with it: "1G" is not hex */
    reader->fault = g_strdup_printf(N_("\"%s\" %s"), quoted, complaint);
    reader->fault_offset = offset;
}

bool dump_is_hopeless(const DumpReader *reader)
{
    return reader->n_faults > MAX_FAULTS;
}

GRegex *dump_regex(const char *pattern)
{
    g_autoptr(GError) error = NULL;
    GRegex *regex =
        g_regex_new(pattern, G_REGEX_RAW | G_REGEX_CASELESS | G_REGEX_EXTENDED, 0, &error);
    g_assert_no_error(error);
    return regex;
}

int dump_match_start(const char *text, const char *pattern)
{
    g_autoptr(GRegex) regex = dump_regex(pattern);
    g_autoptr(GMatchInfo) match = NULL;
    int end = -1;
    if (g_regex_match(regex, text, G_REGEX_MATCH_ANCHORED, &match))
        g_match_info_fetch_pos(match, 0, NULL, &end);
    return end;
}

bool dump_contains(const char *text, const char *pattern)
{
    g_autoptr(GRegex) regex = dump_regex(pattern);
    return g_regex_match(regex, text, 0, NULL);
}

const char *dump_skip_space(const DumpReader *reader, const char *at)
{
    if (at != reader->text)
        at += strspn(at, " \t\f");
    return at == reader->text || *at == '\n' ? at + strspn(at, " \t\f\n>") : at;
}
