#include "gui/paper/layout.h"

static Sheet *nth(const Layout *layout, unsigned position)
{
    return &g_array_index(layout->sheets, Sheet, position);
}

static int64_t top_after(const Sheet *sheet)
{
    return sheet->top + sheet->height + sheet_gap(sheet);
}

void layout_init(Layout *layout)
{
    *layout = (Layout){.sheets = g_array_new(FALSE, FALSE, sizeof(Sheet)), .zoom = 1};
}

void layout_finish(Layout *layout)
{
    g_array_unref(layout->sheets);
}

void layout_clear(Layout *layout)
{
    g_array_set_size(layout->sheets, 0);
    layout->first = 0;
    layout->widest = 0;
}

static void append(Layout *layout, const Receipt *receipt)
{
    Sheet sheet = {receipt->stock, receipt->height, CUT_FULL, receipt->cut};
    if (layout->sheets->len > 0) {
        const Sheet *before = nth(layout, layout->sheets->len - 1);
        sheet.top_end = before->bottom_end;
        sheet.top = top_after(before);
    } else {
        layout->widest = 0;
    }
    sheet_measure(&sheet, 1);
    layout->widest = MAX(layout->widest, sheet.width);
    sheet_measure(&sheet, layout->zoom);
    g_array_append_val(layout->sheets, sheet);
}

static void forget_before(Layout *layout, int64_t index)
{
    if (index <= layout->first)
        return;
    g_array_remove_range(layout->sheets, 0, MIN(index - layout->first, layout->sheets->len));
    layout->first = index;
}

void layout_update(Layout *layout, History *history, Range receipts, const Receipt *uncut)
{
    if (layout->sheets->len > 0)
        g_array_set_size(layout->sheets, layout->sheets->len - 1);
    forget_before(layout, receipts.first);

    Range wanted = {layout->first + layout->sheets->len, receipts.end};
    g_autoptr(GPtrArray) fresh = history_receipts(history, wanted);
    /* In a flood, some may have given way since `receipts` was read. */
    if (fresh->len < wanted.end - wanted.first)
        forget_before(layout, wanted.end - fresh->len);
    for (unsigned i = 0; i < fresh->len; i++)
        append(layout, fresh->pdata[i]);
    append(layout, uncut);
}

void layout_set_zoom(Layout *layout, double zoom)
{
    layout->zoom = zoom;
    for (unsigned i = 0; i < layout->sheets->len; i++) {
        nth(layout, i)->top = i > 0 ? top_after(nth(layout, i - 1)) : 0;
        sheet_measure(nth(layout, i), zoom);
    }
}

int64_t layout_last(const Layout *layout)
{
    return layout->first + layout->sheets->len - 1;
}

const Sheet *layout_sheet(const Layout *layout, int64_t index)
{
    if (index < layout->first || index > layout_last(layout))
        return NULL;
    return nth(layout, index - layout->first);
}

int64_t layout_index_at(const Layout *layout, double y)
{
    unsigned low = 0, high = layout->sheets->len;
    while (high - low > 1) {
        unsigned middle = (low + high) / 2;
        if ((double)nth(layout, middle)->top <= y)
            low = middle;
        else
            high = middle;
    }
    return layout->first + low;
}

Range layout_span(const Layout *layout)
{
    if (layout->sheets->len == 0)
        return (Range){0, 0};
    return (Range){nth(layout, 0)->top, top_after(nth(layout, layout->sheets->len - 1))};
}
