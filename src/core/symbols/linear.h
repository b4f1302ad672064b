/* What barcode.c and the file for each family of barcodes share. Private to this folder. */
#pragma once

#include "core/symbols/barcode.h"
#include "core/symbols/encoder.h"

#define DIGITS "0123456789"
#define GROUP_SEPARATOR '\x1D'

/* These are given data that has passed both of barcode.h's checks. */
typedef Symbol *BarcodeEncoder(BarcodeKind kind, const GString *data, BarSize size, GError **error);
BarcodeEncoder retail_encode, code39_encode, itf_encode, codabar_encode, code93_encode,
    code128_encode, code128_encode_auto, gs1_encode_row;

size_t code128_check_bytes(const uint8_t *data, size_t length, GError **error);

/* "ean13" */
const char *barcode_type(BarcodeKind kind);
/* Runs libzint on checked data, which can then fail only by its length. */
bool barcode_run_encoder(BarcodeKind kind, Encoder *encoder, const GString *data, GError **error);
/* From the widths of bar, space, bar and so on, each a digit that counts modules or w for wide. */
Bitmap *barcode_draw(const char *widths, BarSize size);
/* Sets "NAME cannot hold BYTE; ADVICE". */
void barcode_refuse_byte(GError **error, const char *name, uint8_t byte, const char *advice);

/* The modulo 10 check digit of UPC, EAN and GS1. */
char retail_check_digit(const char *digits, size_t count);
