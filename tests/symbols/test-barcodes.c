/* Widths are worked out from the standards, for narrow bars of 2 dots and wide ones of 5. */
#include "core/symbols/barcode.h"
#include "expect.h"

#define HEIGHT 40
#define CODE128_WIDTH(characters) (2 * (11 * ((characters) + 2) + 13))

static Symbol *encode(BarcodeKind kind, const char *text, GError **error)
{
    g_autoptr(GString) data = g_string_new(text);
    return barcode_encode(kind, data, (BarSize){2, 5, HEIGHT}, error);
}

static void test_good_data(void)
{
    static const struct {
        BarcodeKind kind;
        int width;
        const char *sent, *type;
        const char *read, *hri; /* the HRI is what is read, unless given */
    } cases[] = {
        {BARCODE_KIND_UPC_A, 190, "03600029145", "upc-a", "036000291452"},
        {BARCODE_KIND_UPC_A, 190, "036000291452", "upc-a", "036000291452"},
        {BARCODE_KIND_UPC_E, 102, "425261", "upc-e", "04252614"},
        {BARCODE_KIND_UPC_E, 102, "0425261", "upc-e", "04252614"},
        {BARCODE_KIND_UPC_E, 102, "04252614", "upc-e", "04252614"},
        {BARCODE_KIND_UPC_E, 102, "04210000526", "upc-e", "04252614"},
        {BARCODE_KIND_UPC_E, 102, "042100005264", "upc-e", "04252614"},
        {BARCODE_KIND_UPC_E, 102, "01230000045", "upc-e", "01234531"},
        {BARCODE_KIND_UPC_E, 102, "01234000005", "upc-e", "01234543"},
        {BARCODE_KIND_UPC_E, 102, "01234500007", "upc-e", "01234572"},
        {BARCODE_KIND_EAN13, 190, "400638133393", "ean13", "4006381333931"},
        {BARCODE_KIND_EAN8, 134, "7351353", "ean8", "73513537"},
        {BARCODE_KIND_EAN8, 134, "73513537", "ean8", "73513537"},
        {BARCODE_KIND_CODE39, 7 * 29 - 2, "A-1 Z", "code39", "A-1 Z", "*A-1 Z*"},
        {BARCODE_KIND_CODE39, 6 * 29 - 2, "*TILL*", "code39", "TILL", "*TILL*"},
        {BARCODE_KIND_ITF, 8 + 5 * 32 + 9, "0123456789", "itf", "0123456789"},
        {BARCODE_KIND_CODABAR, 10 * 22 + 2 * 25 - 2, "A0123456789B", "codabar", "A0123456789B"},
        {BARCODE_KIND_CODABAR, 2 * 22 + 6 * 25 - 2, "c-$:/.+d", "codabar", "C-$:/.+D", "c-$:/.+d"},
        {BARCODE_KIND_CODE93, 2 * (9 * 11 + 1), "TILL 93", "code93", "TILL 93"},
        {BARCODE_KIND_CODE93, 2 * (9 * 9 + 1), "A\rb", "code93", "A\rb", "A■Mb"},
        {BARCODE_KIND_CODE128, CODE128_WIDTH(6), "{B123456", "code128", "123456"},
        {BARCODE_KIND_CODE128, CODE128_WIDTH(3), "{C\x0C\x22\x38", "code128", "123456"},
        {BARCODE_KIND_CODE128, CODE128_WIDTH(7), "{AA\t{Sb{Bc{{", "code128", "A\tbc{", "A bc{"},
        {BARCODE_KIND_CODE128, CODE128_WIDTH(4), "{C\x01{AX{AY", "code128", "01XY"},
        {BARCODE_KIND_CODE128, CODE128_WIDTH(8), "{B{110a{121b", "code128", "10a\03521b",
         " 10a 21b"},
        {BARCODE_KIND_CODE128, CODE128_WIDTH(6), "{Bcaf{4is", "code128", "caf\xE9s", "caf is"},
        {BARCODE_KIND_CODE128_AUTO, CODE128_WIDTH(4), "12345678", "code128", "12345678"},
        {BARCODE_KIND_CODE128_AUTO, CODE128_WIDTH(3), "{Ba", "code128", "{Ba"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Symbol) symbol = encode(cases[i].kind, cases[i].sent, NULL);
        expect_scan(symbol, cases[i].read);
        expect_size(symbol, cases[i].width, HEIGHT);
        g_assert_cmpstr(symbol->type, ==, cases[i].type);
        g_assert_cmpstr(symbol->data->str, ==, cases[i].read);
        g_assert_cmpstr(symbol->hri->str, ==, cases[i].hri ? cases[i].hri : cases[i].read);
        g_assert_null(symbol->flaw);
    }
}

/* The readers verify check digits, so these cover every row of the tables of number sets. */
static void test_number_sets(void)
{
    for (int digit = 0; digit < 10; digit++) {
        g_autofree char *long_number = g_strdup_printf("%d12345678901", digit);
        g_autoptr(Symbol) ean = encode(BARCODE_KIND_EAN13, long_number, NULL);
        expect_scan(ean, ean->data->str + (digit == 0)); /* with a leading 0 it is a UPC-A */
        g_autofree char *short_number = g_strdup_printf("%d98765", digit);
        g_autoptr(Symbol) upc = encode(BARCODE_KIND_UPC_E, short_number, NULL);
        expect_scan(upc, upc->data->str);
    }
}

static void test_every_code128_value(void)
{
    g_autoptr(GString) data = g_string_new("{C");
    g_autoptr(GString) digits = g_string_new(NULL);
    for (int value = 0; value < 100; value++) {
        g_string_append_c(data, value);
        g_string_append_printf(digits, "%02d", value);
    }
    g_autoptr(Symbol) symbol = barcode_encode(BARCODE_KIND_CODE128, data, (BarSize){2, 5, 9}, NULL);
    expect_scan(symbol, digits->str);
}

static void test_flaws(void)
{
    g_autoptr(Symbol) ean = encode(BARCODE_KIND_EAN13, "4006381333930", NULL);
    g_assert_cmpstr(ean->hri->str, ==, "4006381333930");
    g_assert_nonnull(strstr(ean->flaw, "end it with 1"));
    expect_no_scan(ean);

    g_autoptr(Symbol) itf = encode(BARCODE_KIND_ITF, "1234567", NULL);
    expect_scan(itf, "123456");
    g_assert_nonnull(itf->flaw);

    g_autoptr(Symbol) codabar = encode(BARCODE_KIND_CODABAR, "123456", NULL);
    g_assert_nonnull(codabar->flaw);
    expect_no_scan(codabar);
}

static void test_refusals(void)
{
    static const struct {
        BarcodeKind kind;
        const char *sent;
        size_t good_bytes;
        const char *words;
    } cases[] = {
        {BARCODE_KIND_EAN13, "12345", 5, "send 12 digits, or 13"},
        {BARCODE_KIND_EAN8, "123x567", 3, "cannot hold \"x\""},
        {BARCODE_KIND_UPC_E, "012345678", 9, "6, 7, 8, 11 or 12"},
        {BARCODE_KIND_UPC_E, "01234567890", 11, "too few zeros"},
        {BARCODE_KIND_UPC_E, "2123456", 7, "start with 0"},
        {BARCODE_KIND_CODE39, "Till", 1, "use CODE128"},
        {BARCODE_KIND_CODE39, "A*B", 3, "either side"},
        {BARCODE_KIND_CODE39, "*", 1, "either side"},
        {BARCODE_KIND_CODE93, "caf\xE9", 3, "the byte E9"},
        {BARCODE_KIND_CODE128, "1234", 0, "put {B before"},
        {BARCODE_KIND_CODE128, "{1234", 1, "put {B before"},
        {BARCODE_KIND_CODE128, "{AAb", 3, "set A cannot hold \"b\""},
        {BARCODE_KIND_CODE128, "{C\x64", 2, "from 0 to 99"},
        {BARCODE_KIND_CODE128, "{C{S1", 3, "escape"},
        {BARCODE_KIND_CODE128, "{Ba{x", 4, "escape"},
        {BARCODE_KIND_CODE128, "{Ba{", 4, "ends inside"},
        {BARCODE_KIND_DATABAR, "12345678901231", 14, "no check digit"},
        {BARCODE_KIND_DATABAR_LIMITED, "2234567890123", 13, "0 or 1"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        GError *error = NULL;
        const char *sent = cases[i].sent;
        expect_refusal(encode(cases[i].kind, sent, &error), &error, cases[i].words);
        size_t good = barcode_check_bytes(cases[i].kind, (const uint8_t *)sent, strlen(sent), NULL);
        g_assert_cmpuint(good, ==, cases[i].good_bytes);
    }
}

static void test_wider_than_any_paper(void)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_strnfill(255, 'A');
    g_assert_null(encode(BARCODE_KIND_CODE39, text, &error));
    g_assert_error(error, SYMBOL_ERROR, SYMBOL_ERROR_TOO_WIDE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/barcodes/good-data", test_good_data);
    g_test_add_func("/barcodes/number-sets", test_number_sets);
    g_test_add_func("/barcodes/every-code128-value", test_every_code128_value);
    g_test_add_func("/barcodes/flaws", test_flaws);
    g_test_add_func("/barcodes/refusals", test_refusals);
    g_test_add_func("/barcodes/wider-than-any-paper", test_wider_than_any_paper);
    return g_test_run();
}
