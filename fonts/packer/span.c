#include "span.h"

#include <glib.h>
#include <string.h>

bool span_parse(const char *text, int base, int limit, Span *span)
{
    g_autofree char *first = g_strndup(text, strcspn(text, "-"));
    const char *last = strchr(text, '-') ? strchr(text, '-') + 1 : text;
    guint64 start = 0, end = 0;
    bool valid = g_ascii_string_to_unsigned(first, base, 0, limit - 1, &start, NULL) &&
                 g_ascii_string_to_unsigned(last, base, start, limit - 1, &end, NULL);
    *span = (Span){(int)start, (int)end + 1};
    return valid;
}
