/* Sizes and capacities are those of each symbol's standard. */
#include "core/symbols/matrix.h"
#include "expect.h"

static GString *repeat(char character, size_t count)
{
    g_autofree char *text = g_strnfill(count, character);
    return g_string_new(text);
}

/* So little data would fit at level H, to which an encoder may be tempted to rise. */
static void test_qr_levels(void)
{
    g_autoptr(GString) data = g_string_new("TILL");
    const char *names[] = {"L", "M", "Q", "H"};
    for (QrLevel level = QR_LEVEL_L; level <= QR_LEVEL_H; level++) {
        g_autoptr(Symbol) symbol = qr_encode(data, (QrOptions){4, level}, NULL);
        expect_size(symbol, 21 * 4, 21 * 4);
        expect_scan(symbol, "TILL");
        expect_field(symbol, "EC Level", names[level]);
        g_autoptr(Symbol) fixed = qr_encode(data, (QrOptions){4, level, .version = 3}, NULL);
        expect_size(fixed, 29 * 4, 29 * 4);
        expect_field(fixed, "EC Level", names[level]);
    }
}

static void test_qr_bytes(void)
{
    g_autoptr(GString) data = g_string_new_len("a\0\xC3\xA9\xFF", 5);
    g_autoptr(Symbol) symbol = qr_encode(data, (QrOptions){3}, NULL);
    expect_field(symbol, "Bytes", "61 00 C3 A9 FF");
    g_assert_true(g_string_equal(symbol->data, data));
}

static void test_qr_capacity(void)
{
    GError *error = NULL;
    g_autoptr(GString) data = repeat('7', 7089);
    g_autoptr(Symbol) largest = qr_encode(data, (QrOptions){1}, NULL);
    expect_size(largest, 177, 177);
    expect_refusal(qr_encode(data, (QrOptions){1, QR_LEVEL_M}, &error), &error, "lower level");
    expect_refusal(qr_encode(data, (QrOptions){1, .version = 9}, &error), &error, "higher version");
}

static void test_micro_qr(void)
{
    GError *error = NULL;
    g_autoptr(GString) data = g_string_new("TILL");
    g_autoptr(Symbol) symbol = qr_encode(data, (QrOptions){4, .micro = true}, NULL);
    g_assert_cmpstr(symbol->type, ==, "micro-qr");
    expect_size(symbol, 13 * 4, 13 * 4);
    expect_scan(symbol, "TILL");
    expect_field(symbol, "EC Level", "L");
    QrOptions strongest = {4, QR_LEVEL_H, .micro = true};
    expect_refusal(qr_encode(data, strongest, &error), &error, "no error level H");
}

static void test_pdf417_shape(void)
{
    GError *error = NULL;
    g_autoptr(GString) data = repeat('A', 40); /* 20 codewords, and one for the length */
    Pdf417Options options = {2, 3, .columns = 5, .level = 1};
    g_autoptr(Symbol) by_columns = pdf417_encode(data, options, NULL);
    expect_size(by_columns, 2 * (69 + 5 * 17), 5 * 6);
    expect_scan(by_columns, data->str);
    expect_field(by_columns, "EC Level", "1");

    options.rows = 9;
    options.truncated = true;
    g_autoptr(Symbol) truncated = pdf417_encode(data, options, NULL);
    expect_size(truncated, 2 * (35 + 5 * 17), 9 * 6);
    expect_scan(truncated, data->str);

    options.rows = 4;
    expect_refusal(pdf417_encode(data, options, &error), &error, "set both to 0");
}

static void test_pdf417_fits_the_area(void)
{
    g_autoptr(GString) data = repeat('A', 300);
    g_autoptr(Symbol) symbol = pdf417_encode(data, (Pdf417Options){3, 3, .max_width = 384}, NULL);
    expect_size(symbol, 3 * (69 + 3 * 17), 51 * 9);
    expect_scan(symbol, data->str);
}

static void test_pdf417_ratio(void)
{
    static const struct {
        int tenths;
        const char *level;
    } cases[] = {{1, "1"}, {4, "2"}, {10, "4"}, {40, "5"}};
    g_autoptr(GString) data = repeat('A', 44);
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        Pdf417Options options = {2, 3, .max_width = 576, .ratio = cases[i].tenths};
        g_autoptr(Symbol) symbol = pdf417_encode(data, options, NULL);
        expect_field(symbol, "EC Level", cases[i].level);
    }
}

static void test_maxicode(void)
{
    static const struct {
        int mode;
        const char *sent;
    } cases[] = {
        {2, "152382802\035840\035001\035Parcel 7"},
        {2, "[)>\03601\03596152382802\035840\035001\035Parcel 7"},
        {3, "B1050X\035056\035999\035Parcel 7"},
        {4, "Parcel 7"},
        {5, "Parcel 7"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) data = g_string_new(cases[i].sent);
        g_autoptr(Symbol) symbol = maxicode_encode(data, cases[i].mode, 203, NULL);
        expect_size(symbol, 211, 203); /* 26.4 by 25.4 mm */
        expect_scan(symbol, cases[i].sent);
    }

    GError *error = NULL;
    g_autoptr(GString) data = repeat('Z', 93);
    g_autoptr(Symbol) coarser = maxicode_encode(data, 4, 180, NULL);
    expect_size(coarser, 187, 180);
    expect_scan(coarser, data->str);
    expect_refusal(maxicode_encode(data, 2, 203, &error), &error, "postal code");
    g_string_append_c(data, 'A');
    expect_refusal(maxicode_encode(data, 4, 203, &error), &error, "cannot hold");
}

static void test_aztec_sizes(void)
{
    /* A capital takes five bits, so 12 of them are 10 words of the two smallest sizes. */
    static const struct {
        size_t letters;
        AztecOptions options;
        int side;
    } cases[] = {
        {12, {3, 23, AZTEC_COMPACT}, 15},       {12, {3, 24, AZTEC_COMPACT}, 19},
        {12, {3, 23, AZTEC_SMALLEST}, 15},      {12, {3, 38, AZTEC_FULL_RANGE}, 19},
        {12, {3, 39, AZTEC_FULL_RANGE}, 23},    {12, {3, 23, AZTEC_COMPACT, 4}, 27},
        {12, {3, 23, AZTEC_FULL_RANGE, 5}, 37}, {100, {3, 23, AZTEC_SMALLEST}, 31},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) data = repeat('K', cases[i].letters);
        g_autoptr(Symbol) symbol = aztec_encode(data, cases[i].options, NULL);
        expect_size(symbol, 3 * cases[i].side, 3 * cases[i].side);
        expect_scan(symbol, data->str);
    }

    GError *error = NULL;
    g_autoptr(GString) data = repeat('K', 100);
    AztecOptions compact = {3, 23, AZTEC_COMPACT};
    expect_refusal(aztec_encode(data, compact, &error), &error, "full range");
}

static void test_aztec_inputs(void)
{
    g_autoptr(GString) elements = g_string_new("(10)ab{1(21)7");
    g_autoptr(Symbol) gs1 = aztec_encode(elements, (AztecOptions){3, 23, .input = AZTEC_GS1}, NULL);
    expect_scan(gs1, "10ab\035217");
    expect_field(gs1, "Identifier", "]z1");

    GError *error = NULL;
    AztecOptions unicode = {3, 23, .input = AZTEC_UNICODE};
    g_autoptr(GString) text = g_string_new("café");
    g_autoptr(Symbol) latin1 = aztec_encode(text, unicode, NULL);
    expect_scan(latin1, "caf\xE9");
    g_string_assign(text, "5 €");
    expect_refusal(aztec_encode(text, unicode, &error), &error, "Latin-1");
}

static void test_datamatrix(void)
{
    static const struct {
        DataMatrixOptions options;
        int columns, rows;
    } cases[] = {
        {{4}, 16, 16},           {{4, false, 32, 32}, 32, 32}, {{4, true}, 32, 8},
        {{4, true, 12}, 26, 12}, {{4, true, 16, 48}, 48, 16},
    };
    g_autoptr(GString) data = repeat('7', 20); /* ten codewords */
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(datamatrix_has_size(cases[i].options));
        g_autoptr(Symbol) symbol = datamatrix_encode(data, cases[i].options, NULL);
        expect_size(symbol, 4 * cases[i].columns, 4 * cases[i].rows);
        expect_scan(symbol, data->str);
    }

    GError *error = NULL;
    DataMatrixOptions small = {4, false, 10, 10};
    expect_refusal(datamatrix_encode(data, small, &error), &error, "automatic size");
    g_assert_false(datamatrix_has_size((DataMatrixOptions){4, false, 28, 28}));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/qr/levels", test_qr_levels);
    g_test_add_func("/qr/bytes", test_qr_bytes);
    g_test_add_func("/qr/capacity", test_qr_capacity);
    g_test_add_func("/qr/micro", test_micro_qr);
    g_test_add_func("/pdf417/shape", test_pdf417_shape);
    g_test_add_func("/pdf417/fits-the-area", test_pdf417_fits_the_area);
    g_test_add_func("/pdf417/ratio", test_pdf417_ratio);
    g_test_add_func("/maxicode/modes", test_maxicode);
    g_test_add_func("/aztec/sizes", test_aztec_sizes);
    g_test_add_func("/aztec/inputs", test_aztec_inputs);
    g_test_add_func("/datamatrix/sizes", test_datamatrix);
    return g_test_run();
}
