#include "core/symbols/gs1.h"

#include "core/symbols/element-string.h"
#include "core/symbols/linear.h"

#include <math.h>
#include <string.h>

#define GTIN_DIGITS 13 /* without the check digit */
#define SHORTEST_FIELD 3
#define CC_C 3

typedef enum { HOLDS_RETAIL_NUMBER, HOLDS_GTIN, HOLDS_ELEMENTS } Content;

typedef struct {
    const char *type;
    Content content;
    int alone, composite; /* libzint's symbologies */
    int height;           /* of a row of bars, in modules */
    BarcodeKind retail;
} Kind;

static const Kind kinds[] = {
    [GS1_EAN8] = {"ean8", HOLDS_RETAIL_NUMBER, BARCODE_EANX, BARCODE_EANX_CC, 55,
                  BARCODE_KIND_EAN8},
    [GS1_EAN13] = {"ean13", HOLDS_RETAIL_NUMBER, BARCODE_EANX, BARCODE_EANX_CC, 69,
                   BARCODE_KIND_EAN13},
    [GS1_UPC_A] = {"upc-a", HOLDS_RETAIL_NUMBER, BARCODE_UPCA, BARCODE_UPCA_CC, 69,
                   BARCODE_KIND_UPC_A},
    [GS1_UPC_E] = {"upc-e", HOLDS_RETAIL_NUMBER, BARCODE_UPCE, BARCODE_UPCE_CC, 69,
                   BARCODE_KIND_UPC_E},
    [GS1_DATABAR] = {"databar", HOLDS_GTIN, BARCODE_DBAR_OMN, BARCODE_DBAR_OMN_CC, 33},
    [GS1_DATABAR_TRUNCATED] = {"databar-truncated", HOLDS_GTIN, BARCODE_DBAR_OMN,
                               BARCODE_DBAR_OMN_CC, 13},
    [GS1_DATABAR_STACKED] = {"databar-stacked", HOLDS_GTIN, BARCODE_DBAR_STK, BARCODE_DBAR_STK_CC},
    [GS1_DATABAR_STACKED_OMNI] = {"databar-stacked-omni", HOLDS_GTIN, BARCODE_DBAR_OMNSTK,
                                  BARCODE_DBAR_OMNSTK_CC, 33},
    [GS1_DATABAR_LIMITED] = {"databar-limited", HOLDS_GTIN, BARCODE_DBAR_LTD, BARCODE_DBAR_LTD_CC,
                             10},
    [GS1_DATABAR_EXPANDED] = {"databar-expanded", HOLDS_ELEMENTS, BARCODE_DBAR_EXP,
                              BARCODE_DBAR_EXP_CC, 34},
    [GS1_DATABAR_EXPANDED_STACKED] = {"databar-expanded-stacked", HOLDS_ELEMENTS,
                                      BARCODE_DBAR_EXPSTK, BARCODE_DBAR_EXPSTK_CC, 34},
    [GS1_128] = {"gs1-128", HOLDS_ELEMENTS, BARCODE_GS1_128, BARCODE_GS1_128_CC, 32},
};

static ElementString *parse_retail_number(BarcodeKind kind, const GString *sent, GError **error)
{
    g_autoptr(Symbol) alone = barcode_encode(kind, sent, (BarSize){1, 1, 1}, error);
    if (!alone)
        return NULL;
    if (alone->flaw)
        return symbol_refuse(error, "%s %s has a wrong check digit; leave the last digit off",
                             barcode_name(kind), alone->data->str);

    /* libzint tells EAN-8 from EAN-13 by the length without the check digit. */
    ElementString *number = element_string_new(alone->data->str);
    g_string_truncate(number->source, number->source->len - 1);
    return number;
}

static ElementString *parse_gtin(Gs1Kind kind, const GString *sent, GError **error)
{
    if (sent->len == 0 || sent->len > GTIN_DIGITS || strspn(sent->str, DIGITS) < sent->len)
        return symbol_refuse(error,
                             "DataBar holds only an item number; send %d digits, with no "
                             "(01) and no check digit",
                             GTIN_DIGITS);

    ElementString *number = element_string_new(sent->str);
    while (number->source->len < GTIN_DIGITS)
        g_string_prepend_c(number->source, '0');
    const char *digits = number->source->str;
    char check = retail_check_digit(digits, GTIN_DIGITS);
    g_string_printf(number->data, "01%s%c", digits, check);
    g_string_printf(number->hri, "(01)%s%c", digits, check);
    if (kind != GS1_DATABAR_LIMITED || digits[0] <= '1')
        return number;
    element_string_free(number);
    return symbol_refuse(error, "DataBar Limited must start with 0 or 1; use another DataBar");
}

static ElementString *parse_linear(Gs1Kind kind, const GString *sent, GError **error)
{
    switch (kinds[kind].content) {
    case HOLDS_RETAIL_NUMBER:
        return parse_retail_number(kinds[kind].retail, sent, error);
    case HOLDS_GTIN:
        return parse_gtin(kind, sent, error);
    default:
        return element_string_parse(sent, kind != GS1_128, error);
    }
}

/* A pair of segments is 49 modules wide, and the guards add 4. A composite needs two pairs. */
static int segment_pairs(Gs1Options options, bool composite)
{
    int pairs = (options.max_width / options.module_width - 4) / 49;
    return CLAMP(pairs, composite ? 2 : 1, 11);
}

static Encoder *encode_matrix(const ElementString *linear, const ElementString *upper,
                              Gs1Options options, GError **error)
{
    /* Above bars as narrow as these would be, libzint divides by zero. */
    if (upper && strcspn(linear->data->str, "\x1D") < SHORTEST_FIELD)
        return symbol_refuse(
            error, "The bars of a composite are too short; send an identifier and its value");

    const Kind *kind = &kinds[options.kind];
    g_autoptr(Encoder) encoder = encoder_new(upper ? kind->composite : kind->alone);
    encoder->output_options |= COMPLIANT_HEIGHT;
    if (upper || kind->content == HOLDS_ELEMENTS)
        encoder->input_mode = ELEMENT_STRING_MODE;
    if (options.kind == GS1_DATABAR_EXPANDED_STACKED)
        encoder->option_2 = segment_pairs(options, upper);
    if (upper && options.cc_c && options.kind == GS1_128)
        encoder->option_1 = CC_C;
    if (upper && g_strlcpy(encoder->primary, linear->source->str, sizeof encoder->primary) >=
                     sizeof encoder->primary)
        return symbol_refuse(error,
                             "The bars of a composite cannot hold %zu characters; send fewer",
                             linear->data->len);

    if (!encoder_run(encoder, upper ? upper->source : linear->source))
        return symbol_refuse(error,
                             "The GS1 data cannot be encoded (%s); send less, in GS1's characters",
                             encoder_complaint(encoder));
    return g_steal_pointer(&encoder);
}

/* libzint gives the height of every row but those of bars, whose height is the printer's choice. */
static Bitmap *draw(const Encoder *encoder, Gs1Options options, bool composite)
{
    int bars = options.bar_height ? options.bar_height
                                  : kinds[options.kind].height * options.module_height;
    int separator = composite ? options.separator : 0;
    int tops[G_N_ELEMENTS(encoder->row_height) + 1] = {0};
    for (int y = 0; y < encoder->rows; y++) {
        int modules = lroundf(encoder->row_height[y]);
        if (modules == 1 && separator) {
            modules = separator;
            separator = 0;
        }
        tops[y + 1] = tops[y] + (modules ? modules * options.module_height : bars);
    }

    g_autoptr(Bitmap) rows = encoder_draw(encoder, options.module_width, 1);
    Bitmap *dots = bitmap_new(rows->width, tops[encoder->rows]);
    for (int y = 0; y < encoder->rows; y++)
        for (int row = tops[y]; row < tops[y + 1]; row++)
            memcpy(dots->bits + row * dots->stride, bitmap_row(rows, y), dots->stride);
    return dots;
}

Symbol *gs1_encode(const GString *linear, const GString *upper, Gs1Options options, GError **error)
{
    g_autoptr(ElementString) bars = parse_linear(options.kind, linear, error);
    if (!bars)
        return NULL;
    g_autoptr(ElementString) above = upper ? element_string_parse(upper, true, error) : NULL;
    if (upper && !above)
        return NULL;
    g_autoptr(Encoder) encoder = encode_matrix(bars, above, options, error);
    if (!encoder)
        return NULL;

    Symbol *symbol =
        symbol_new(above ? "composite" : kinds[options.kind].type, draw(encoder, options, above));
    g_string_assign(symbol->hri, bars->hri->str);
    g_string_assign(symbol->data, bars->data->str);
    if (above)
        g_string_append_printf(symbol->data, "|%s", above->data->str);
    return symbol;
}

Symbol *gs1_encode_row(BarcodeKind kind, const GString *data, BarSize size, GError **error)
{
    static const Gs1Kind same[N_BARCODE_KINDS] = {
        [BARCODE_KIND_GS1_128] = GS1_128,
        [BARCODE_KIND_DATABAR] = GS1_DATABAR,
        [BARCODE_KIND_DATABAR_TRUNCATED] = GS1_DATABAR_TRUNCATED,
        [BARCODE_KIND_DATABAR_LIMITED] = GS1_DATABAR_LIMITED,
        [BARCODE_KIND_DATABAR_EXPANDED] = GS1_DATABAR_EXPANDED,
    };
    int least = same[kind] == GS1_128 ? 0 : kinds[same[kind]].height * size.narrow;
    Gs1Options options = {same[kind], size.narrow, size.narrow, MAX(size.height, least)};
    return gs1_encode(data, NULL, options, error);
}
