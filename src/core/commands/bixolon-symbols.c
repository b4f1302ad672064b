/* Bixolon's GS k, and the functions of GS ( k that it has in common with Epson.
 * Its own DataMatrix, DataBar and Aztec are beside Epson's. */
#include "core/commands/barcodes.h"

static const BarcodeRules rules = {EPSON_BAR_SIZES, .upc_e_shortest = 11, .upc_e_longest = 12,
                                   .code_sets_optional = true, .hri_font_b = 2};

static size_t measure_barcode(Printer *printer, const Call *call)
{
    return barcode_measure(&rules, call);
}

static void print_barcode(Printer *printer, const Call *call)
{
    barcode_print(printer, &rules, call, (SymbolPlace){0});
}

static const Command commands[] = {
    {"GS h"},
    {"GS w"},
    {"GS H"},
    {"GS f"},
    {"GS k", "m:0-6,65-73 ...", N_("Print a barcode"), print_barcode, MID_LINE_IS_DATA,
     measure_barcode},

    {"GS ( k <48 65>"},
    {"GS ( k <48 66>"},
    {"GS ( k <48 67>", "n:2-3"},
    {"GS ( k <48 68>"},
    {"GS ( k <48 69 48>", "level:0-8*"},
    {"GS ( k <48 70>"},
    {"GS ( k <48 80>"},
    {"GS ( k <48 81>"},

    {"GS ( k <49 65>", "model:49-50 n2:0"},
    {"GS ( k <49 67>", "n:0-8"},
    {"GS ( k <49 69>"},
    {"GS ( k <49 80>"},
    {"GS ( k <49 81>"},

    {"GS ( k <50 65>", "mode:50-52"},
    {"GS ( k <50 80>"},
    {"GS ( k <50 81>"},
    {0},
};

const Family bixolon_symbol_family = {"Barcodes and 2D symbols", commands};
