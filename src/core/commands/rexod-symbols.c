/* The RX831's barcodes, which have an alignment of their own, its PDF417 and its QR. */
#include "core/commands/barcodes.h"
#include "core/symbols/matrix.h"

#define PDF417_ENDED 9
#define PDF417_COUNTED 74
#define MAX_PDF417_DATA 54

static const BarcodeRules rules = {EPSON_BAR_SIZES, .upc_e_shortest = 11, .upc_e_longest = 12,
                                   .feeds_on_failure = true};

static void align_barcodes(Printer *printer, const Call *call)
{
    *(SymbolPlace *)call->state = (SymbolPlace){.fixed = true, .align = call->arg[0]};
}

static size_t measure_barcode(Printer *printer, const Call *call)
{
    if (call->arg[0] == PDF417_ENDED)
        return measure_to_nul(call, MAX_PDF417_DATA);
    if (call->arg[0] == PDF417_COUNTED)
        return call->size == 0 || call->data[0] > MAX_PDF417_DATA ? 1 : 1 + call->data[0];
    return barcode_measure(&rules, call);
}

static Symbol *encode_pdf417(Printer *printer, const Call *call, int room, GError **error)
{
    g_autoptr(GString) data = call->arg[0] == PDF417_ENDED
                                  ? data_before_nul(call)
                                  : g_string_new_len((const char *)call->data + 1, call->size - 1);
    if (data->len == 0 || data->len > MAX_PDF417_DATA)
        return symbol_refuse(error, "PDF417 has no data or too much; send 1 to %d bytes",
                             MAX_PDF417_DATA);
    Pdf417Options options = {barcode_width(printer, &rules), .row_height = 3, .max_width = room,
                             .ratio = 1};
    return pdf417_encode(data, options, error);
}

static void print_pdf417(Printer *printer, const Call *call, SymbolPlace place)
{
    g_autoptr(GError) error = NULL;
    int room = symbol_room(printer, place);
    g_autoptr(Symbol) symbol = encode_pdf417(printer, call, room, &error);
    explain(printer, "Print a barcode: PDF417");
    if (!symbol)
        diagnose_symbol_error(printer, error, N_("No symbol was printed"));
    else if (symbol->dots->width > room)
        diagnose_too_wide(printer, "PDF417", symbol->dots->width, room, N_("use a smaller GS w"));
    else
        print_symbol(printer, symbol, place, (Hri){0});
}

static void print_barcode(Printer *printer, const Call *call)
{
    const SymbolPlace *place = call->state;
    if (call->arg[0] == PDF417_ENDED || call->arg[0] == PDF417_COUNTED)
        print_pdf417(printer, call, *place);
    else
        barcode_print(printer, &rules, call, *place);
}

enum { QR_INDENT, QR_TURN, QR_MODULE, QR_SIZE };

static size_t measure_qr(Printer *printer, const Call *call)
{
    return call->arg[QR_SIZE];
}

static void print_qr(Printer *printer, const Call *call)
{
    if (!block_may_print(printer))
        return;

    /* The row allows too little data for this to fail. */
    g_autoptr(GString) data = g_string_new_len((const char *)call->data, call->size);
    g_autoptr(Symbol) symbol = qr_encode(data, (QrOptions){call->arg[QR_MODULE], QR_LEVEL_L}, NULL);
    g_autoptr(Bitmap) upright = symbol->dots;
    symbol->dots = bitmap_turn(upright, call->arg[QR_TURN]);

    SymbolPlace place = {.fixed = true, .indent = call->arg[QR_INDENT]};
    int room = symbol_room(printer, place);
    if (symbol->dots->width > room)
        diagnose_too_wide(printer, "QR", symbol->dots->width, room,
                          N_("use a smaller module or a smaller x"));
    else
        print_symbol(printer, symbol, place, (Hri){0});
}

static const Command commands[] = {
    {"GS h"},
    {"GS w"},
    {"GS H"},
    {"GS f"},
    {"GS P", "n:left|centre|right", N_("Align barcodes"), align_barcodes},
    {"GS k", "m:0-9,65-74 ...", N_("Print a barcode"), print_barcode, MID_LINE_IS_DATA,
     measure_barcode},
    {"GS l", "x16 turns:0-3 module:1-18 size16:1-230 ...", N_("Print a QR code"), print_qr, 0,
     measure_qr},
    {0},
};

const Family rexod_symbol_family = {"Barcodes and 2D symbols", commands, sizeof(SymbolPlace)};
