#include "core/commands/stored-symbol.h"

/* Of encoding, in rows. */
#define WORK_OF_SYMBOL 400
#define WORK_OF_DATA_BYTE 16
#define MODULES_IN_ROW 4

/* The reasons are the numbers that the size reply gives. */
typedef enum {
    PRINTABLE = 0,
    BAD_DATA = 1001,
    NO_DATA = 1006,
    MID_LINE = 2001,
    TOO_LARGE = 2002,
} Verdict;

void stored_symbol_init(StoredSymbol *stored, const SymbolKind *kind)
{
    *stored = (StoredSymbol){kind, g_string_new(NULL), kind->module};
}

void stored_symbol_clear(void *state)
{
    g_string_free(((StoredSymbol *)state)->data, TRUE);
}

void stored_symbol_set_module(Printer *printer, const Call *call)
{
    StoredSymbol *stored = call->state;
    stored->module = call->arg[0] ? call->arg[0] : stored->kind->module;
}

bool stored_symbol_take_data(Printer *printer, const Call *call, GString *area)
{
    StoredSymbol *stored = call->state;
    const SymbolKind *kind = stored->kind;
    if (call->size == 0 || call->size > kind->most_data) {
        reject(printer, "%s takes 1 to %zu bytes of data, not %zu", kind->name, kind->most_data,
               call->size);
        return false;
    }
    stored->stored_at = printer->interpreter.origin.offset;
    stored->stored_on_row = printer->head.planned;
    g_string_truncate(area, 0);
    g_string_append_len(area, (const char *)call->data, call->size);
    return true;
}

void stored_symbol_store(Printer *printer, const Call *call)
{
    stored_symbol_take_data(printer, call, ((StoredSymbol *)call->state)->data);
}

static int64_t work_of_encoding(const StoredSymbol *stored, const Symbol *symbol)
{
    int64_t modules = 0;
    if (symbol && stored->module)
        modules = symbol->dots->width / stored->module * (symbol->dots->height / stored->module);
    return WORK_OF_SYMBOL + WORK_OF_DATA_BYTE * stored->data->len + modules / MODULES_IN_ROW;
}

static Symbol *encode(Printer *printer, const StoredSymbol *stored, GError **error)
{
    if (stored->data->len == 0)
        return symbol_refuse(error,
                             "%s has no data stored; send function 80 first, and after any "
                             "ESC @",
                             stored->kind->name);
    Symbol *symbol =
        stored->kind->encode(printer, stored, symbol_room(printer, (SymbolPlace){0}), error);
    allowance_spend(printer, work_of_encoding(stored, symbol));
    return symbol;
}

static bool is_too_wide(const Printer *printer, const Symbol *symbol)
{
    return symbol->dots->width > symbol_room(printer, (SymbolPlace){0});
}

static bool is_too_tall(const Printer *printer, const Symbol *symbol)
{
    return printer->page && symbol->dots->height > page_depth(printer->page);
}

static void advise_on_width(Printer *printer, const StoredSymbol *stored, int width)
{
    const SymbolKind *kind = stored->kind;
    int room = symbol_room(printer, (SymbolPlace){0});
    int module = stored->module * room / width;
    if (!kind->module)
        diagnose_too_wide(printer, kind->name, width, room,
                          N_("its size is fixed, so give it more room"));
    else if (module >= kind->least_module)
        diagnose_too_wide(printer, kind->name, width, room, N_("set its module to %d"), module);
    else
        diagnose_too_wide(
            printer, kind->name, width, room,
            N_("no module is small enough, so send less data or choose a narrower shape"));
}

bool stored_symbol_try_print(Printer *printer, const StoredSymbol *stored)
{
    if (!block_may_print(printer))
        return false;

    g_autoptr(GError) error = NULL;
    g_autoptr(Symbol) symbol = encode(printer, stored, &error);
    if (!symbol) {
        diagnose_symbol_error(printer, error, N_("Nothing was printed"));
    } else if (is_too_wide(printer, symbol)) {
        advise_on_width(printer, stored, symbol->dots->width);
    } else if (is_too_tall(printer, symbol)) {
        diagnose(printer, DIAG_SYMBOL_TOO_WIDE,
                 "%s is %d dots tall and the page's area %d, so nothing was printed; enlarge the "
                 "area with ESC W",
                 stored->kind->name, symbol->dots->height, page_depth(printer->page));
    } else {
        bool is_fresh = !printer->page && stored->stored_on_row == printer->head.planned;
        int64_t since = is_fresh ? printer->interpreter.origin.offset - stored->stored_at : 0;
        print_symbol(printer, symbol, (SymbolPlace){.bytes_before = since}, stored->hri);
        return true;
    }
    return false;
}

void stored_symbol_print(Printer *printer, const Call *call)
{
    stored_symbol_try_print(printer, call->state);
}

static Verdict judge(const Printer *printer, const StoredSymbol *stored, const Symbol *symbol)
{
    if (!symbol)
        return stored->data->len ? BAD_DATA : NO_DATA;
    if (!printer->page && !line_is_empty(printer->line))
        return MID_LINE;
    return is_too_wide(printer, symbol) || is_too_tall(printer, symbol) ? TOO_LARGE : PRINTABLE;
}

void stored_symbol_send_size(Printer *printer, const Call *call)
{
    const StoredSymbol *stored = call->state;
    const SymbolKind *kind = stored->kind;
    g_autoptr(Symbol) symbol = encode(printer, stored, NULL);
    int width = symbol ? symbol->dots->width : 0;
    int height = symbol ? symbol->dots->height + hri_height(printer, stored->hri) : 0;
    Verdict verdict = judge(printer, stored, symbol);

    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%c%d\x1F%d\x1F%c\x1F%d", kind->reply_id, width, height, '1',
                    verdict != PRINTABLE);
    if (kind->reply_has_reason)
        g_string_append_printf(text, "%04d", verdict);
    reply_block(printer, "\x37", text->str,
                verdict == PRINTABLE ? N_("%s is %d by %d dots, and can be printed")
                                     : N_("%s is %d by %d dots, and cannot be printed"),
                kind->name, width, height);
}
