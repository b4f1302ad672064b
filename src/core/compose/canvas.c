#include "core/compose/canvas.h"

Canvas *canvas_new(int width, int height)
{
    Canvas *canvas = g_new(Canvas, 1);
    *canvas = (Canvas){.width = width, .height = height, .items = item_array_new()};
    return canvas;
}

void canvas_free(Canvas *canvas)
{
    for (Ink ink = 0; ink < N_INKS; ink++)
        bitmap_free(canvas->inks[ink]);
    g_array_unref(canvas->items);
    g_free(canvas);
}

Bitmap *canvas_ink(Canvas *canvas, Ink ink)
{
    if (!canvas->inks[ink])
        canvas->inks[ink] = bitmap_new(canvas->width, canvas->height);
    return canvas->inks[ink];
}

void canvas_add_item(Canvas *canvas, Item item)
{
    g_array_append_val(canvas->items, item);
}

void canvas_draw(Canvas *target, const Canvas *source, int x, int y)
{
    for (Ink ink = 0; ink < N_INKS; ink++)
        if (source->inks[ink])
            bitmap_draw(canvas_ink(target, ink), source->inks[ink], x, y);

    for (unsigned i = 0; i < source->items->len; i++) {
        Item item = g_array_index(source->items, Item, i);
        item.box.x += x;
        item.box.y += y;
        item.box = box_intersect(item.box, (Box){0, 0, target->width, target->height});
        if (!box_is_empty(item.box))
            canvas_add_item(target, item_copy(&item));
    }
}

static bool holds_middle(Box box, Box thing)
{
    return !box_is_empty(
        box_intersect(box, (Box){thing.x + thing.width / 2, thing.y + thing.height / 2, 1, 1}));
}

/* Makes spaces of the characters in the box, and returns whether any others are left. */
static bool erase_characters(const Canvas *canvas, Item *item, Box box)
{
    Box run = box_turn(item->box, canvas->width, canvas->height, 4 - item->turn);
    box = box_turn(box, canvas->width, canvas->height, 4 - item->turn);
    int columns = 0;
    for (const char *at = item->text; *at; at = g_utf8_next_char(at))
        columns += character_columns(g_utf8_get_char(at));

    GString *text = g_string_new(NULL);
    Box cell = {run.x, run.y, 0, run.height};
    bool erased = false, kept = false;
    for (const char *at = item->text; *at; at = g_utf8_next_char(at)) {
        int span = character_columns(g_utf8_get_char(at));
        if (span > 0) {
            cell.x += cell.width;
            cell.width = run.width * span / columns;
            erased = holds_middle(box, cell);
            kept |= !erased;
        }
        if (erased)
            g_string_append_len(text, "  ", span);
        else
            g_string_append_unichar(text, g_utf8_get_char(at));
    }
    g_free(item->text);
    item->text = g_string_free(text, FALSE);
    return kept;
}

void canvas_erase(Canvas *canvas, Box box)
{
    for (Ink ink = 0; ink < N_INKS; ink++)
        if (canvas->inks[ink])
            bitmap_erase(canvas->inks[ink], box);

    for (unsigned i = canvas->items->len; i-- > 0;) {
        Item *item = &g_array_index(canvas->items, Item, i);
        if (box_is_empty(box_intersect(item->box, box)))
            continue;
        if (item->kind == ITEM_TEXT ? !erase_characters(canvas, item, box)
                                    : holds_middle(box, item->box))
            g_array_remove_index(canvas->items, i);
    }
}

Canvas *canvas_turn(Canvas *canvas, int clockwise_quarters)
{
    if (clockwise_quarters % 4 == 0)
        return canvas;

    for (Ink ink = 0; ink < N_INKS; ink++) {
        g_autoptr(Bitmap) upright = canvas->inks[ink];
        if (upright)
            canvas->inks[ink] = bitmap_turn(upright, clockwise_quarters);
    }
    for (unsigned i = 0; i < canvas->items->len; i++) {
        Item *item = &g_array_index(canvas->items, Item, i);
        item->box = box_turn(item->box, canvas->width, canvas->height, clockwise_quarters);
        item->turn = (item->turn + clockwise_quarters) % 4;
    }
    if (clockwise_quarters % 2) {
        int width = canvas->width;
        canvas->width = canvas->height;
        canvas->height = width;
    }
    return canvas;
}
