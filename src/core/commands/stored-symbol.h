/* What the symbols of GS ( k have in common: their data is stored, and then printed or measured.
 * Each is a family of its own, whose state starts with a StoredSymbol. */
#pragma once

#include "core/commands/symbol-printing.h"

typedef struct StoredSymbol StoredSymbol;

typedef struct {
    const char *name; /* "QR" */
    /* Called only when there is data. `room` is in dots. */
    Symbol *(*encode)(Printer *printer, const StoredSymbol *stored, int room, GError **error);
    int module, least_module; /* the default, and the least that can be set; 0 if it is fixed */
    size_t most_data;
    char reply_id;
    bool reply_has_reason;
} SymbolKind;

struct StoredSymbol {
    const SymbolKind *kind;
    GString *data;
    int module;
    Hri hri;
    int64_t stored_at, stored_on_row; /* the data's offset, and where the paper was then */
};

void stored_symbol_init(StoredSymbol *stored, const SymbolKind *kind);
void stored_symbol_clear(void *state);

/* Puts the call's data in `area`, or rejects it for its length. */
bool stored_symbol_take_data(Printer *printer, const Call *call, GString *area);
/* Prints it, or says why not. True if it printed. */
bool stored_symbol_try_print(Printer *printer, const StoredSymbol *stored);

/* Handlers. */
void stored_symbol_set_module(Printer *printer, const Call *call);
void stored_symbol_store(Printer *printer, const Call *call);
void stored_symbol_print(Printer *printer, const Call *call);
void stored_symbol_send_size(Printer *printer, const Call *call);
