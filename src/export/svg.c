/* SVG: one strip of true size, with the dots as paths and the text unseen over them. Cairo's SVG
 * would turn the text into outlines, and the dots into a picture that viewers blur. */
#include "export/look.h"
#include "export/plain-text.h"
#include "export/spill.h"
#include "export/writer.h"

#include <string.h>

/* XML parsers refuse very long attributes. */
#define MAX_PATH_BYTES (1 << 20)

typedef struct {
    Spill *body;
    double width_mm, height_mm;
} Svg;

static void begin(Exporter *exporter)
{
    Svg *svg = exporter->state = g_new0(Svg, 1);
    svg->body = spill_new();
}

static void free_svg(void *state)
{
    spill_free(((Svg *)state)->body);
    g_free(state);
}

/* With a point, whatever the locale. */
typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
} Decimal;

static Decimal decimal(double value)
{
    Decimal result;
    g_ascii_formatd(result.text, sizeof result.text, "%.10g", value);
    return result;
}

G_GNUC_PRINTF(2, 3) static void put(Svg *svg, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    spill_write(svg->body, text, strlen(text));
}

/* A rectangle for each run of dots in row `y`, which stands for `rows` that are alike. */
static void outline_row(GString *path, const Bitmap *dots, int y, int top, int rows)
{
    for (int x = 0; x < dots->width; x++) {
        int left = x;
        while (x < dots->width && bitmap_get(dots, x, y))
            x++;
        if (x > left) {
            char box[64];
            int size =
                snprintf(box, sizeof box, "M%d %dh%dv%dH%dz", left, top + y, x - left, rows, left);
            g_string_append_len(path, box, size);
        }
    }
}

static void outline_band(GString *path, const Bitmap *dots, int top)
{
    for (int y = 0, rows; y < dots->height; y += rows) {
        rows = 1;
        while (y + rows < dots->height &&
               memcmp(bitmap_row(dots, y), bitmap_row(dots, y + rows), dots->stride) == 0)
            rows++;
        outline_row(path, dots, y, top, rows);
    }
}

/* As few paths as can be, since viewers show a faint seam where two meet. */
static void put_ink(Svg *svg, const Receipt *receipt, Ink ink)
{
    Colour colour = ink_colour(ink);
    g_autoptr(GString) path = g_string_new(NULL);
    for (int band = 0; band < count_bands(receipt); band++) {
        g_autoptr(Bitmap) dots = band_as_seen(receipt, ink, band);
        if (dots)
            outline_band(path, dots, band * BAND_ROWS);
        if (path->len > (band + 1 < count_bands(receipt) ? MAX_PATH_BYTES : 0)) {
            put(svg, "<path fill=\"#%02x%02x%02x\" d=\"%s\"/>\n", colour.red, colour.green,
                colour.blue, path->str);
            g_string_truncate(path, 0);
        }
    }
}

static void put_text(Svg *svg, const Item *item)
{
    g_autofree char *plain = plain_text(item->text);
    g_autofree char *text = g_markup_escape_text(plain, -1);
    TextFrame frame = text_frame(item);
    put(svg,
        "<text transform=\"translate(%d %d) rotate(%d)\" y=\"%s\" font-size=\"%d\" "
        "textLength=\"%d\" lengthAdjust=\"spacingAndGlyphs\" fill-opacity=\"0\">%s</text>\n",
        frame.x, frame.y, item->turn * 90, decimal(frame.height * TEXT_ASCENT).text, frame.height,
        frame.length, text);
}

static void add(Exporter *exporter, const Receipt *receipt)
{
    Svg *svg = exporter->state;
    const Stock *stock = &receipt->stock;
    put(svg, "<g transform=\"translate(0 %s) scale(%s %s) translate(%d 0)\">\n",
        decimal(svg->height_mm).text, decimal(dots_to_mm(1, stock->dpi_x)).text,
        decimal(dots_to_mm(1, stock->dpi_y)).text, stock->margin);
    if (exporter->count > 0)
        put(svg, "<path class=\"cut\" stroke=\"#999\" stroke-dasharray=\"8\" d=\"M%d 0h%d\"/>\n",
            -stock->margin, paper_width(stock));

    for (Ink ink = 0; ink < N_INKS; ink++)
        put_ink(svg, receipt, ink);
    for (unsigned i = 0; i < receipt->items->len; i++) {
        const Item *item = &g_array_index(receipt->items, Item, i);
        if (item->kind == ITEM_TEXT)
            put_text(svg, item);
    }
    put(svg, "</g>\n");

    svg->width_mm = MAX(svg->width_mm, dots_to_mm(paper_width(stock), stock->dpi_x));
    svg->height_mm += dots_to_mm(receipt->height, stock->dpi_y);
}

static bool finish(Exporter *exporter, GError **error)
{
    Svg *svg = exporter->state;
    put(svg, "</svg>\n");
    if (!spill_rewind(svg->body, error))
        return false;

    Decimal width = decimal(svg->width_mm);
    Decimal height = decimal(svg->height_mm);
    fprintf(exporter->out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%smm\" height=\"%smm\" "
            "viewBox=\"0 0 %s %s\" font-family=\"monospace\" xml:space=\"preserve\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            width.text, height.text, width.text, height.text);

    char buffer[1 << 15];
    for (size_t size; (size = spill_read(svg->body, buffer, sizeof buffer));)
        fwrite(buffer, 1, size, exporter->out);
    return spill_check_read(svg->body, error);
}

const Writer svg_writer = {
    "svg",          "svg",      "image/svg+xml",  .needs_paper = true,
    .begin = begin, .add = add, .finish = finish, .free_state = free_svg,
};
