/* GS ( k for stacked DataBar and composite symbols, in Epson's form and in Bixolon's. */
#include "core/commands/stored-symbol.h"
#include "core/symbols/gs1.h"

#include <string.h>

/* The stored data is that of the bars. */
typedef struct {
    StoredSymbol stored;
    Gs1Options options;
    GString *upper;     /* the 2D part of an Epson composite */
    int gs1_128_height; /* Bixolon's, in modules */
} Gs1;

static Gs1Options *options_of(const Call *call)
{
    return &((Gs1 *)call->state)->options;
}

static Symbol *encode(Printer *printer, const StoredSymbol *stored, int room, GError **error)
{
    const Gs1 *gs1 = (const Gs1 *)stored;
    if (gs1->upper && gs1->upper->len == 0)
        return symbol_refuse(error,
                             "The composite has no 2D part; store one with function 80, a = 49");

    Gs1Options options = gs1->options;
    options.module_width = options.module_height = stored->module;
    if (!options.max_width)
        options.max_width = room;
    return gs1_encode(stored->data, gs1->upper, options, error);
}

static void set_max_width(Printer *printer, const Call *call)
{
    options_of(call)->max_width = call->arg[0];
}

/* The types count up from 65 in the order of Gs1Kind, but UPC-E has two: for 6 digits, and 11. */
static void store_bars(Printer *printer, const Call *call, int type)
{
    if (stored_symbol_take_data(printer, call, ((Gs1 *)call->state)->stored.data))
        options_of(call)->kind = type - (type <= 68 ? 65 : 66);
}

static void init_stacked(Printer *printer, void *state)
{
    static const SymbolKind kind = {"DataBar",         encode,           .module = 2,
                                    .least_module = 2, .most_data = 255, .reply_id = 0x4F};
    stored_symbol_init(state, &kind);
}

static void store_stacked(Printer *printer, const Call *call)
{
    store_bars(printer, call, call->arg[1]);
}

static const Command stacked_commands[] = {
    {"GS ( k <51 67>", "n:2-8", N_("Set the stacked DataBar module"), stored_symbol_set_module,
     BLOCK},
    {"GS ( k <51 71>", "dots16", N_("Limit the width of Expanded Stacked DataBar"), set_max_width,
     BLOCK},
    {"GS ( k <51 80>", "m:48 type:72,73,76 ...", N_("Store the data of a stacked DataBar"),
     store_stacked, BLOCK},
    {"GS ( k <51 81>", "m:48", N_("Print the stored stacked DataBar"), stored_symbol_print, BLOCK},
    {"GS ( k <51 82>", "m:48", N_("Send the size of the stored stacked DataBar"),
     stored_symbol_send_size, BLOCK},
    {0},
};

const Family stacked_databar_family = {N_("Stacked DataBar"), stacked_commands, sizeof(Gs1),
                                       init_stacked, stored_symbol_clear};

static void init_composite(Printer *printer, void *state)
{
    static const SymbolKind kind = {N_("A composite"),
                                    encode,
                                    .module = 2,
                                    .least_module = 2,
                                    .most_data = 2361,
                                    .reply_id = 0x50,
                                    .reply_has_reason = true};
    stored_symbol_init(state, &kind);
    ((Gs1 *)state)->upper = g_string_new(NULL);
}

static void clear_composite(void *state)
{
    g_string_free(((Gs1 *)state)->upper, TRUE);
    stored_symbol_clear(state);
}

static void set_hri(Printer *printer, const Call *call)
{
    ((Gs1 *)call->state)->stored.hri = call->arg[0] ? (Hri){HRI_BELOW, call->arg[0] - 1} : (Hri){0};
}

static void store_linear(Printer *printer, const Call *call)
{
    store_bars(printer, call, call->arg[0]);
}

static void store_upper(Printer *printer, const Call *call)
{
    if (stored_symbol_take_data(printer, call, ((Gs1 *)call->state)->upper))
        options_of(call)->cc_c = call->arg[0] == 66;
}

static const Command composite_commands[] = {
    {"GS ( k <52 67>", "n:2-8", N_("Set the composite module"), stored_symbol_set_module, BLOCK},
    {"GS ( k <52 71>", "dots16", N_("Limit the width of an Expanded Stacked composite"),
     set_max_width, BLOCK},
    {"GS ( k <52 72>", "n:none|font_A|font_B", N_("Select the text of composites"), set_hri, BLOCK},
    {"GS ( k <52 80 48 48>", "type:65-77 ...", N_("Store the bars of a composite"), store_linear,
     BLOCK},
    {"GS ( k <52 80 48 49>", "type:65-66 ...", N_("Store the 2D part of a composite"), store_upper,
     BLOCK},
    {"GS ( k <52 81>", "m:48", N_("Print the stored composite"), stored_symbol_print, BLOCK},
    {"GS ( k <52 82>", "m:48", N_("Send the size of the stored composite"), stored_symbol_send_size,
     BLOCK},
    {0},
};

const Family composite_family = {"Composite symbols", composite_commands, sizeof(Gs1),
                                 init_composite, clear_composite};

/* Bixolon stores both parts at once: the bars, and perhaps | and the 2D part. */
static Symbol *encode_bixolon(Printer *printer, const StoredSymbol *stored, int room,
                              GError **error)
{
    const Gs1 *gs1 = (const Gs1 *)stored;
    const GString *data = stored->data;
    size_t split = strcspn(data->str, "|");
    g_autoptr(GString) linear = g_string_new_len(data->str, split);
    g_autoptr(GString) upper = split + 1 < data->len
                                   ? g_string_new_len(data->str + split + 1, data->len - split - 1)
                                   : NULL;

    Gs1Options options = gs1->options;
    options.module_width = stored->module;
    if (options.kind == GS1_128)
        options.bar_height = gs1->gs1_128_height * options.module_height;
    return gs1_encode(linear, upper, options, error);
}

static void init_bixolon(Printer *printer, void *state)
{
    static const SymbolKind kind = {"DataBar", encode_bixolon, .module = 2, .least_module = 1,
                                    .most_data = 212};
    Gs1 *gs1 = state;
    stored_symbol_init(&gs1->stored, &kind);
    gs1->options = (Gs1Options){GS1_DATABAR, .module_height = 2, .separator = 2};
    gs1->gs1_128_height = 32;
}

static void select_type(Printer *printer, const Call *call)
{
    static const Gs1Kind kinds[] = {
        [50] = GS1_DATABAR,
        GS1_DATABAR_TRUNCATED,
        GS1_DATABAR_STACKED,
        GS1_DATABAR_STACKED_OMNI,
        [56] = GS1_UPC_A,
        GS1_UPC_E,
        GS1_EAN13,
        GS1_EAN8,
        GS1_128,
        GS1_128,
    };
    options_of(call)->kind = kinds[call->arg[0]];
    options_of(call)->cc_c = call->arg[0] == 61;
}

static void set_module_sides(Printer *printer, const Call *call)
{
    Gs1 *gs1 = call->state;
    gs1->options.module_height = call->arg[0];
    gs1->stored.module = call->arg[1];
}

static void set_bar_height(Printer *printer, const Call *call)
{
    ((Gs1 *)call->state)->gs1_128_height = call->arg[0];
}

static void set_separator(Printer *printer, const Call *call)
{
    options_of(call)->separator = call->arg[0];
}

static const Command bixolon_commands[] = {
    {"GS ( k <52 65>", "type:50-53,56-61", N_("Select the DataBar type"), select_type, BLOCK},
    {"GS ( k <52 66>", "height:1-8 width:1-8", N_("Set the DataBar module"), set_module_sides,
     BLOCK | LENGTH_MAY_BE_SHORT},
    /* The manual's example sends this, and nothing says what it does. */
    {"GS ( k <52 67>", "n", N_("Set an undocumented DataBar option"), NULL, BLOCK},
    {"GS ( k <52 68>", "n:1-255", N_("Set the height of GS1-128 bars"), set_bar_height, BLOCK},
    {"GS ( k <52 70>", "n:1-2", N_("Set the height of a composite's separator"), set_separator,
     BLOCK},
    {"GS ( k <52 80>", "m:48 ...", N_("Store the data of a DataBar"), stored_symbol_store, BLOCK},
    {"GS ( k <52 81>", "m:48", N_("Print the stored DataBar"), stored_symbol_print, BLOCK},
    {0},
};

const Family bixolon_databar_family = {"DataBar", bixolon_commands, sizeof(Gs1), init_bixolon,
                                       stored_symbol_clear};
