#include "support/notation.h"

#include <string.h>

GByteArray *notation_parse(const char *notation)
{
    GByteArray *bytes = g_byte_array_new();
    for (const char *at = notation; *(at += strspn(at, " \n"));) {
        uint8_t byte = 0;
        const uint8_t *token = &byte;
        size_t length = 1;
        if (*at == '"' && strchr(at + 1, '"')) {
            token = (const uint8_t *)at + 1;
            length = strcspn(at + 1, "\"");
            at += length + 2;
        } else if (g_ascii_isxdigit(at[0]) && g_ascii_isxdigit(at[1])) {
            byte = g_ascii_xdigit_value(at[0]) * 16 + g_ascii_xdigit_value(at[1]);
            at += 2;
        } else {
            g_error("cannot read the bytes at: %s", at);
        }
        uint64_t times = *at == '*' ? g_ascii_strtoull(at + 1, (char **)&at, 10) : 1;
        while (times-- > 0)
            g_byte_array_append(bytes, token, length);
    }
    return bytes;
}

char *notation_format(const uint8_t *bytes, size_t length)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < length; i++)
        g_string_append_printf(text, i ? " %02X" : "%02X", bytes[i]);
    return g_string_free(text, FALSE);
}
