/* CODE39, ITF and CODABAR, whose bars are narrow or wide in a ratio that the printer chooses. */
#include "core/symbols/linear.h"

#include <string.h>

/* Any run of more than one of libzint's modules is a wide element. */
static Symbol *encode_with_zint(BarcodeKind kind, int symbology, const GString *data, BarSize size,
                                GError **error)
{
    g_autoptr(Encoder) encoder = encoder_new(symbology);
    if (!barcode_run_encoder(kind, encoder, data, error))
        return NULL;

    g_autoptr(GString) widths = g_string_new("1");
    for (int x = 1; x < encoder->width; x++) {
        if (encoder_module(encoder, x, 0) == encoder_module(encoder, x - 1, 0))
            widths->str[widths->len - 1] = 'w';
        else
            g_string_append_c(widths, '1');
    }
    Symbol *symbol = symbol_new(barcode_type(kind), barcode_draw(widths->str, size));
    g_string_assign(symbol->data, data->str);
    g_string_assign(symbol->hri, data->str);
    return symbol;
}

Symbol *code39_encode(BarcodeKind kind, const GString *data, BarSize size, GError **error)
{
    /* The sender may supply the start and stop characters. */
    g_autoptr(GString) inner = g_string_new(data->str + (data->str[0] == '*'));
    if (g_str_has_suffix(inner->str, "*"))
        g_string_truncate(inner, inner->len - 1);
    if (inner->len == 0 || strchr(inner->str, '*'))
        return symbol_refuse(error,
                             "CODE39 has \"*\" only on either side of its data; leave it out");

    Symbol *symbol = encode_with_zint(kind, BARCODE_CODE39, inner, size, error);
    if (symbol)
        g_string_printf(symbol->hri, "*%s*", inner->str);
    return symbol;
}

Symbol *itf_encode(BarcodeKind kind, const GString *data, BarSize size, GError **error)
{
    g_autoptr(GString) pairs = g_string_new_len(data->str, data->len - data->len % 2);
    Symbol *symbol = encode_with_zint(kind, BARCODE_C25INTER, pairs, size, error);
    if (symbol && pairs->len < data->len)
        symbol->flaw = g_strdup_printf(N_("ITF holds pairs of digits, so the last of these %zu was "
                                          "left off; put a 0 in front"),
                                       data->len);
    return symbol;
}

/* A printer draws start and stop characters wherever they are sent, which libzint will not. */
Symbol *codabar_encode(BarcodeKind kind, const GString *data, BarSize size, GError **error)
{
    static const char characters[] = DIGITS "-$:/.+ABCD";
    static const char patterns[][8] = {
        "11111ww", "1111ww1", "111w11w", "ww11111", "11w11w1", "w1111w1", "1w1111w",
        "1w11w11", "1ww1111", "w11w111", "111ww11", "11ww111", "w111w1w", "w1w111w",
        "w1w1w11", "11w1w1w", "11ww1w1", "1w1w11w", "111w1ww", "111www1",
    };
    g_autofree char *text = g_ascii_strup(data->str, -1);
    g_autoptr(GString) widths = g_string_new(NULL);
    bool well_formed = data->len > 1;
    for (size_t i = 0; i < data->len; i++) {
        if (i > 0)
            g_string_append_c(widths, '1');
        g_string_append(widths, patterns[strchr(characters, text[i]) - characters]);
        if (g_ascii_isalpha(text[i]) != (i == 0 || i == data->len - 1))
            well_formed = false;
    }

    Symbol *symbol = symbol_new(barcode_type(kind), barcode_draw(widths->str, size));
    g_string_assign(symbol->data, text);
    g_string_assign(symbol->hri, data->str);
    if (!well_formed)
        symbol->flaw =
            g_strdup(N_("CODABAR was printed as sent, but will not scan; put one of A-D at "
                        "each end, and none between"));
    return symbol;
}
