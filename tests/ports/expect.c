#include "ports/expect.h"

#include "support/notation.h"

static GByteArray *parse(const char *format, va_list arguments) G_GNUC_PRINTF(1, 0);
static GByteArray *parse(const char *format, va_list arguments)
{
    g_autofree char *notation = g_strdup_vprintf(format, arguments);
    return notation_parse(notation);
}

GByteArray *bytes_of(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    GByteArray *bytes = parse(format, arguments);
    va_end(arguments);
    return bytes;
}

void expect_next(GByteArray *bytes, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autoptr(GByteArray) expected = parse(format, arguments);
    va_end(arguments);

    g_autofree char *wanted = notation_format(expected->data, expected->len);
    g_autofree char *got = notation_format(bytes->data, MIN(bytes->len, expected->len));
    g_assert_cmpstr(got, ==, wanted);
    g_byte_array_remove_range(bytes, 0, expected->len);
}

void expect_all(GByteArray *bytes, const char *notation)
{
    expect_next(bytes, "%s", notation);
    g_autofree char *rest = notation_format(bytes->data, bytes->len);
    g_assert_cmpstr(rest, ==, "");
}
