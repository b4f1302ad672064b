/* GS1-128, the DataBar family, and composites of a barcode with a 2D part above it.
 *
 * Element strings are written as printers take them. Parentheses and spaces appear only in the
 * HRI, * stands for a check digit and {1 for FNC1, and {(, {), {* and {{ are those characters. */
#pragma once

#include "core/symbols/symbol.h"

typedef enum {
    GS1_EAN8,
    GS1_EAN13,
    GS1_UPC_A,
    GS1_UPC_E,
    GS1_DATABAR,
    GS1_DATABAR_TRUNCATED,
    GS1_DATABAR_STACKED,
    GS1_DATABAR_STACKED_OMNI,
    GS1_DATABAR_LIMITED,
    GS1_DATABAR_EXPANDED,
    GS1_DATABAR_EXPANDED_STACKED,
    GS1_128,
} Gs1Kind;

typedef struct {
    Gs1Kind kind;
    int module_width, module_height; /* in dots */
    int bar_height;                  /* in dots; 0 for the usual height of the kind */
    int max_width;                   /* in dots, for Expanded Stacked */
    int separator;                   /* modules under the 2D part; 0 for the standard's */
    bool cc_c;                       /* the 2D part of a GS1-128 is CC-C, however short */
} Gs1Options;

/* `linear` is an element string for GS1-128 and Expanded, and otherwise digits.
 * `upper` is NULL, or the 2D part, in which only the escapes and parentheses are special.
 * A composite's data is that of its two parts, with | between. */
Symbol *gs1_encode(const GString *linear, const GString *upper, Gs1Options options, GError **error);
