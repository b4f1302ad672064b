#include "gui/inspector/hex-dump.h"

#include "export/plain-text.h"

#define ROW_BYTES 8
#define MAX_BYTES_SHOWN 1024
#define LINE_BYTES 16

static void append_row(GString *markup, int64_t offset, int digits, const uint8_t *bytes,
                       size_t count)
{
    g_autoptr(GString) hex = g_string_new(NULL);
    append_hex(hex, bytes, count);
    char characters[ROW_BYTES + 1] = {0};
    for (size_t i = 0; i < count; i++)
        characters[i] = g_ascii_isprint(bytes[i]) ? (char)bytes[i] : '.';
    g_autofree char *escaped = g_markup_escape_text(characters, -1);
    g_string_append_printf(markup,
                           "%s<span alpha='55%%'>%*" G_GINT64_FORMAT "</span>  %-*s  "
                           "<span alpha='70%%'>%s</span>",
                           markup->len ? "\n" : "", digits, offset, 3 * ROW_BYTES - 1, hex->str,
                           escaped);
}

char *hex_dump_markup(History *history, Range bytes)
{
    Range shown = {bytes.first, MIN(bytes.end, bytes.first + MAX_BYTES_SHOWN)};
    g_autoptr(GBytes) kept = history_input(history, &shown);
    size_t size;
    const uint8_t *data = g_bytes_get_data(kept, &size);
    if (size == 0)
        return NULL;

    GString *markup = g_string_new(NULL);
    int digits = g_snprintf(NULL, 0, "%" G_GINT64_FORMAT, shown.end - 1);
    for (size_t at = 0; at < size; at += ROW_BYTES)
        append_row(markup, shown.first + (int64_t)at, digits, data + at, MIN(size - at, ROW_BYTES));
    if (shown.end < bytes.end)
        g_string_append(markup, "\n…");
    return g_string_free(markup, FALSE);
}

char *hex_text(GBytes *bytes)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(bytes, &size);
    GString *text = g_string_new(NULL);
    for (size_t at = 0; at < size; at += LINE_BYTES) {
        if (at > 0)
            g_string_append_c(text, '\n');
        append_hex(text, data + at, MIN(size - at, LINE_BYTES));
    }
    return g_string_free(text, FALSE);
}
