/* GS ( k for PDF417. */
#include "core/commands/stored-symbol.h"
#include "core/symbols/matrix.h"

typedef struct {
    StoredSymbol stored;
    Pdf417Options options;
} Pdf417;

static Symbol *encode(Printer *printer, const StoredSymbol *stored, int room, GError **error)
{
    Pdf417Options options = ((const Pdf417 *)stored)->options;
    options.module = stored->module;
    options.max_width = room;
    return pdf417_encode(stored->data, options, error);
}

static void init(Printer *printer, void *state)
{
    static const SymbolKind kind = {
        "PDF417", encode, .module = 3, .least_module = 2, .most_data = 65532, .reply_id = 0x2F};
    stored_symbol_init(state, &kind);
    ((Pdf417 *)state)->options = (Pdf417Options){.row_height = 3, .ratio = 1};
}

static Pdf417Options *options_of(const Call *call)
{
    return &((Pdf417 *)call->state)->options;
}

static void set_columns(Printer *printer, const Call *call)
{
    options_of(call)->columns = call->arg[0];
}

static void set_rows(Printer *printer, const Call *call)
{
    options_of(call)->rows = call->arg[0];
}

static void set_row_height(Printer *printer, const Call *call)
{
    options_of(call)->row_height = call->arg[0];
}

static void set_level(Printer *printer, const Call *call)
{
    options_of(call)->level = call->arg[0] % '0';
    options_of(call)->ratio = 0;
    explain(printer, "Set the PDF417 error level: %d", options_of(call)->level);
}

static void set_ratio(Printer *printer, const Call *call)
{
    options_of(call)->ratio = call->arg[0];
}

static void set_truncated(Printer *printer, const Call *call)
{
    options_of(call)->truncated = call->arg[0];
}

static const Command commands[] = {
    {"GS ( k <48 65>", "n:0-30", N_("Set the PDF417 columns (0 for automatic)"), set_columns,
     BLOCK},
    {"GS ( k <48 66>", "n:0,3-90", N_("Set the PDF417 rows (0 for automatic)"), set_rows, BLOCK},
    {"GS ( k <48 67>", "n:2-8", N_("Set the PDF417 module"), stored_symbol_set_module, BLOCK},
    {"GS ( k <48 68>", "n:2-8", N_("Set the PDF417 row height"), set_row_height, BLOCK},
    {"GS ( k <48 69 48>", "level:48-56", N_("Set the PDF417 error level"), set_level, BLOCK},
    {"GS ( k <48 69 49>", "tenths:1-40", N_("Set the PDF417 error level by ratio"), set_ratio,
     BLOCK},
    {"GS ( k <48 70>", "n:standard|truncated", N_("Select the PDF417 form"), set_truncated, BLOCK},
    {"GS ( k <48 80>", "m:48 ...", N_("Store the data of a PDF417 symbol"), stored_symbol_store,
     BLOCK},
    {"GS ( k <48 81>", "m:48", N_("Print the stored PDF417 symbol"), stored_symbol_print, BLOCK},
    {"GS ( k <48 82>", "m:48", N_("Send the size of the stored PDF417 symbol"),
     stored_symbol_send_size, BLOCK},
    {0},
};

const Family pdf417_family = {"PDF417", commands, sizeof(Pdf417), init, stored_symbol_clear};
