#include "core/device/receipt.h"
#include "core/symbols/encoder.h"
#include "core/symbols/matrix.h"

#include <math.h>
#include <string.h>

/* MaxiCode has one size. Lengths are in millimetres. */
#define PITCH 0.88
#define ROW_PITCH 0.762
#define HEXAGON_HEIGHT 1.016
#define INK_SHARE 0.92 /* of a hexagon's cell, each way, so that neighbours stay apart */
#define FINDER_COLUMN 14
#define FINDER_ROW 16
static const double finder_radii[] = {0.51, 1.18, 1.86, 2.53, 3.20, 3.87}; /* light in the middle */

#define HEADER "[)>\03601\035"
#define HEADER_LENGTH 9 /* with the two digits of a year */

static double centre_x(int column, int row)
{
    return (column + (row % 2 ? 1 : 0.5)) * PITCH;
}

static double centre_y(int row)
{
    return HEXAGON_HEIGHT / 2 + row * ROW_PITCH;
}

static bool in_hexagon(double dx, double dy)
{
    dx = fabs(dx) / INK_SHARE;
    dy = fabs(dy) / INK_SHARE;
    return dx <= PITCH / 2 && dy <= HEXAGON_HEIGHT / 2 * (1 - dx / PITCH);
}

static bool in_finder_ring(double dx, double dy)
{
    double distance = sqrt(dx * dx + dy * dy);
    unsigned crossed = 0;
    while (crossed < G_N_ELEMENTS(finder_radii) && distance > finder_radii[crossed])
        crossed++;
    return crossed % 2;
}

/* Inks the dots within `reach` of a module's centre that are inside a shape. */
static void stamp(Bitmap *dots, double density, int column, int row, double reach,
                  bool (*inside)(double dx, double dy))
{
    double cx = centre_x(column, row);
    double cy = centre_y(row);
    int size = ceil(2 * reach * density) + 1;
    Box box = {(cx - reach) * density, (cy - reach) * density, size, size};
    box = box_intersect(box, (Box){0, 0, dots->width, dots->height});
    for (int y = box.y; y < box.y + box.height; y++)
        for (int x = box.x; x < box.x + box.width; x++)
            if (inside((x + 0.5) / density - cx, (y + 0.5) / density - cy))
                bitmap_set(dots, x, y);
}

static Bitmap *draw(const Encoder *encoder, int dpi)
{
    double density = dots_per_mm(dpi);
    Bitmap *dots = bitmap_new(lround(encoder->width * PITCH * density),
                              lround((centre_y(encoder->rows - 1) + centre_y(0)) * density));
    for (int row = 0; row < encoder->rows; row++)
        for (int column = 0; column < encoder->width; column++)
            if (encoder_module(encoder, column, row))
                stamp(dots, density, column, row, HEXAGON_HEIGHT / 2, in_hexagon);
    stamp(dots, density, FINDER_COLUMN, FINDER_ROW, finder_radii[G_N_ELEMENTS(finder_radii) - 1],
          in_finder_ring);
    return dots;
}

/* Takes up to `longest` bytes and their GS out of the message. NULL if they are not there. */
static char *take_field(GString *message, size_t at, size_t longest, bool numeric)
{
    const char *start = message->str + at;
    size_t length = numeric ? strspn(start, "0123456789") : strcspn(start, "\035");
    if (length == 0 || length > longest || (start[length] != '\035' && at + length < message->len))
        return NULL;
    char *field = g_strndup(start, length);
    g_string_erase(message, at, MIN(length + 1, message->len - at));
    return field;
}

/* Moves the address from the message to the encoder. A header stays at the start. */
static bool take_primary_message(GString *message, int mode, Encoder *encoder, GError **error)
{
    bool has_header = message->len >= HEADER_LENGTH && g_str_has_prefix(message->str, HEADER);
    size_t at = has_header ? HEADER_LENGTH : 0;
    g_autofree char *postcode = take_field(message, at, mode == 2 ? 9 : 6, mode == 2);
    g_autofree char *country = take_field(message, at, 3, true);
    g_autofree char *service = take_field(message, at, 3, true);
    if (!postcode || !country || !service)
        return symbol_refuse(error,
                             "MaxiCode mode %d lacks its postal code, country or class of "
                             "service; end each with GS (1D), or choose mode 4",
                             mode);

    g_snprintf(encoder->primary, sizeof encoder->primary, "%s%03d%03d", postcode,
               (int)g_ascii_strtoll(country, NULL, 10), (int)g_ascii_strtoll(service, NULL, 10));
    /* libzint will not encode an address alone. */
    if (message->len == 0)
        g_string_append_c(message, ' ');
    return true;
}

Symbol *maxicode_encode(const GString *data, int mode, int dpi, GError **error)
{
    g_autoptr(Encoder) encoder = encoder_new(BARCODE_MAXICODE);
    g_autoptr(GString) message = g_string_new_len(data->str, data->len);
    encoder->option_1 = mode;
    if (mode <= 3 && !take_primary_message(message, mode, encoder, error))
        return NULL;
    if (!encoder_run(encoder, message))
        return symbol_refuse(error,
                             "MaxiCode mode %d cannot hold these %zu bytes (%s); mode 4 "
                             "takes about 93 characters or 138 digits",
                             mode, data->len, encoder_complaint(encoder));

    Symbol *symbol = symbol_new("maxicode", draw(encoder, dpi));
    g_string_append_len(symbol->data, data->str, data->len);
    return symbol;
}
