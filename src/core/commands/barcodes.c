/* Barcodes of one row: GS k and its settings. */
#include "core/commands/barcodes.h"

#include "core/symbols/barcode.h"

typedef struct {
    int height, width; /* 0 until set, as the defaults are the command set's */
    Hri hri;
} BarcodeStyle;

/* A GS k, as far as it has come. */
typedef struct {
    BarcodeKind kind;
    const uint8_t *bytes; /* without the count or the NUL */
    size_t length;
    size_t announced; /* by the count or the NUL */
    bool length_is_known, is_counted;
} Request;

size_t measure_to_nul(const Call *call, size_t longest)
{
    bool ended = call->size > longest || (call->size > 0 && call->data[call->size - 1] == NUL);
    return ended ? call->size : call->size + 1;
}

static size_t length_before_nul(const Call *call)
{
    return call->size - (call->size > 0 && call->data[call->size - 1] == NUL);
}

GString *data_before_nul(const Call *call)
{
    return g_string_new_len((const char *)call->data, length_before_nul(call));
}

static bool is_counted(const Call *call)
{
    return call->arg[0] >= FIRST_COUNTED_BARCODE;
}

static bool may_start_with_code_set(const Request *request)
{
    return request->length == 0 ||
           (request->bytes[0] == '{' &&
            (request->length == 1 || (request->bytes[1] >= 'A' && request->bytes[1] <= 'C')));
}

static Request read_request(const BarcodeRules *rules, const Call *call)
{
    Request request = {call->arg[0] % FIRST_COUNTED_BARCODE, call->data};
    if (!is_counted(call)) {
        request.announced = request.length = length_before_nul(call);
        request.length_is_known = request.length < call->size;
    } else if (call->size > 0) {
        request =
            (Request){request.kind, call->data + 1, call->size - 1, call->data[0], true, true};
    }
    if (request.kind == BARCODE_KIND_CODE128 && rules->code_sets_optional &&
        !may_start_with_code_set(&request))
        request.kind = BARCODE_KIND_CODE128_AUTO_ASCII;
    return request;
}

static bool check_length(const BarcodeRules *rules, const Request *request, GError **error)
{
    size_t length = request->announced;
    bool needs_no_nul = !request->is_counted && length == barcode_longest(request->kind);
    if (request->kind != BARCODE_KIND_UPC_E || !rules->upc_e_longest || needs_no_nul ||
        (length >= rules->upc_e_shortest && length <= rules->upc_e_longest))
        return barcode_check_length(request->kind, length, error);
    return symbol_refuse(error,
                         "UPC-E cannot have a length of %zu on this printer; send %zu digits",
                         length, rules->upc_e_shortest);
}

/* False where the printer gives up the command, and takes what follows as normal data. */
static bool check_request(const BarcodeRules *rules, const Request *request, GError **error)
{
    if (request->length_is_known && !check_length(rules, request, error))
        return false;
    return barcode_check_bytes(request->kind, request->bytes, request->length, error) ==
           request->length;
}

/* UPC and EAN need no NUL once they have all their digits. */
static bool is_past_last_digit(const Request *request)
{
    return request->kind <= BARCODE_KIND_EAN8 && request->length > barcode_longest(request->kind);
}

size_t barcode_measure(const BarcodeRules *rules, const Call *call)
{
    Request request = read_request(rules, call);
    if (!is_counted(call) && is_past_last_digit(&request))
        return call->size - 1;
    if (!check_request(rules, &request, NULL))
        return call->size;
    if (!is_counted(call))
        return measure_to_nul(call, barcode_longest(request.kind));
    return MIN(call->size, request.announced) + 1;
}

int barcode_width(Printer *printer, const BarcodeRules *rules)
{
    const BarcodeStyle *style = family_state(printer, &barcode_family);
    return style->width ? style->width : rules->width;
}

static Symbol *encode(const BarcodeRules *rules, const Request *request, int width, int height,
                      GError **error)
{
    g_autoptr(GString) data = g_string_new_len((const char *)request->bytes, request->length);
    BarSize size = {width, rules->wide_bars[width], height};
    return barcode_encode(request->kind, data, size, error);
}

static void advise_on_width(Printer *printer, const BarcodeRules *rules, const Request *request,
                            int dots, int room)
{
    const char *name = barcode_name(request->kind);
    for (int width = barcode_width(printer, rules) - 1; rules->wide_bars[width]; width--) {
        g_autoptr(Symbol) narrower = encode(rules, request, width, 1, NULL);
        if (narrower->dots->width <= room) {
            diagnose_too_wide(printer, name, dots, room, N_("use GS w %d"), width);
            return;
        }
    }
    diagnose_too_wide(printer, name, dots, room,
                      N_("no GS w is narrow enough, so send less data or use a QR code"));
}

/* NULL, with a diagnostic, if it cannot be printed. */
static Symbol *encode_to_fit(Printer *printer, const BarcodeRules *rules, const Call *call,
                             int height, int room)
{
    g_autoptr(GError) error = NULL;
    Request request = read_request(rules, call);
    explain(printer, "Print a barcode: %s", barcode_name(request.kind));
    if (!check_request(rules, &request, &error)) {
        bool has_rest =
            is_counted(call) ? request.length < request.announced : !request.length_is_known;
        diagnose_symbol_error(
            printer, error,
            has_rest ? N_("No barcode was printed, and the rest of its data became text")
                     : N_("Nothing was printed"));
        return NULL;
    }

    g_autoptr(Symbol) symbol =
        encode(rules, &request, barcode_width(printer, rules), height, &error);
    if (!symbol)
        diagnose_symbol_error(printer, error, N_("Nothing was printed"));
    else if (symbol->dots->width > room)
        advise_on_width(printer, rules, &request, symbol->dots->width, room);
    else
        return g_steal_pointer(&symbol);
    return NULL;
}

/* A bad count, and bad CODE128, end the command before it has begun to print. */
static bool feeds_instead(const BarcodeRules *rules, const Call *call)
{
    Request request = read_request(rules, call);
    if (!rules->feeds_on_failure ||
        (request.length_is_known && !check_length(rules, &request, NULL)))
        return false;
    return request.kind != BARCODE_KIND_CODE128 || check_request(rules, &request, NULL);
}

void barcode_print(Printer *printer, const BarcodeRules *rules, const Call *call, SymbolPlace place)
{
    const BarcodeStyle *style = family_state(printer, &barcode_family);
    int height = style->height ? style->height : rules->height;
    Hri hri = style->hri;
    if (rules->hri_in_text_font)
        hri.font = printer->modes.font;
    else if (hri.font == 1 && rules->hri_font_b)
        hri.font = rules->hri_font_b;

    g_autoptr(Symbol) symbol =
        encode_to_fit(printer, rules, call, height, symbol_room(printer, place));
    if (symbol)
        print_symbol(printer, symbol, place, hri);
    else if (feeds_instead(rules, call))
        print_and_feed(printer, height + hri_height(printer, hri));
}

static const BarcodeRules epson_rules = {EPSON_BAR_SIZES};

static size_t measure(Printer *printer, const Call *call)
{
    return barcode_measure(&epson_rules, call);
}

static void print(Printer *printer, const Call *call)
{
    barcode_print(printer, &epson_rules, call, (SymbolPlace){0});
}

static void set_height(Printer *printer, const Call *call)
{
    ((BarcodeStyle *)call->state)->height = call->arg[0];
}

static void set_width(Printer *printer, const Call *call)
{
    ((BarcodeStyle *)call->state)->width = call->arg[0];
}

static void set_hri_sides(Printer *printer, const Call *call)
{
    ((BarcodeStyle *)call->state)->hri.sides = call->arg[0];
}

static void set_hri_font(Printer *printer, const Call *call)
{
    ((BarcodeStyle *)call->state)->hri.font = call->arg[0];
}

static const Command commands[] = {
    {"GS h", "n:1-255", N_("Set the height of barcodes"), set_height},
    {"GS w", "n:2-6", N_("Set the width of narrow bars"), set_width},
    {"GS H", "n:none|above|below|above_and_below", N_("Place the text of barcodes"), set_hri_sides},
    {"GS f", "n:A|B", N_("Select the font of barcodes"), set_hri_font},
    {"GS k", "m:0-6,65-79 ...", N_("Print a barcode"), print, MID_LINE_IS_DATA, measure},
    {0},
};

const Family barcode_family = {"Barcodes", commands, sizeof(BarcodeStyle)};
