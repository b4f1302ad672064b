#include "core/symbols/symbol.h"

GQuark symbol_error_quark(void)
{
    return g_quark_from_static_string("platen-symbol-error");
}

Symbol *symbol_new(const char *type, Bitmap *dots)
{
    Symbol *symbol = g_new(Symbol, 1);
    *symbol = (Symbol){type, dots, g_string_new(NULL), g_string_new(NULL)};
    return symbol;
}

void symbol_free(Symbol *symbol)
{
    if (!symbol)
        return;
    bitmap_free(symbol->dots);
    g_string_free(symbol->data, TRUE);
    g_string_free(symbol->hri, TRUE);
    g_free(symbol->flaw);
    g_free(symbol);
}

void *symbol_refuse(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(SYMBOL_ERROR, SYMBOL_ERROR_DATA, format, arguments));
    va_end(arguments);
    return NULL;
}
