#include "core/commands/symbol-printing.h"

#include <string.h>

int symbol_room(const Printer *printer, SymbolPlace place)
{
    return MAX(place.fixed ? print_area_width(printer) - place.indent : room_in_line(printer), 0);
}

static const Face *hri_face(const Printer *printer, Hri hri)
{
    return printer->dialect->fonts[MIN(hri.font, printer->dialect->n_fonts - 1)];
}

int hri_height(const Printer *printer, Hri hri)
{
    int lines = !!(hri.sides & HRI_ABOVE) + !!(hri.sides & HRI_BELOW);
    return lines * hri_face(printer, hri)->height;
}

static void draw_symbol(Printer *printer, Canvas *block, const Symbol *symbol, int y)
{
    const Bitmap *dots = symbol->dots;
    Box box = {(block->width - dots->width) / 2, y, dots->width, dots->height};
    bitmap_draw(canvas_ink(block, ink_on_paper(printer, printer->modes.ink)), dots, box.x, box.y);

    Item item = new_item(printer, ITEM_SYMBOL, box);
    item.text = g_strdup(symbol->type);
    item.data = g_bytes_new(symbol->data->str, symbol->data->len);
    canvas_add_item(block, item);
}

/* HRI that is wider than its bars widens the block, as far as there is room. */
static Canvas *compose(Printer *printer, const Symbol *symbol, Hri hri, int room)
{
    g_autoptr(Canvas) text =
        hri.sides ? render_text(printer, hri_face(printer, hri), symbol->hri->str) : NULL;
    int width = MAX(symbol->dots->width, text ? MIN(text->width, room) : 0);
    Canvas *block = canvas_new(width, symbol->dots->height + hri_height(printer, hri));

    bool above = text && hri.sides & HRI_ABOVE;
    if (above)
        canvas_draw(block, text, (width - text->width) / 2, 0);
    draw_symbol(printer, block, symbol, above ? text->height : 0);
    if (text && hri.sides & HRI_BELOW)
        canvas_draw(block, text, (width - text->width) / 2, block->height - text->height);
    return block;
}

void print_symbol(Printer *printer, const Symbol *symbol, SymbolPlace place, Hri hri)
{
    int room = symbol_room(printer, place);
    Canvas *block = compose(printer, symbol, hri, room);
    for (unsigned i = 0; i < block->items->len; i++) {
        Item *item = &g_array_index(block->items, Item, i);
        item->offset -= place.bytes_before;
        item->length += place.bytes_before;
    }
    /* An indent is that of the bars, which wider HRI overhangs. */
    int indent = MAX(place.indent - (block->width - symbol->dots->width) / 2, 0);
    Placement placement = {
        .placed = place.fixed,
        .x = indent + (room - block->width) * (int)place.align / 2,
        .hanging = hri_height(printer, (Hri){hri.sides & HRI_BELOW, hri.font}),
    };
    print_block(printer, block, placement);
    if (symbol->flaw)
        diagnose(printer, DIAG_BAD_SYMBOL_DATA, "%s", symbol->flaw);
}

void diagnose_symbol_error(Printer *printer, const GError *error, const char *consequence)
{
    diagnose(printer,
             error->code == SYMBOL_ERROR_TOO_WIDE ? DIAG_SYMBOL_TOO_WIDE : DIAG_BAD_SYMBOL_DATA,
             "%s: %s", consequence, error->message);
}

void diagnose_too_wide(Printer *printer, const char *name, int width, int room, const char *advice,
                       ...)
{
    va_list arguments;
    va_start(arguments, advice);
    g_autofree char *cure = g_strdup_vprintf(advice, arguments);
    va_end(arguments);
    diagnose(printer, DIAG_SYMBOL_TOO_WIDE,
             room == printer->model->stock.width
                 ? N_("%s is %d dots wide and the paper %d, so nothing was printed; %s")
                 : N_("%s is %d dots wide and the room for it %d, so nothing was printed; %s"),
             name, width, room, cure);
}
