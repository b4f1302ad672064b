#include "expect.h"

#include "support/scanner.h"

void expect_scan(const Symbol *symbol, const char *data)
{
    g_assert_nonnull(symbol);
    g_auto(GStrv) found = scanner_read(symbol->dots);
    if (!g_strv_contains((const char *const *)found, data)) {
        g_autofree char *all = g_strjoinv(", ", found);
        g_test_fail_printf("%s scans as [%s], not as %s", symbol->type, all, data);
    }
}

void expect_no_scan(const Symbol *symbol)
{
    g_auto(GStrv) found = scanner_read(symbol->dots);
    g_assert_cmpstr(found[0], ==, NULL);
}

void expect_field(const Symbol *symbol, const char *field, const char *value)
{
    g_autofree char *found = scanner_read_field(symbol->dots, field);
    g_assert_cmpstr(found, ==, value);
}

void expect_size(const Symbol *symbol, int width, int height)
{
    g_assert_nonnull(symbol);
    g_assert_cmpint(symbol->dots->width, ==, width);
    g_assert_cmpint(symbol->dots->height, ==, height);
}

void expect_refusal(const Symbol *symbol, GError **error, const char *words)
{
    g_assert_null(symbol);
    g_assert_nonnull(*error);
    if (!strstr((*error)->message, words))
        g_test_fail_printf("\"%s\" lacks \"%s\"", (*error)->message, words);
    g_clear_error(error);
}
