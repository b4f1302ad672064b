/* GS k, for the command sets that have their own rules for it. */
#pragma once

#include "core/commands/symbol-printing.h"

#define MAX_BAR_WIDTH 6
/* With m from here up, a count comes before the data; below, a NUL comes after it. */
#define FIRST_COUNTED_BARCODE 65

typedef struct {
    int height, width;                    /* until GS h and GS w are sent */
    int wide_bars[MAX_BAR_WIDTH + 1];     /* dots, for each n that GS w takes */
    size_t upc_e_shortest, upc_e_longest; /* 0 to take every form */
    bool code_sets_optional;              /* CODE128 that starts with none picks its own */
    bool feeds_on_failure;
    bool hri_in_text_font; /* rather than that of GS f */
    int hri_font_b;        /* the font that GS f 1 selects, if it is not the second */
} BarcodeRules;

#define EPSON_BAR_SIZES .height = 162, .width = 3, .wide_bars = {[2] = 5, 8, 10, 13, 16}

/* For a row whose one parameter is m. */
size_t barcode_measure(const BarcodeRules *rules, const Call *call);
void barcode_print(Printer *printer, const BarcodeRules *rules, const Call *call,
                   SymbolPlace place);

/* The n of GS w. */
int barcode_width(Printer *printer, const BarcodeRules *rules);

/* A Measure's answer for data that ends with a NUL, or else after `longest` bytes and one more. */
size_t measure_to_nul(const Call *call, size_t longest);
/* The data that was measured so, without its NUL. */
GString *data_before_nul(const Call *call);
