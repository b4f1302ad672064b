/* A barcode or 2D symbol, encoded and ready to print. */
#pragma once

#include "core/compose/bitmap.h"
#include "core/error.h"

/* A message is a clause that names the fault, then perhaps "; " and what to send instead. */
#define SYMBOL_ERROR (symbol_error_quark())

typedef enum {
    SYMBOL_ERROR_DATA,
    SYMBOL_ERROR_TOO_WIDE, /* good data, but more than any paper has room for */
} SymbolError;

GQuark symbol_error_quark(void);

typedef struct {
    const char *type; /* "ean13" */
    Bitmap *dots;     /* with no quiet zone */
    GString *data;    /* what a scanner reads; GS stands for a separating FNC1 */
    GString *hri;     /* the text that goes with bars, in UTF-8 */
    char *flaw;       /* why a scanner will not read what was meant, or NULL */
} Symbol;

/* Takes `dots`. The data and the HRI start empty. */
Symbol *symbol_new(const char *type, Bitmap *dots);
void symbol_free(Symbol *symbol);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Symbol, symbol_free)

/* Sets a SYMBOL_ERROR_DATA and returns NULL. */
void *symbol_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
