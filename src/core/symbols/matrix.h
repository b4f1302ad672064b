/* The 2D symbols. Their data is any bytes, and never empty. Modules are in dots. */
#pragma once

#include "core/symbols/symbol.h"

typedef enum { QR_LEVEL_L, QR_LEVEL_M, QR_LEVEL_Q, QR_LEVEL_H } QrLevel;

typedef struct {
    int module;
    QrLevel level;
    int version; /* 1-40, or 0 for the smallest that will do */
    bool micro;
} QrOptions;

Symbol *qr_encode(const GString *data, QrOptions options, GError **error);

typedef struct {
    int module;
    int row_height;    /* in modules */
    int columns, rows; /* 0 for automatic */
    int max_width;     /* in dots, for automatic columns */
    int level;         /* 0-8, unless there is a ratio */
    int ratio;         /* of correction to data, in tenths; 0 for none */
    bool truncated;
} Pdf417Options;

Symbol *pdf417_encode(const GString *data, Pdf417Options options, GError **error);

/* Modes 2 and 3 start with a postal code, a country and a class of service, each ended by GS. */
Symbol *maxicode_encode(const GString *data, int mode, int dpi, GError **error);

typedef enum { AZTEC_FULL_RANGE, AZTEC_COMPACT, AZTEC_SMALLEST } AztecForm;

typedef enum {
    AZTEC_BYTES,
    AZTEC_GS1,     /* an element string, as in gs1.h */
    AZTEC_UNICODE, /* UTF-8, which is encoded as Latin-1 */
} AztecInput;

typedef struct {
    int module;
    int correction; /* the least share of the symbol, in percent */
    AztecForm form;
    int layers; /* 0 for the fewest that will do */
    AztecInput input;
} AztecOptions;

#define AZTEC_MAX_LAYERS 32
#define AZTEC_MAX_COMPACT_LAYERS 4

Symbol *aztec_encode(const GString *data, AztecOptions options, GError **error);

typedef struct {
    int module;
    bool rectangle;
    int rows, columns; /* in modules; 0 for the fewest that will do */
} DataMatrixOptions;

/* Whether ECC 200 has such a size. */
bool datamatrix_has_size(DataMatrixOptions options);
Symbol *datamatrix_encode(const GString *data, DataMatrixOptions options, GError **error);
