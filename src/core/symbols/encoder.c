#include "core/symbols/encoder.h"

#include <string.h>

Encoder *encoder_new(int symbology)
{
    Encoder *encoder = ZBarcode_Create();
    if (!encoder)
        g_error("out of memory");
    encoder->symbology = symbology;
    encoder->warn_level = WARN_FAIL_ALL;
    return encoder;
}

bool encoder_run(Encoder *encoder, const GString *data)
{
    return ZBarcode_Encode(encoder, (const uint8_t *)data->str, (int)data->len) < ZINT_ERROR;
}

const char *encoder_complaint(const Encoder *encoder)
{
    const char *after_number = strstr(encoder->errtxt, ": ");
    return after_number ? after_number + 2 : encoder->errtxt;
}

Bitmap *encoder_draw(const Encoder *encoder, int module_width, int module_height)
{
    g_autoptr(Bitmap) modules = bitmap_new(encoder->width, encoder->rows);
    for (int y = 0; y < encoder->rows; y++)
        for (int x = 0; x < encoder->width; x++)
            if (encoder_module(encoder, x, y))
                bitmap_set(modules, x, y);
    return bitmap_scale(modules, module_width, module_height);
}

Symbol *encoder_to_symbol(const Encoder *encoder, const char *type, const GString *data,
                          int module_width, int module_height)
{
    Symbol *symbol = symbol_new(type, encoder_draw(encoder, module_width, module_height));
    g_string_append_len(symbol->data, data->str, data->len);
    return symbol;
}
