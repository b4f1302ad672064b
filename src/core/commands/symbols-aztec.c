/* GS ( k for Aztec, in Epson's form and in Bixolon's. */
#include "core/commands/stored-symbol.h"
#include "core/symbols/matrix.h"

typedef struct {
    StoredSymbol stored;
    AztecOptions options;
} Aztec;

static Symbol *encode(Printer *printer, const StoredSymbol *stored, int room, GError **error)
{
    AztecOptions options = ((const Aztec *)stored)->options;
    options.module = stored->module;
    return aztec_encode(stored->data, options, error);
}

static AztecOptions *options_of(const Call *call)
{
    return &((Aztec *)call->state)->options;
}

static void init(Printer *printer, void *state)
{
    static const SymbolKind kind = {"Aztec",
                                    encode,
                                    .module = 3,
                                    .least_module = 2,
                                    .most_data = 3832,
                                    .reply_id = 0x58,
                                    .reply_has_reason = true};
    stored_symbol_init(state, &kind);
    ((Aztec *)state)->options = (AztecOptions){.correction = 23, .form = AZTEC_FULL_RANGE};
}

static void set_form(Printer *printer, const Call *call)
{
    if (call->arg[0] == AZTEC_COMPACT && call->arg[1] > AZTEC_MAX_COMPACT_LAYERS) {
        reject(printer, "a compact Aztec has at most %d layers, not %d", AZTEC_MAX_COMPACT_LAYERS,
               call->arg[1]);
        return;
    }
    options_of(call)->form = call->arg[0];
    options_of(call)->layers = call->arg[1];
}

static void set_correction(Printer *printer, const Call *call)
{
    options_of(call)->correction = call->arg[0];
}

static const Command commands[] = {
    {"GS ( k <53 66>", "form:full_range|compact layers:0-32", N_("Select the Aztec form"), set_form,
     BLOCK},
    {"GS ( k <53 67>", "n:2-16", N_("Set the Aztec module"), stored_symbol_set_module, BLOCK},
    {"GS ( k <53 69>", "percent:5-95", N_("Set the Aztec error correction"), set_correction, BLOCK},
    {"GS ( k <53 80>", "m:48 ...", N_("Store the data of an Aztec symbol"), stored_symbol_store,
     BLOCK},
    {"GS ( k <53 81>", "m:48", N_("Print the stored Aztec symbol"), stored_symbol_print, BLOCK},
    {"GS ( k <53 82>", "m:48", N_("Send the size of the stored Aztec symbol"),
     stored_symbol_send_size, BLOCK},
    {0},
};

const Family aztec_family = {"Aztec", commands, sizeof(Aztec), init, stored_symbol_clear};

static void init_bixolon(Printer *printer, void *state)
{
    static const SymbolKind kind = {"Aztec", encode, .module = 2, .least_module = 1,
                                    .most_data = 3800};
    stored_symbol_init(state, &kind);
    ((Aztec *)state)->options = (AztecOptions){.correction = 23, .form = AZTEC_SMALLEST};
}

static void set_level(Printer *printer, const Call *call)
{
    static const int percent[] = {10, 23, 36, 50};
    options_of(call)->correction = percent[call->arg[0]];
}

static void set_input(Printer *printer, const Call *call)
{
    options_of(call)->input = call->arg[0];
}

static const Command bixolon_commands[] = {
    {"GS ( k <53 65>", "n:1-8", N_("Set the Aztec module"), stored_symbol_set_module, BLOCK},
    {"GS ( k <53 66>", "level:L|M|Q|H", N_("Set the Aztec error level"), set_level, BLOCK},
    {"GS ( k <53 67>", "mode:data|GS1|Unicode", N_("Select the Aztec mode"), set_input, BLOCK},
    {"GS ( k <53 80>", "m:48 ...", N_("Store the data of an Aztec symbol"), stored_symbol_store,
     BLOCK},
    {"GS ( k <53 81>", "m:48", N_("Print the stored Aztec symbol"), stored_symbol_print, BLOCK},
    {0},
};

const Family bixolon_aztec_family = {"Aztec", bixolon_commands, sizeof(Aztec), init_bixolon,
                                     stored_symbol_clear};
