/* Barcodes of one row. */
#pragma once

#include "core/symbols/symbol.h"

/* In the order in which GS k numbers them. */
typedef enum {
    BARCODE_KIND_UPC_A,
    BARCODE_KIND_UPC_E,
    BARCODE_KIND_EAN13,
    BARCODE_KIND_EAN8,
    BARCODE_KIND_CODE39,
    BARCODE_KIND_ITF,
    BARCODE_KIND_CODABAR,
    BARCODE_KIND_CODE93,
    BARCODE_KIND_CODE128, /* with {A, {B, {C and the other escapes */
    BARCODE_KIND_GS1_128, /* written as gs1.h says */
    BARCODE_KIND_DATABAR,
    BARCODE_KIND_DATABAR_TRUNCATED,
    BARCODE_KIND_DATABAR_LIMITED,
    BARCODE_KIND_DATABAR_EXPANDED,
    BARCODE_KIND_CODE128_AUTO,
    BARCODE_KIND_CODE128_AUTO_ASCII, /* has no number: for printers whose sets are optional */
    N_BARCODE_KINDS,
} BarcodeKind;

/* In dots. */
typedef struct {
    int narrow; /* also the module, where bars have more than two widths */
    int wide;
    int height; /* DataBar raises it to the least that its standard allows */
} BarSize;

/* As manuals write it: "EAN-13". */
const char *barcode_name(BarcodeKind kind);
size_t barcode_longest(BarcodeKind kind);

/* Whether this kind can have so many bytes. */
bool barcode_check_length(BarcodeKind kind, size_t length, GError **error);
/* How many bytes come before the first that cannot be encoded, which `error` then describes.
 * The data may be unfinished: more of it never makes an earlier byte bad. */
size_t barcode_check_bytes(BarcodeKind kind, const uint8_t *data, size_t length, GError **error);

Symbol *barcode_encode(BarcodeKind kind, const GString *data, BarSize size, GError **error);
