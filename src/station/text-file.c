#include "station/text-file.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define END_OF_FILE_MARK 0x1A

static bool is_ascii_text(uint8_t byte)
{
    return g_ascii_isprint(byte) || g_ascii_isspace(byte);
}

const char *text_file_wide_encoding(const void *bytes, size_t size)
{
    const uint8_t *start = bytes;
    if (size < 4)
        return NULL;
    if (memcmp(start, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (memcmp(start, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (memcmp(start, "\xFF\xFE", 2) == 0 || (is_ascii_text(start[0]) && !start[1] && !start[3]))
        return "UTF-16LE";
    if (memcmp(start, "\xFE\xFF", 2) == 0 || (is_ascii_text(start[1]) && !start[0] && !start[2]))
        return "UTF-16BE";
    return NULL;
}

static bool starts_with(const char *at, const char *end, const char *prefix)
{
    size_t size = strlen(prefix);
    return (size_t)(end - at) >= size && memcmp(at, prefix, size) == 0;
}

static GString *tidy(const char *at, const char *end)
{
    GString *text = g_string_sized_new(end - at);
    if (at < end && end[-1] == END_OF_FILE_MARK)
        end--;
    while (at < end) {
        if (starts_with(at, end, "\uFEFF")) {
            at += strlen("\uFEFF");
        } else if (starts_with(at, end, "\u00A0")) {
            g_string_append_c(text, ' ');
            at += strlen("\u00A0");
        } else if (*at == '\r') {
            g_string_append_c(text, '\n');
            at += starts_with(at, end, "\r\n") ? 2 : 1;
        } else {
            g_string_append_c(text, *at++);
        }
    }
    return text;
}

GString *text_from_file(const void *bytes, size_t size)
{
    if (size == 0)
        return g_string_new(NULL);

    const char *encoding = text_file_wide_encoding(bytes, size);
    gsize converted = 0;
    gsize utf8_size = 0;
    g_autofree char *utf8 =
        encoding ? g_convert(bytes, size, "UTF-8", encoding, &converted, &utf8_size, NULL) : NULL;
    return utf8 ? tidy(utf8, utf8 + utf8_size) : tidy(bytes, (const char *)bytes + size);
}

TextPosition text_position(const char *text, const char *at)
{
    TextPosition position = {1, 1};
    for (; text < at; text++) {
        if (*text == '\n')
            position = (TextPosition){position.line + 1, 1};
        else if ((*text & 0xC0) != 0x80)
            position.column++;
    }
    return position;
}
