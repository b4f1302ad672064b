/* The RD-V2's barcodes, which have sizes and an indent of their own, and its QR. */
#include "core/commands/barcodes.h"
#include "core/symbols/matrix.h"

#define QR_MODULE 4
#define MAX_QR_DATA 2061 /* digits, in version 20 */

static const BarcodeRules rules = {
    .height = 48,
    .width = 2,
    .wide_bars = {[1] = 2, 4, 6, 8},
    .upc_e_shortest = 8,
    .upc_e_longest = 8,
    .hri_in_text_font = true,
};

static void indent_barcodes(Printer *printer, const Call *call)
{
    *(SymbolPlace *)call->state = (SymbolPlace){.fixed = call->arg[0] > 0, .indent = call->arg[0]};
}

static size_t measure_barcode(Printer *printer, const Call *call)
{
    return barcode_measure(&rules, call);
}

static void print_barcode(Printer *printer, const Call *call)
{
    barcode_print(printer, &rules, call, *(SymbolPlace *)call->state);
}

static void print_qr(Printer *printer, const Call *call, const GString *data)
{
    if (data->len == 0) {
        reject(printer, "the QR code has no data");
        return;
    }
    if (!block_may_print(printer))
        return;

    const SymbolPlace *place = call->state;
    int room = symbol_room(printer, *place);
    int version = call->arg[0];
    int module = CLAMP(room / (17 + 4 * version), 1, QR_MODULE);
    g_autoptr(GError) error = NULL;
    g_autoptr(Symbol) symbol =
        qr_encode(data, (QrOptions){module, call->arg[1] - 1, version}, &error);
    if (!symbol)
        diagnose_symbol_error(printer, error, N_("Nothing was printed"));
    else if (symbol->dots->width > room)
        diagnose_too_wide(printer, "QR", symbol->dots->width, room,
                          N_("use a lower version, or smaller margins"));
    else
        print_symbol(printer, symbol, *place, (Hri){0});
}

static size_t measure_ended_qr(Printer *printer, const Call *call)
{
    return measure_to_nul(call, MAX_QR_DATA);
}

static void print_ended_qr(Printer *printer, const Call *call)
{
    g_autoptr(GString) data = data_before_nul(call);
    print_qr(printer, call, data);
}

static size_t measure_counted_qr(Printer *printer, const Call *call)
{
    return call->arg[2];
}

static void print_counted_qr(Printer *printer, const Call *call)
{
    g_autoptr(GString) data = g_string_new_len((const char *)call->data, call->size);
    print_qr(printer, call, data);
}

static const Command commands[] = {
    {"GS h"},
    {"GS w", "n:1-4"},
    {"GS H", "n:none|above|below"},
    {"GS Q", "n", N_("Indent barcodes"), indent_barcodes},
    {"GS k", "m:0-8,65-73 ...", N_("Print a barcode"), print_barcode, MID_LINE_IS_DATA,
     measure_barcode},
    {"GS k <32>", "version:1-20 level:1-4 ...", N_("Print a QR code whose data ends with NUL"),
     print_ended_qr, 0, measure_ended_qr},
    {"GS k <97>", "version:1-20 level:1-4 size16 ...", N_("Print a QR code"), print_counted_qr, 0,
     measure_counted_qr},
    {0},
};

const Family rongda_symbol_family = {"Barcodes and 2D symbols", commands, sizeof(SymbolPlace)};
