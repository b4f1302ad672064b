/* GS ( k for QR codes. */
#include "core/commands/stored-symbol.h"
#include "core/symbols/matrix.h"

enum { MODEL_1 = '1', MODEL_2, MODEL_MICRO };

typedef struct {
    StoredSymbol stored;
    int model;
    QrLevel level;
} Qr;

static Symbol *encode(Printer *printer, const StoredSymbol *stored, int room, GError **error)
{
    const Qr *qr = (const Qr *)stored;
    QrOptions options = {stored->module, qr->level, .micro = qr->model == MODEL_MICRO};
    return qr_encode(stored->data, options, error);
}

static void init(Printer *printer, void *state)
{
    static const SymbolKind kind = {
        "QR", encode, .module = 3, .least_module = 1, .most_data = 7089, .reply_id = 0x36};
    stored_symbol_init(state, &kind);
}

static void select_model(Printer *printer, const Call *call)
{
    static const char *const names[] = {N_("Model 1"), N_("Model 2"), N_("Micro QR")};
    ((Qr *)call->state)->model = call->arg[0];
    explain(printer, "Select the QR model: %s", names[call->arg[0] - MODEL_1]);
}

static void set_level(Printer *printer, const Call *call)
{
    Qr *qr = call->state;
    qr->level = call->arg[0] - '0';
    explain(printer, "Set the QR error level: %c", "LMQH"[qr->level]);
}

static void print(Printer *printer, const Call *call)
{
    const Qr *qr = call->state;
    if (stored_symbol_try_print(printer, &qr->stored) && qr->model == MODEL_1)
        diagnose(printer, DIAG_SUBSTITUTED,
                 "QR Model 1 is shown as Model 2, so a printer's dots will differ; few scanners "
                 "read Model 1, so select Model 2 (50)");
}

static const Command commands[] = {
    {"GS ( k <49 65>", "model:49-51 n2:0", N_("Select the QR model"), select_model, BLOCK},
    {"GS ( k <49 67>", "n:1-16", N_("Set the QR module"), stored_symbol_set_module, BLOCK},
    {"GS ( k <49 69>", "level:48-51", N_("Set the QR error level"), set_level, BLOCK},
    {"GS ( k <49 80>", "m:48 ...", N_("Store the data of a QR code"), stored_symbol_store, BLOCK},
    {"GS ( k <49 81>", "m:48", N_("Print the stored QR code"), print, BLOCK},
    {"GS ( k <49 82>", "m:48", N_("Send the size of the stored QR code"), stored_symbol_send_size,
     BLOCK},
    {0},
};

const Family qr_family = {"QR", commands, sizeof(Qr), init, stored_symbol_clear};
