#include "gui/paper/markers.h"

#include <math.h>

#define RADIUS 9.0F

typedef struct {
    graphene_point_t centre;
    GPtrArray *diagnostics; /* of LogRow */
    unsigned warnings;
} Sign;

struct Markers {
    GArray *signs; /* of Sign */
};

static void clear_sign(void *sign)
{
    g_ptr_array_unref(((Sign *)sign)->diagnostics);
}

Markers *markers_new(void)
{
    Markers *markers = g_new(Markers, 1);
    markers->signs = g_array_new(FALSE, FALSE, sizeof(Sign));
    g_array_set_clear_func(markers->signs, clear_sign);
    return markers;
}

void markers_free(Markers *markers)
{
    g_array_unref(markers->signs);
    g_free(markers);
}

static Sign *sign_near(const Markers *markers, graphene_point_t point, float distance)
{
    for (unsigned i = markers->signs->len; i-- > 0;) {
        Sign *sign = &g_array_index(markers->signs, Sign, i);
        if (graphene_point_distance(&sign->centre, &point, NULL, NULL) <= distance)
            return sign;
    }
    return NULL;
}

const GPtrArray *markers_at(const Markers *markers, graphene_point_t point)
{
    const Sign *sign = sign_near(markers, point, RADIUS + 3);
    return sign ? sign->diagnostics : NULL;
}

static void add_sign(Markers *markers, PlatenStrip *strip, Place place, LogRow *diagnostic)
{
    graphene_rect_t line;
    place.box.x = 0;
    if (!platen_strip_area_of(strip, place, &line))
        return;
    float margin = (float)platen_strip_sheet(strip, place.receipt)->margin;
    graphene_point_t centre = {roundf(MAX(line.origin.x - MAX(margin / 2, RADIUS + 2), RADIUS)),
                               roundf(line.origin.y + MIN(line.size.height / 2, 3 * RADIUS))};
    if (centre.y < -RADIUS || centre.y > (float)gtk_widget_get_height(GTK_WIDGET(strip)) + RADIUS)
        return;

    if (!sign_near(markers, centre, 2 * RADIUS)) {
        Sign first = {centre, g_ptr_array_new_with_free_func((GDestroyNotify)log_row_unref)};
        g_array_append_val(markers->signs, first);
    }
    Sign *sign = sign_near(markers, centre, 2 * RADIUS);
    g_ptr_array_insert(sign->diagnostics,
                       diagnostic_is_warning(diagnostic->kind) ? (int)sign->warnings++ : -1,
                       log_row_ref(diagnostic));
}

/* "!" on orange for a warning, and "i" on grey for a note. */
static void draw_sign(GtkSnapshot *snapshot, const Sign *sign)
{
    bool warning = sign->warnings > 0;
    float x = sign->centre.x, y = sign->centre.y;
    graphene_rect_t square = GRAPHENE_RECT_INIT(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS);
    GskRoundedRect disc;
    gtk_snapshot_push_rounded_clip(snapshot,
                                   gsk_rounded_rect_init_from_rect(&disc, &square, RADIUS));
    gtk_snapshot_append_color(
        snapshot, warning ? &(GdkRGBA){0.9F, 0.38F, 0, 1} : &(GdkRGBA){0.6F, 0.6F, 0.59F, 1},
        &square);
    gtk_snapshot_pop(snapshot);

    GdkRGBA white = {1, 1, 1, 1};
    gtk_snapshot_append_color(snapshot, &white,
                              &GRAPHENE_RECT_INIT(x - 1, warning ? y - 5 : y - 1, 2, 6));
    gtk_snapshot_append_color(snapshot, &white,
                              &GRAPHENE_RECT_INIT(x - 1, warning ? y + 3 : y - 5, 2, 2));
}

void markers_draw(Markers *markers, PlatenStrip *strip, GtkSnapshot *snapshot,
                  PlatenMonitor *monitor)
{
    g_array_set_size(markers->signs, 0);
    g_autoptr(GPtrArray) diagnostics =
        history_log(platen_monitor_history(monitor), LOG_DIAGNOSTICS, &(uint64_t){0});
    Range in_view = platen_strip_in_view(strip);
    /* From the one before, whose last bytes may have printed on the first in view. */
    for (int64_t index = in_view.first - 1; index < in_view.end; index++) {
        g_autoptr(Receipt) receipt = platen_monitor_receipt(monitor, index);
        for (unsigned i = 0; receipt && i < diagnostics->len; i++) {
            LogRow *row = diagnostics->pdata[i];
            if (range_has(receipt_bytes(receipt), row->offset))
                add_sign(markers, strip, place_of_byte(monitor, index, row->offset), row);
        }
    }
    for (unsigned i = 0; i < markers->signs->len; i++)
        draw_sign(snapshot, &g_array_index(markers->signs, Sign, i));
}
