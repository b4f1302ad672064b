#include "export/plain-text.h"

#include <stdbool.h>
#include <string.h>

#define CONTROL_PICTURES 0x2400
#define DELETE_PICTURE 0x2421
#define REPLACEMENT_CHARACTER 0xFFFD

static bool is_control(gunichar c)
{
    return c < 0x20 || (c >= 0x7F && c < 0xA0);
}

static bool reorders_text(gunichar c)
{
    return (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

static gunichar stand_in(gunichar c)
{
    if (c < 0x20)
        return CONTROL_PICTURES + c;
    if (c == 0x7F)
        return DELETE_PICTURE;
    bool breaks_xml = c == 0xFFFE || c == 0xFFFF;
    return is_control(c) || reorders_text(c) || breaks_xml ? REPLACEMENT_CHARACTER : c;
}

static size_t count_printable_ascii(const char *text)
{
    size_t count = 0;
    while (g_ascii_isprint(text[count]))
        count++;
    return count;
}

char *plain_text(const char *text)
{
    if (text[count_printable_ascii(text)] == '\0')
        return g_strdup(text);

    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *plain = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at))
        g_string_append_unichar(plain, stand_in(g_utf8_get_char(at)));
    return g_string_free(plain, FALSE);
}

/* Unlike g_utf8_validate(), it takes NUL for a character. */
static bool is_utf8(const char *text, const char *end)
{
    while (!g_utf8_validate_len(text, end - text, &text))
        if (*text++ != '\0')
            return false;
    return true;
}

void append_json_string(GString *json, const char *text, gssize size)
{
    const char *end = text + (size < 0 ? strlen(text) : (size_t)size);
    bool utf8 = is_utf8(text, end);

    g_string_append_c(json, '"');
    for (const char *at = text; at < end; at = utf8 ? g_utf8_next_char(at) : at + 1) {
        gunichar c = (uint8_t)*at < 0x80 || !utf8 ? (uint8_t)*at : g_utf8_get_char(at);
        if (c == '"' || c == '\\')
            g_string_append_c(json, '\\');
        if (c == '\n')
            g_string_append(json, "\\n");
        else if (is_control(c) || reorders_text(c))
            g_string_append_printf(json, "\\u%04x", c);
        else if (c < 0x80)
            g_string_append_c(json, c);
        else
            g_string_append_unichar(json, c);
    }
    g_string_append_c(json, '"');
}

void append_hex(GString *text, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < size; i++) {
        if (i > 0)
            g_string_append_c(text, ' ');
        g_string_append_c(text, digits[bytes[i] >> 4]);
        g_string_append_c(text, digits[bytes[i] & 15]);
    }
}
