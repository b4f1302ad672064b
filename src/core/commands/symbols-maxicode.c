/* GS ( k for MaxiCode. */
#include "core/commands/stored-symbol.h"
#include "core/symbols/matrix.h"

typedef struct {
    StoredSymbol stored;
    int mode;
} MaxiCode;

static Symbol *encode(Printer *printer, const StoredSymbol *stored, int room, GError **error)
{
    int mode = ((const MaxiCode *)stored)->mode;
    return maxicode_encode(stored->data, mode, printer->model->stock.dpi_x, error);
}

static void init(Printer *printer, void *state)
{
    static const SymbolKind kind = {"MaxiCode", encode, .most_data = 138, .reply_id = 0x37};
    stored_symbol_init(state, &kind);
    ((MaxiCode *)state)->mode = 2;
}

static void select_mode(Printer *printer, const Call *call)
{
    MaxiCode *maxicode = call->state;
    maxicode->mode = call->arg[0] - '0';
    explain(printer, "Select the MaxiCode mode: %d", maxicode->mode);
}

static const Command commands[] = {
    {"GS ( k <50 65>", "mode:50-54", N_("Select the MaxiCode mode"), select_mode, BLOCK},
    {"GS ( k <50 80>", "m:48 ...", N_("Store the data of a MaxiCode symbol"), stored_symbol_store,
     BLOCK},
    {"GS ( k <50 81>", "m:48", N_("Print the stored MaxiCode symbol"), stored_symbol_print, BLOCK},
    {"GS ( k <50 82>", "m:48", N_("Send the size of the stored MaxiCode symbol"),
     stored_symbol_send_size, BLOCK},
    {0},
};

const Family maxicode_family = {"MaxiCode", commands, sizeof(MaxiCode), init, stored_symbol_clear};
