#include "core/symbols/linear.h"

#include <string.h>

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define MAX_LENGTH 255

typedef struct {
    const char *listed; /* NULL for every byte from `first` to `last` */
    const char *advice;
    uint8_t first, last;
} Alphabet;

static const Alphabet digits = {DIGITS, N_("send only the digits 0-9, as ASCII")};
static const Alphabet code39 = {DIGITS CAPITALS " $%+-./*",
                                N_("send only 0-9, A-Z, space and $%+-./, or use CODE128")};
static const Alphabet codabar = {DIGITS "ABCDabcd$+-./:",
                                 N_("send only 0-9 and $+-./: between two of A-D")};
static const Alphabet ascii = {NULL, N_("send only ASCII"), 0x00, 0x7F};
static const Alphabet printable = {NULL, N_("send only printable ASCII, and {1 for FNC1"), 0x20,
                                   0x7E};
static const Alphabet any_byte = {NULL, NULL, 0x00, 0xFF};

static const struct {
    const char *type, *name;
    const Alphabet *alphabet;
    size_t shortest, longest;
    BarcodeEncoder *encode;
} kinds[N_BARCODE_KINDS] = {
    {"upc-a", "UPC-A", &digits, 11, 12, retail_encode},
    {"upc-e", "UPC-E", &digits, 6, 12, retail_encode},
    {"ean13", "EAN-13", &digits, 12, 13, retail_encode},
    {"ean8", "EAN-8", &digits, 7, 8, retail_encode},
    {"code39", "CODE39", &code39, 1, MAX_LENGTH, code39_encode},
    {"itf", "ITF", &digits, 2, MAX_LENGTH, itf_encode},
    {"codabar", "CODABAR", &codabar, 1, MAX_LENGTH, codabar_encode},
    {"code93", "CODE93", &ascii, 1, MAX_LENGTH, code93_encode},
    {"code128", "CODE128", NULL, 2, MAX_LENGTH, code128_encode},
    {"gs1-128", "GS1-128", &printable, 2, MAX_LENGTH, gs1_encode_row},
    {"databar", "DataBar", &digits, 13, 13, gs1_encode_row},
    {"databar-truncated", "DataBar Truncated", &digits, 13, 13, gs1_encode_row},
    {"databar-limited", "DataBar Limited", &digits, 13, 13, gs1_encode_row},
    {"databar-expanded", "DataBar Expanded", &printable, 2, MAX_LENGTH, gs1_encode_row},
    {"code128", "CODE128", &any_byte, 1, MAX_LENGTH, code128_encode_auto},
    {"code128", "CODE128", &ascii, 2, MAX_LENGTH, code128_encode_auto},
};

const char *barcode_type(BarcodeKind kind)
{
    return kinds[kind].type;
}

const char *barcode_name(BarcodeKind kind)
{
    return kinds[kind].name;
}

size_t barcode_longest(BarcodeKind kind)
{
    return kinds[kind].longest;
}

bool barcode_check_length(BarcodeKind kind, size_t length, GError **error)
{
    size_t shortest = kinds[kind].shortest;
    size_t longest = kinds[kind].longest;
    bool in_gap = kind == BARCODE_KIND_UPC_E && (length == 9 || length == 10);
    if (length >= shortest && length <= longest && !in_gap)
        return true;

    g_autofree char *wanted =
        kind == BARCODE_KIND_UPC_E ? g_strdup(N_("6, 7, 8, 11 or 12 digits"))
        : longest == shortest      ? g_strdup_printf(N_("%zu digits, with no check digit"), longest)
        : longest == shortest + 1
            ? g_strdup_printf(N_("%zu digits, or %zu with the check digit"), shortest, longest)
            : g_strdup_printf(N_("%zu to %zu"), shortest, longest);
    return symbol_refuse(error, "%s cannot have a length of %zu; send %s", kinds[kind].name, length,
                         wanted);
}

void barcode_refuse_byte(GError **error, const char *name, uint8_t byte, const char *advice)
{
    if (g_ascii_isgraph(byte))
        symbol_refuse(error, "%s cannot hold \"%c\"; %s", name, byte, advice);
    else
        symbol_refuse(error, "%s cannot hold the byte %02X; %s", name, byte, advice);
}

static bool alphabet_has(const Alphabet *alphabet, uint8_t byte)
{
    if (alphabet->listed)
        return byte != 0 && strchr(alphabet->listed, byte);
    return byte >= alphabet->first && byte <= alphabet->last;
}

size_t barcode_check_bytes(BarcodeKind kind, const uint8_t *data, size_t length, GError **error)
{
    if (kind == BARCODE_KIND_CODE128)
        return code128_check_bytes(data, length, error);

    for (size_t i = 0; i < length; i++) {
        if (!alphabet_has(kinds[kind].alphabet, data[i])) {
            barcode_refuse_byte(error, kinds[kind].name, data[i], kinds[kind].alphabet->advice);
            return i;
        }
    }
    return length;
}

Symbol *barcode_encode(BarcodeKind kind, const GString *data, BarSize size, GError **error)
{
    if (barcode_check_bytes(kind, (const uint8_t *)data->str, data->len, error) < data->len ||
        !barcode_check_length(kind, data->len, error))
        return NULL;
    return kinds[kind].encode(kind, data, size, error);
}

bool barcode_run_encoder(BarcodeKind kind, Encoder *encoder, const GString *data, GError **error)
{
    if (encoder_run(encoder, data))
        return true;
    g_set_error(error, SYMBOL_ERROR, SYMBOL_ERROR_TOO_WIDE,
                "%s of %zu characters is wider than any paper; send fewer, or use a 2D symbol",
                kinds[kind].name, data->len);
    return false;
}

static int element_dots(char width, BarSize size)
{
    return width == 'w' ? size.wide : (width - '0') * size.narrow;
}

Bitmap *barcode_draw(const char *widths, BarSize size)
{
    int total = 0;
    for (const char *width = widths; *width; width++)
        total += element_dots(*width, size);

    g_autoptr(Bitmap) row = bitmap_new(total, 1);
    for (int i = 0, x = 0; widths[i]; i++) {
        int dots = element_dots(widths[i], size);
        if (i % 2 == 0)
            bitmap_fill(row, (Box){x, 0, dots, 1});
        x += dots;
    }
    return bitmap_scale(row, 1, size.height);
}
