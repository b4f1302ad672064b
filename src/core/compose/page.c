#include "core/compose/page.h"

#define MAX_ITEMS_IN_PAGE 4096

Page *page_new(int width, int height)
{
    Page *page = g_new0(Page, 1);
    page->canvas = canvas_new(width, height);
    return page;
}

void page_free(Page *page)
{
    canvas_free(page->canvas);
    g_free(page);
}

int page_line_length(const Page *page)
{
    return page->direction % 2 ? page->area.height : page->area.width;
}

int page_depth(const Page *page)
{
    return page->direction % 2 ? page->area.width : page->area.height;
}

void page_take_in_area(Page *page)
{
    page->bottom = MAX(page->bottom, page->area.y + page->area.height);
}

bool page_lay(Page *page, Canvas *canvas, int x, int y)
{
    g_autoptr(Canvas) whole = canvas;
    if (page->canvas->items->len >= MAX_ITEMS_IN_PAGE)
        return false;

    Box frame = {0, 0, page_line_length(page), page_depth(page)};
    Box seen = box_intersect(frame, (Box){x, y, whole->width, whole->height});
    page_take_in_area(page);
    page->unprinted++;
    if (box_is_empty(seen))
        return true;

    int quarters = (4 - page->direction) % 4;
    g_autoptr(Canvas) part = canvas_new(seen.width, seen.height);
    canvas_draw(part, whole, x - seen.x, y - seen.y);
    part = canvas_turn(part, quarters);
    Box place = box_turn(seen, frame.width, frame.height, quarters);
    canvas_draw(page->canvas, part, page->area.x + place.x, page->area.y + place.y);
    return true;
}

void page_erase_area(Page *page)
{
    canvas_erase(page->canvas, page->area);
    if (page->canvas->items->len == 0)
        page->unprinted = 0;
}

Canvas *page_render(Page *page, int width, int left)
{
    page_take_in_area(page);
    Canvas *copy = canvas_new(width, page->bottom);
    canvas_draw(copy, page->canvas, left, 0);
    page->unprinted = 0;
    return copy;
}
