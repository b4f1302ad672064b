/* UPC and EAN. libzint refuses a wrong check digit, which a printer prints as sent. */
#include "core/symbols/linear.h"

#include <string.h>

#define EDGE_GUARD "111"
#define CENTRE_GUARD "11111"
#define UPC_E_END_GUARD "111111"

/* Number sets A and C. Set B is the same backwards. */
static const char digit_widths[10][5] = {"3211", "2221", "2122", "1411", "1132",
                                         "1231", "1114", "1312", "1213", "3112"};

/* The number sets of six digits carry a further digit that has no bars of its own. */
static const char ean13_sets[10][7] = {"AAAAAA", "AABABB", "AABBAB", "AABBBA", "ABAABB",
                                       "ABBAAB", "ABBBAA", "ABABAB", "ABABBA", "ABBABA"};
static const char upc_e_sets[10][7] = {"BBBAAA", "BBABAA", "BBAABA", "BBAAAB", "BABBAA",
                                       "BAABBA", "BAAABB", "BABABA", "BABAAB", "BAABAB"};

char retail_check_digit(const char *digits, size_t count)
{
    int sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (digits[i] - '0') * ((count - i) % 2 ? 3 : 1);
    return '0' + (10 - sum % 10) % 10;
}

static void add_digits(GString *widths, const char *digits, int count, const char *sets)
{
    for (int i = 0; i < count; i++)
        for (int element = 0; element < 4; element++)
            g_string_append_c(
                widths, digit_widths[digits[i] - '0'][sets[i] == 'B' ? 3 - element : element]);
}

static Bitmap *draw(BarcodeKind kind, const char *number, BarSize size)
{
    g_autoptr(GString) widths = g_string_new(EDGE_GUARD);
    if (kind == BARCODE_KIND_UPC_E) {
        add_digits(widths, number + 1, 6, upc_e_sets[number[7] - '0']);
        g_string_append(widths, UPC_E_END_GUARD);
    } else {
        int half = strlen(number) / 2;
        int leading = kind == BARCODE_KIND_EAN13 ? *number++ - '0' : 0;
        add_digits(widths, number, half, ean13_sets[leading]);
        g_string_append(widths, CENTRE_GUARD);
        add_digits(widths, number + half, half, "CCCCCC");
        g_string_append(widths, EDGE_GUARD);
    }
    return barcode_draw(widths->str, size);
}

/* Where UPC-E's six digits, a to f, stand in UPC-A's eleven. The last of the six decides. */
static const char *upc_e_layout(char last)
{
    return last <= '2'   ? "0abf0000cde"
           : last == '3' ? "0abc00000de"
           : last == '4' ? "0abcd00000e"
                         : "0abcde0000f";
}

static void expand_upc_e(const char *six, char eleven[11])
{
    const char *layout = upc_e_layout(six[5]);
    for (int i = 0; i < 11; i++)
        eleven[i] = layout[i] == '0' ? '0' : six[layout[i] - 'a'];
}

static bool compress_upc_a(const char *eleven, char six[6])
{
    for (const char *last = DIGITS; *last; last++) {
        const char *layout = upc_e_layout(*last);
        for (int i = 0; i < 11; i++)
            if (layout[i] != '0')
                six[layout[i] - 'a'] = eleven[i];
        six[5] = *last;

        char expanded[11];
        expand_upc_e(six, expanded);
        if (memcmp(expanded, eleven, sizeof expanded) == 0)
            return true;
    }
    return false;
}

/* The seven digits that a UPC-E has before its check digit. */
static char *upc_e_body(const GString *data, GError **error)
{
    if (data->len == 6)
        return g_strconcat("0", data->str, NULL);
    if (data->str[0] != '0')
        return symbol_refuse(error, "UPC-E cannot start with %c; start with 0, or use UPC-A",
                             data->str[0]);
    if (data->len <= 8)
        return g_strndup(data->str, 7);

    char six[6];
    if (!compress_upc_a(data->str, six))
        return symbol_refuse(error, "%s has too few zeros to shorten to UPC-E; use UPC-A",
                             data->str);
    return g_strdup_printf("0%.6s", six);
}

static char check_digit_of(BarcodeKind kind, const char *body)
{
    if (kind != BARCODE_KIND_UPC_E)
        return retail_check_digit(body, strlen(body));
    char eleven[11];
    expand_upc_e(body + 1, eleven);
    return retail_check_digit(eleven, sizeof eleven);
}

Symbol *retail_encode(BarcodeKind kind, const GString *data, BarSize size, GError **error)
{
    bool has_check =
        kind == BARCODE_KIND_EAN13 ? data->len == 13 : data->len == 8 || data->len == 12;
    g_autofree char *body = kind == BARCODE_KIND_UPC_E
                                ? upc_e_body(data, error)
                                : g_strndup(data->str, data->len - has_check);
    if (!body)
        return NULL;

    char right = check_digit_of(kind, body);
    char printed = has_check ? data->str[data->len - 1] : right;
    g_autofree char *number = g_strdup_printf("%s%c", body, printed);
    Symbol *symbol = symbol_new(barcode_type(kind), draw(kind, number, size));
    g_string_assign(symbol->data, number);
    g_string_assign(symbol->hri, number);
    if (printed != right)
        symbol->flaw =
            g_strdup_printf(N_("%s %s was printed with a wrong check digit, so it will not "
                               "scan; end it with %c, or leave the last digit off"),
                            barcode_name(kind), number, right);
    return symbol;
}
