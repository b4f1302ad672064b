#include "gui/spot.h"

/* The receipt among whose bytes `offset` is. */
static int64_t receipt_taking(PlatenMonitor *monitor, int64_t offset)
{
    Range range = platen_monitor_now(monitor)->history.receipts;
    while (range.first < range.end) {
        int64_t middle = range.first + (range.end - range.first) / 2;
        g_autoptr(Receipt) receipt = platen_monitor_receipt(monitor, middle);
        if (receipt && offset < receipt_bytes(receipt).end)
            range.end = middle;
        else
            range.first = middle + 1;
    }
    g_autoptr(Receipt) found = platen_monitor_receipt(monitor, range.first);
    return found && offset >= found->offset ? range.first : NO_RECEIPT;
}

static const Item *item_at(const Receipt *receipt, int64_t position)
{
    bool exists = position >= 0 && position < receipt->items->len;
    return exists ? &g_array_index(receipt->items, Item, position) : NULL;
}

/* How many items were made wholly of bytes before `offset`. */
static int64_t count_before(const Receipt *receipt, int64_t offset)
{
    Range range = {0, receipt->items->len};
    while (range.first < range.end) {
        int64_t middle = range.first + (range.end - range.first) / 2;
        if (item_bytes(item_at(receipt, middle)).end <= offset)
            range.first = middle + 1;
        else
            range.end = middle;
    }
    return range.first;
}

/* Between the items either side of bytes that printed nothing. */
static Box caret_for(const Receipt *receipt, Range bytes, const Item *before, const Item *after)
{
    if (bytes.end == receipt_bytes(receipt).end)
        return (Box){0, receipt->height, receipt->stock.width, 0};
    bool ends_line = before && (!after || (item_bytes(before).end == bytes.first &&
                                           !share_a_line(before->box, after->box)));
    if (ends_line)
        return (Box){before->box.x + before->box.width, before->box.y, 0, before->box.height};
    if (after)
        return (Box){after->box.x, after->box.y, 0, after->box.height};
    return (Box){0, receipt->height / 2, receipt->stock.width, 0};
}

static bool find_print(Spot *spot, int64_t index, Receipt *receipt)
{
    const Item *item = item_at(receipt, count_before(receipt, spot->bytes.first));
    if (!item || !range_overlaps(item_bytes(item), spot->bytes))
        return false;
    *spot = (Spot){spot->bytes, {index, item->box}, receipt_ref(receipt), item};
    return true;
}

static Spot *spot_of_bytes(PlatenMonitor *monitor, int64_t index, Range bytes)
{
    Spot *spot = g_new(Spot, 1);
    *spot = (Spot){bytes, {NO_RECEIPT}};
    g_autoptr(Receipt) receipt = platen_monitor_receipt(monitor, index);
    if (!receipt || find_print(spot, index, receipt))
        return spot;
    /* What had not reached the cutter at the cut is on the next receipt. */
    g_autoptr(Receipt) next = platen_monitor_receipt(monitor, index + 1);
    if (next && find_print(spot, index + 1, next))
        return spot;

    int64_t count = count_before(receipt, bytes.first);
    spot->place = (Place){
        index, caret_for(receipt, bytes, item_at(receipt, count - 1), item_at(receipt, count))};
    return spot;
}

static Range command_bytes(PlatenMonitor *monitor, int64_t offset)
{
    g_autoptr(GArray) steps = platen_monitor_step_at(monitor, offset);
    if (steps->len == 0)
        return (Range){offset, offset + 1};
    const TraceStep *step = &g_array_index(steps, TraceStep, 0);
    return (Range){step->offset, step->offset + step->length};
}

Spot *spot_of_command(PlatenMonitor *monitor, int64_t offset)
{
    return spot_of_bytes(monitor, receipt_taking(monitor, offset), command_bytes(monitor, offset));
}

Place place_of_byte(PlatenMonitor *monitor, int64_t index, int64_t offset)
{
    g_autoptr(Spot) spot = spot_of_bytes(monitor, index, (Range){offset, offset + 1});
    return spot->place;
}

Spot *spot_at_dot(PlatenMonitor *monitor, int64_t index, int x, int y)
{
    g_autoptr(Receipt) receipt = platen_monitor_receipt(monitor, index);
    for (unsigned i = receipt ? receipt->items->len : 0; i-- > 0;) {
        const Item *item = item_at(receipt, i);
        if (box_is_empty(box_intersect(item->box, (Box){x, y, 1, 1})))
            continue;
        Spot *spot = g_new(Spot, 1);
        *spot = (Spot){item_bytes(item), {index, item->box}, g_steal_pointer(&receipt), item};
        return spot;
    }
    return NULL;
}

void spot_free(Spot *spot)
{
    g_clear_pointer(&spot->receipt, receipt_unref);
    g_free(spot);
}
