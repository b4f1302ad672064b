#include "core/device/paper.h"

#include "core/compose/transcript.h"

/* A picture that streams in reaches the paper in several canvases. */
static bool extend_picture(Paper *paper, const Item *item)
{
    if (paper->items->len == 0 || item->kind != ITEM_PICTURE)
        return false;
    Item *last = &g_array_index(paper->items, Item, paper->items->len - 1);
    if (last->kind != ITEM_PICTURE || last->offset != item->offset ||
        last->box.y + last->box.height != item->box.y)
        return false;
    last->box = box_union(last->box, item->box);
    last->length = item->length;
    return true;
}

/* Reverse feed can put a line above those before it. */
static void sink_new_lines(GArray *lines, unsigned first_new)
{
    TextLine *all = (TextLine *)(void *)lines->data;
    for (unsigned i = first_new; i < lines->len; i++) {
        TextLine line = all[i];
        unsigned place = i;
        for (; place > 0 && all[place - 1].y > line.y; place--)
            all[place] = all[place - 1];
        all[place] = line;
    }
}

void paper_add_items(Paper *paper, const Canvas *canvas, int top)
{
    for (unsigned i = 0; i < canvas->items->len; i++) {
        Item item = g_array_index(canvas->items, Item, i);
        item.box.y += top;
        if (!extend_picture(paper, &item)) {
            item = item_copy(&item);
            g_array_append_val(paper->items, item);
        }
    }
    unsigned first_new = paper->lines->len;
    transcribe(canvas, top, paper->lines);
    sink_new_lines(paper->lines, first_new);
}

void paper_add_blank_line(Paper *paper, int y)
{
    TextLine line = {y, g_strdup("")};
    g_array_append_val(paper->lines, line);
    sink_new_lines(paper->lines, paper->lines->len - 1);
}

int paper_ink_end(const Paper *paper, int from)
{
    if (!paper->has_ink)
        return 0;
    size_t stride = bytes_for_dots(paper->stock.width);
    g_autofree uint8_t *row = g_malloc(stride);
    for (int y = paper->height - 1; y >= from; y--) {
        for (Ink ink = 0; ink <= (paper->has_red ? INK_RED : INK_BLACK); ink++) {
            receipt_read_rows(paper, ink, y, 1, row);
            if (!dots_are_blank(row, stride))
                return y + 1;
        }
    }
    return 0;
}

static void copy_dots_below(const Paper *paper, int y, Paper *rest)
{
    g_autofree uint8_t *row = g_malloc(bytes_for_dots(paper->stock.width));
    int end = paper_ink_end(paper, y);
    for (Ink ink = 0; ink < N_INKS; ink++) {
        for (int from = y; from < end; from++) {
            receipt_read_rows(paper, ink, from, 1, row);
            receipt_print_row(rest, ink, from - y, row);
        }
    }
}

static void move_items_below(Paper *paper, int y, Paper *rest)
{
    g_autoptr(GArray) all = g_steal_pointer(&paper->items);
    g_array_set_clear_func(all, NULL);
    paper->items = item_array_new();
    for (unsigned i = 0; i < all->len; i++) {
        Item item = g_array_index(all, Item, i);
        bool moves = item.box.y >= y;
        item.box.y -= moves ? y : 0;
        g_array_append_val(moves ? rest->items : paper->items, item);
    }
}

static void move_lines_below(Paper *paper, int y, Paper *rest)
{
    unsigned kept = paper->lines->len;
    while (kept > 0 && g_array_index(paper->lines, TextLine, kept - 1).y >= y)
        kept--;
    for (unsigned i = kept; i < paper->lines->len; i++) {
        TextLine *line = &g_array_index(paper->lines, TextLine, i);
        TextLine moved = {line->y - y, g_steal_pointer(&line->text)};
        g_array_append_val(rest->lines, moved);
    }
    g_array_set_size(paper->lines, kept);
}

Paper *paper_split(Paper *paper, int y)
{
    Paper *rest = receipt_new(paper->stock);
    rest->height = paper->height - y;
    copy_dots_below(paper, y, rest);
    move_items_below(paper, y, rest);
    move_lines_below(paper, y, rest);

    paper->height = y;
    if (rest->has_ink)
        paper->has_ink = paper_ink_end(paper, 0) > 0;
    return rest;
}
