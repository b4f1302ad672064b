#include "core/error.h"

GQuark platen_error_quark(void)
{
    return g_quark_from_static_string("platen-error");
}

gboolean refuse(GError **error, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_propagate_error(error, g_error_new_valist(PLATEN_ERROR, PLATEN_ERROR_INVALID, format, args));
    va_end(args);
    return FALSE;
}
