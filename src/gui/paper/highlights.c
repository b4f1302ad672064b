#include "gui/paper/highlights.h"

#define PADDING 2.0F
#define CARET_REACH 1.5F

/* The paper is light in either style, so these do not follow it. */
static const struct {
    GdkRGBA fill, edge;
    float edge_width;
} tints[] = {
    [TINT_HOVERED] = {{0.21F, 0.52F, 0.89F, 0.06F}, {0.21F, 0.52F, 0.89F, 0.45F}, 1},
    [TINT_AFFECTED] = {{0.21F, 0.52F, 0.89F, 0.13F}},
    [TINT_SELECTED] = {{0.21F, 0.52F, 0.89F, 0.2F}, {0.11F, 0.44F, 0.85F, 1}, 2},
    [TINT_FOUND] = {{0.96F, 0.83F, 0.18F, 0.35F}},
    [TINT_FOUND_NOW] = {{1, 0.64F, 0.28F, 0.3F}, {0.9F, 0.38F, 0, 1}, 2},
};

void highlight_place(PlatenStrip *strip, GtkSnapshot *snapshot, Place place, Tint tint)
{
    graphene_rect_t area;
    if (!platen_strip_area_of(strip, place, &area))
        return;
    float reach = box_is_empty(place.box) ? CARET_REACH : PADDING;
    graphene_rect_inset(&area, -reach, -reach);
    graphene_rect_round_extents(&area, &area);
    /* Cut down to the view, since a picture can be longer than a renderer's coordinates reach. */
    GtkWidget *widget = GTK_WIDGET(strip);
    graphene_rect_t view = GRAPHENE_RECT_INIT(-8, -8, gtk_widget_get_width(widget) + 16,
                                              gtk_widget_get_height(widget) + 16);
    if (!graphene_rect_intersection(&area, &view, &area))
        return;

    GskRoundedRect outline;
    gsk_rounded_rect_init_from_rect(&outline, &area, reach);
    gtk_snapshot_append_color(snapshot, &tints[tint].fill, &area);
    float width = tints[tint].edge_width;
    GdkRGBA edge = tints[tint].edge;
    if (width > 0)
        gtk_snapshot_append_border(snapshot, &outline, (float[]){width, width, width, width},
                                   (GdkRGBA[]){edge, edge, edge, edge});
}

static bool has_mode_from(const Item *item, Range bytes)
{
    for (Mode mode = 0; mode < N_MODES; mode++) {
        if (mode_applies(mode, item) && range_has(bytes, item->modes.set_at[mode]))
            return true;
    }
    return false;
}

void highlight_spot(PlatenStrip *strip, GtkSnapshot *snapshot, PlatenMonitor *monitor,
                    const Spot *spot)
{
    Range in_view = platen_strip_in_view(strip);
    for (int64_t index = in_view.first; index < in_view.end; index++) {
        g_autoptr(Receipt) receipt = platen_monitor_receipt(monitor, index);
        for (unsigned i = 0; receipt && i < receipt->items->len; i++) {
            const Item *item = &g_array_index(receipt->items, Item, i);
            bool is_own =
                index == spot->place.receipt && !memcmp(&item->box, &spot->place.box, sizeof(Box));
            if (!is_own && range_overlaps(item_bytes(item), spot->bytes))
                highlight_place(strip, snapshot, (Place){index, item->box}, TINT_SELECTED);
            else if (!spot->item && has_mode_from(item, spot->bytes))
                highlight_place(strip, snapshot, (Place){index, item->box}, TINT_AFFECTED);
        }
    }
    highlight_place(strip, snapshot, spot->place, TINT_SELECTED);
}
