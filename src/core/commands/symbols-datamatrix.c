/* GS ( k for DataMatrix, which Epson and Bixolon number differently. */
#include "core/commands/stored-symbol.h"
#include "core/symbols/matrix.h"

typedef struct {
    StoredSymbol stored;
    DataMatrixOptions options;
} DataMatrix;

static Symbol *encode(Printer *printer, const StoredSymbol *stored, int room, GError **error)
{
    DataMatrixOptions options = ((const DataMatrix *)stored)->options;
    options.module = stored->module;
    return datamatrix_encode(stored->data, options, error);
}

static void init(Printer *printer, void *state)
{
    static const SymbolKind kind = {"DataMatrix",
                                    encode,
                                    .module = 3,
                                    .least_module = 2,
                                    .most_data = 3116,
                                    .reply_id = 0x59,
                                    .reply_has_reason = true};
    stored_symbol_init(state, &kind);
}

/* A rectangle always lies on its long side, so the two lengths may come in either order. */
static void set_size(Printer *printer, const Call *call)
{
    DataMatrixOptions as_sent = {0, call->arg[0], call->arg[1], call->arg[2]};
    DataMatrixOptions swapped = {0, call->arg[0], call->arg[2], call->arg[1]};
    DataMatrixOptions size = datamatrix_has_size(as_sent) ? as_sent : swapped;
    if (datamatrix_has_size(size))
        ((DataMatrix *)call->state)->options = size;
    else
        reject(printer,
               size.rectangle
                   ? N_("DataMatrix has no rectangle of %d by %d; send 0 and 0 for automatic")
                   : N_("DataMatrix has no square of %d by %d; send 0 and 0 for automatic"),
               call->arg[1], call->arg[2]);
}

static const Command commands[] = {
    {"GS ( k <54 66>", "shape:square|rectangle rows columns", N_("Set the DataMatrix size"),
     set_size, BLOCK},
    {"GS ( k <54 67>", "n:2-16", N_("Set the DataMatrix module"), stored_symbol_set_module, BLOCK},
    {"GS ( k <54 80>", "m:48 ...", N_("Store the data of a DataMatrix symbol"), stored_symbol_store,
     BLOCK},
    {"GS ( k <54 81>", "m:48", N_("Print the stored DataMatrix symbol"), stored_symbol_print,
     BLOCK},
    {"GS ( k <54 82>", "m:48", N_("Send the size of the stored DataMatrix symbol"),
     stored_symbol_send_size, BLOCK},
    {0},
};

const Family datamatrix_family = {"DataMatrix", commands, sizeof(DataMatrix), init,
                                  stored_symbol_clear};

static const Command bixolon_commands[] = {
    /* The manual's range stops at 3, but its example sends 5. */
    {"GS ( k <51 67>", "n:2-5", N_("Set the DataMatrix module"), stored_symbol_set_module, BLOCK},
    {"GS ( k <51 80>", "m:48 ...", N_("Store the data of a DataMatrix symbol"), stored_symbol_store,
     BLOCK},
    {"GS ( k <51 81>", "m:48", N_("Print the stored DataMatrix symbol"), stored_symbol_print,
     BLOCK},
    {0},
};

const Family bixolon_datamatrix_family = {"DataMatrix", bixolon_commands, sizeof(DataMatrix), init,
                                          stored_symbol_clear};
