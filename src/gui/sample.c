#include "gui/sample.h"

#include <cairo.h>
#include <string.h>

#include "core/printer.h"

#define ESC "\x1b"
#define FS "\x1c"
#define GS "\x1d"

#define LOGO_MM 14.0
#define QR_TEXT "Printed by Platen"
#define QR_MODULE 4
#define QR_DOTS (25 * QR_MODULE)

typedef struct {
    Model *model;
    Settings settings;
    GString *job;
    int columns;
} Sample;

/* Makers differ, and a user's own model may be like none of them. So rather than know any
 * dialect, this tries each command on a spare printer of the same model. */

static void on_diagnostic(void *complained, const Diagnostic *diagnostic)
{
    *(bool *)complained = true;
}

static bool is_taken(const Sample *sample, const char *bytes, size_t length)
{
    bool complained = false;
    g_autoptr(Printer) printer =
        printer_new(sample->model, &sample->settings, NULL,
                    &(PrinterListener){.diagnostic = on_diagnostic}, &complained);
    Port *port = printer_open_port(printer, "sample", PORT_STREAM, &(PortHandlers){0}, NULL);
    port_receive(port, (const uint8_t *)bytes, length);
    port_close(port);
    printer_run_until_idle(printer);
    printer_finish(printer);
    return !complained;
}

/* Adds the bytes if the printer takes them. */
static bool offer_bytes(Sample *sample, const char *bytes, size_t length)
{
    if (!is_taken(sample, bytes, length))
        return false;
    g_string_append_len(sample->job, bytes, (gssize)length);
    return true;
}

#define OFFER(sample, literal) offer_bytes(sample, literal, sizeof(literal) - 1)

static bool offer_string(Sample *sample, GString *bytes)
{
    bool taken = offer_bytes(sample, bytes->str, bytes->len);
    g_string_free(bytes, TRUE);
    return taken;
}

static void append_number(GString *bytes, int number)
{
    g_string_append_c(bytes, (char)(number & 0xFF));
    g_string_append_c(bytes, (char)(number >> 8));
}

/* The logo: a cup on its saucer, in a square of side 100. */

static void draw_cup(cairo_t *cr)
{
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_width(cr, 5);
    for (int x = 33; x <= 63; x += 15) {
        cairo_move_to(cr, x, 6);
        cairo_curve_to(cr, x - 11, 18, x + 11, 22, x, 34);
    }
    cairo_move_to(cr, 10, 92);
    cairo_line_to(cr, 88, 92);
    cairo_new_sub_path(cr);
    cairo_arc(cr, 80, 59, 10, 0, 2 * G_PI);
    cairo_stroke(cr);

    cairo_move_to(cr, 17, 43);
    cairo_line_to(cr, 79, 43);
    cairo_curve_to(cr, 79, 70, 72, 85, 56, 85);
    cairo_line_to(cr, 40, 85);
    cairo_curve_to(cr, 24, 85, 17, 70, 17, 43);
    cairo_fill(cr);
}

static Bitmap *logo_at(int dpi_x, int dpi_y)
{
    Bitmap *logo = bitmap_new((int)(LOGO_MM / 25.4 * dpi_x), (int)(LOGO_MM / 25.4 * dpi_y));
    cairo_surface_t *picture =
        cairo_image_surface_create(CAIRO_FORMAT_A8, logo->width, logo->height);
    cairo_t *cr = cairo_create(picture);
    cairo_scale(cr, logo->width / 100.0, logo->height / 100.0);
    draw_cup(cr);
    cairo_destroy(cr);
    cairo_surface_flush(picture);

    const uint8_t *row = cairo_image_surface_get_data(picture);
    for (int y = 0; y < logo->height; y++, row += cairo_image_surface_get_stride(picture)) {
        for (int x = 0; x < logo->width; x++) {
            if (row[x] >= 128)
                bitmap_set(logo, x, y);
        }
    }
    cairo_surface_destroy(picture);
    return logo;
}

static GString *as_raster(const Bitmap *picture)
{
    GString *bytes = g_string_new(GS "v00");
    append_number(bytes, picture->stride);
    append_number(bytes, picture->height);
    return g_string_append_len(bytes, (const char *)picture->bits,
                               (gssize)picture->stride * picture->height);
}

/* ESC * in stripes of `rows`, each followed by ESC J `feed`. */
static GString *as_stripes(const Bitmap *picture, char mode, int rows, char feed)
{
    GString *bytes = g_string_new(NULL);
    for (int top = 0; top < picture->height; top += rows) {
        g_string_append_c(g_string_append(bytes, ESC "*"), mode);
        append_number(bytes, picture->width);
        for (int x = 0; x < picture->width; x++) {
            for (int y = top; y < top + rows; y += 8) {
                unsigned byte = 0;
                for (int bit = 0; bit < 8 && y + bit < picture->height; bit++)
                    byte |= bitmap_get(picture, x, y + bit) << (7 - bit);
                g_string_append_c(bytes, (char)byte);
            }
        }
        g_string_append_c(g_string_append(bytes, ESC "J"), feed);
    }
    return bytes;
}

static void add_logo(Sample *sample)
{
    const Stock *stock = &sample->model->stock;
    /* Pins are two rows apart, and cannot strike two columns running. */
    int step = stock->impact ? 2 : 1;
    g_autoptr(Bitmap) logo = logo_at(stock->dpi_x / step, stock->dpi_y / step);
    if (stock->impact)
        offer_string(sample, as_stripes(logo, 0, 8, 16));
    else if (!offer_string(sample, as_raster(logo)))
        offer_string(sample, as_stripes(logo, 33, 24, 24));
}

static void add_qr_code(Sample *sample)
{
    size_t length = strlen(QR_TEXT);
    GString *epson = g_string_new_len(GS "(k\3\0001C\4" GS "(k", 11);
    append_number(epson, (int)length + 3);
    g_string_append_len(g_string_append(epson, "1P0" QR_TEXT), GS "(k\3\0001Q0", 8);
    if (offer_string(sample, epson))
        return;

    GString *placed = g_string_new(GS "l");
    append_number(placed, (sample->model->stock.width - QR_DOTS) / 2);
    g_string_append_c(g_string_append_c(placed, 0), QR_MODULE);
    append_number(placed, (int)length);
    if (!offer_string(sample, g_string_append(placed, QR_TEXT)))
        OFFER(sample, GS "k \2\2" QR_TEXT "\0");
}

/* Text. */

static void add_line(Sample *sample, const char *text)
{
    g_string_append_printf(sample->job, "%s\n", text);
}

static void add_columns(Sample *sample, const char *left, const char *right)
{
    int room = MAX(sample->columns - (int)strlen(right), 0);
    g_string_append_printf(sample->job, "%-*.*s%s\n", room, room, left, right);
}

static void add_rule(Sample *sample)
{
    g_autofree char *rule = g_strnfill(sample->columns, '-');
    add_line(sample, rule);
}

static void add_gap(Sample *sample)
{
    OFFER(sample, ESC "J\x10");
}

/* Returns how many times wider the characters now are. */
static int set_large(Sample *sample)
{
    return OFFER(sample, ESC "!\x38") || OFFER(sample, ESC "X\2\2") ? 2 : 1;
}

static void set_plain(Sample *sample)
{
    if (!OFFER(sample, ESC "!\0"))
        OFFER(sample, ESC "X\1\1");
}

/* The gap is of narrow spaces, since a line may have an odd number of columns. */
static void add_total(Sample *sample, const char *left, const char *right)
{
    int taken = set_large(sample) * (int)(strlen(left) + strlen(right));
    g_string_append(sample->job, left);
    set_plain(sample);
    g_string_append_printf(sample->job, "%*s", MAX(sample->columns - taken, 0), "");
    set_large(sample);
    add_line(sample, right);
    set_plain(sample);
}

static void add_heading(Sample *sample)
{
    OFFER(sample, ESC "a\1");
    add_logo(sample);
    add_gap(sample);
    set_large(sample);
    add_line(sample, "PLATEN COFFEE");
    set_plain(sample);
    add_line(sample, "Roasted one dot at a time");
    add_gap(sample);
    OFFER(sample, ESC "a\0");
}

static void add_bill(Sample *sample)
{
    static const char *const items[][2] = {
        {"2 Flat white", "7.20"},
        {"1 Filter, single origin", "3.80"},
        {"2 Cardamom bun", "6.50"},
    };
    add_columns(sample, "Order 0042", "Table 7");
    add_rule(sample);
    for (size_t i = 0; i < G_N_ELEMENTS(items); i++)
        add_columns(sample, items[i][0], items[i][1]);
    OFFER(sample, ESC "r\1"); /* red, on two-colour paper */
    add_columns(sample, "  Own cup", "-0.50");
    OFFER(sample, ESC "r\0");
    add_rule(sample);
    add_total(sample, "TOTAL", "17.00");
    add_gap(sample);
}

static void add_footing(Sample *sample)
{
    OFFER(sample, ESC "a\1");
    add_qr_code(sample);
    add_gap(sample);
    add_line(sample, "Thank you, and come again");
    OFFER(sample, ESC "a\0");
    if (!OFFER(sample, GS "VB\x20"))
        OFFER(sample, ESC "d\5");
}

GBytes *sample_job(Model *model, const Settings *settings)
{
    /* The spare printer is in working order, whatever has befallen the real one. */
    Sample sample = {model, settings_defaults(model), g_string_new(ESC "@"), model->columns[0]};
    sample.settings.values[SETTING_PAPER_COLOURS] = settings->values[SETTING_PAPER_COLOURS];

    set_plain(&sample);
    add_heading(&sample);
    add_bill(&sample);
    add_footing(&sample);
    return g_string_free_to_bytes(sample.job);
}
