/* Getting an encoded symbol on to the paper, or saying why it is not there. */
#pragma once

#include "core/commands/handlers.h"
#include "core/symbols/symbol.h"

enum { HRI_ABOVE = 1, HRI_BELOW = 2 };

/* Zeroed, a symbol follows the print position and ESC a. */
typedef struct {
    bool fixed;           /* it follows these instead: */
    int indent;           /* dots from the left of the print area */
    Align align;          /* in what is left */
    int64_t bytes_before; /* those before the command that also made it */
} SymbolPlace;

typedef struct {
    unsigned sides; /* HRI_ABOVE, HRI_BELOW */
    int font;
} Hri;

/* The widest that a symbol may be. */
int symbol_room(const Printer *printer, SymbolPlace place);
/* The caller has seen that it fits, and that a block may print. */
void print_symbol(Printer *printer, const Symbol *symbol, SymbolPlace place, Hri hri);
/* Rows that the HRI adds to a symbol's height. */
int hri_height(const Printer *printer, Hri hri);

/* Says "CONSEQUENCE: FAULT; ADVICE" for a SYMBOL_ERROR. */
void diagnose_symbol_error(Printer *printer, const GError *error, const char *consequence);
void diagnose_too_wide(Printer *printer, const char *name, int width, int room, const char *advice,
                       ...) G_GNUC_PRINTF(5, 6);
