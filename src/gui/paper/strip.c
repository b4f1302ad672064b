#include "gui/paper/strip.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

#include "gui/paper/layout.h"
#include "gui/paper/tiles.h"
#include "gui/paper/zoom.h"

#define SIDE_ROOM 16
#define HEAD_ROOM 64 /* above the first sheet: it clears the ruler, and holds a caption */
#define CAPTION_GAP 10

struct _PlatenStrip {
    GtkWidget parent;

    History *history;
    Receipt *uncut;
    Layout layout;
    Tiles *tiles;

    GtkAdjustment *adjustments[2]; /* by GtkOrientation */
    GtkScrollablePolicy policies[2];
    int width; /* when the adjustments were last set */
    double zoom;
    graphene_point_t pivot; /* from the middle of the view: what stays still in the next zoom */
    int64_t marked;         /* the receipt whose number stands out */
    bool following;
    bool placing; /* the adjustments are being moved by us, not by the user */
};

G_DEFINE_FINAL_TYPE_WITH_CODE(PlatenStrip, platen_strip, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
    PROP_ZOOM = 1,
    PROP_FOLLOWING,
    PROP_HADJUSTMENT,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY,
};

/* Geometry. Across, the strip's coordinates count from the paper's centre line. */

static double scrolled(PlatenStrip *self, GtkOrientation orientation)
{
    GtkAdjustment *adjustment = self->adjustments[orientation];
    return adjustment ? round(gtk_adjustment_get_value(adjustment)) : 0;
}

static double sheet_x(PlatenStrip *self, const Sheet *sheet)
{
    return -floor(sheet->width / 2.0) - scrolled(self, GTK_ORIENTATION_HORIZONTAL);
}

static double sheet_y(PlatenStrip *self, const Sheet *sheet)
{
    return (double)sheet->top - scrolled(self, GTK_ORIENTATION_VERTICAL);
}

bool platen_strip_to_paper(PlatenStrip *self, graphene_point_t point, PaperPoint *place)
{
    int64_t index =
        layout_index_at(&self->layout, point.y + scrolled(self, GTK_ORIENTATION_VERTICAL));
    const Sheet *sheet = layout_sheet(&self->layout, index);
    if (!sheet)
        return false;

    double x = point.x - sheet_x(self, sheet), y = point.y - sheet_y(self, sheet);
    *place = (PaperPoint){index, (x - sheet->margin) / sheet->scale.x, y / sheet->scale.y};
    return x >= 0 && x < sheet->width && y >= 0 && y < sheet->height;
}

bool platen_strip_from_paper(PlatenStrip *self, PaperPoint place, graphene_point_t *point)
{
    const Sheet *sheet = layout_sheet(&self->layout, place.receipt);
    if (!sheet)
        return false;
    point->x = (float)(sheet_x(self, sheet) + sheet->margin + place.x * sheet->scale.x);
    point->y = (float)(sheet_y(self, sheet) + place.y * sheet->scale.y);
    return true;
}

bool platen_strip_area_of(PlatenStrip *self, Place place, graphene_rect_t *area)
{
    Box box = place.box;
    if (!platen_strip_from_paper(self, (PaperPoint){place.receipt, box.x, box.y}, &area->origin))
        return false;
    Scale scale = layout_sheet(&self->layout, place.receipt)->scale;
    area->size = GRAPHENE_SIZE_INIT(box.width * scale.x, box.height * scale.y);
    return true;
}

Range platen_strip_in_view(PlatenStrip *self)
{
    double top = scrolled(self, GTK_ORIENTATION_VERTICAL);
    double bottom = top + gtk_widget_get_height(GTK_WIDGET(self));
    int64_t last = layout_index_at(&self->layout, bottom + SHEET_BLEED);
    return (Range){layout_index_at(&self->layout, top - SHEET_BLEED),
                   MIN(last, layout_last(&self->layout)) + 1};
}

const Sheet *platen_strip_sheet(PlatenStrip *self, int64_t receipt)
{
    return layout_sheet(&self->layout, receipt);
}

/* Scrolling. */

static void set_following(PlatenStrip *self, bool following)
{
    if (self->following == following)
        return;
    self->following = following;
    gtk_widget_queue_resize(GTK_WIDGET(self));
    g_object_notify(G_OBJECT(self), "following");
}

static bool is_at_end(GtkAdjustment *adjustment)
{
    double end = gtk_adjustment_get_upper(adjustment) - gtk_adjustment_get_page_size(adjustment);
    return gtk_adjustment_get_value(adjustment) >= end - 1;
}

static void on_scrolled(PlatenStrip *self, GtkAdjustment *adjustment)
{
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (self->placing || adjustment != self->adjustments[GTK_ORIENTATION_VERTICAL])
        return;
    set_following(self, is_at_end(adjustment));
    g_signal_emit_by_name(self, "scrolled");
}

static void set_adjustment(PlatenStrip *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
    if (self->adjustments[orientation])
        g_signal_handlers_disconnect_by_data(self->adjustments[orientation], self);
    g_clear_object(&self->adjustments[orientation]);
    if (!adjustment)
        return;
    self->adjustments[orientation] = g_object_ref_sink(adjustment);
    g_signal_connect_swapped(adjustment, "value-changed", G_CALLBACK(on_scrolled), self);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void configure(PlatenStrip *self, GtkOrientation orientation, double value, double lower,
                      double upper, int page)
{
    if (self->adjustments[orientation])
        gtk_adjustment_configure(self->adjustments[orientation], value, lower, upper, page * 0.1,
                                 page * 0.9, page);
}

/* Where the view's top left corner must be for `place` to be in its middle. */
static void view_around(PlatenStrip *self, PaperPoint place, double *left, double *top)
{
    const Sheet *sheet = layout_sheet(&self->layout, place.receipt);
    if (!sheet)
        return;
    *left = sheet->margin + place.x * sheet->scale.x -
            (sheet->width + gtk_widget_get_width(GTK_WIDGET(self))) / 2.0;
    *top = (double)sheet->top + place.y * sheet->scale.y -
           gtk_widget_get_height(GTK_WIDGET(self)) / 2.0;
}

void platen_strip_scroll_to(PlatenStrip *self, PaperPoint place)
{
    double left = scrolled(self, GTK_ORIENTATION_HORIZONTAL);
    double top = scrolled(self, GTK_ORIENTATION_VERTICAL);
    view_around(self, place, &left, &top);
    gtk_adjustment_set_value(self->adjustments[GTK_ORIENTATION_HORIZONTAL], left);
    gtk_adjustment_set_value(self->adjustments[GTK_ORIENTATION_VERTICAL], top);
}

void platen_strip_reveal(PlatenStrip *self, Place place)
{
    graphene_rect_t area;
    if (!platen_strip_area_of(self, place, &area))
        return;
    float height = (float)gtk_widget_get_height(GTK_WIDGET(self));
    area.size.height = MIN(area.size.height, height / 2);
    if (area.origin.y >= HEAD_ROOM && area.origin.y + area.size.height <= height &&
        area.origin.x >= 0 && area.origin.x < (float)gtk_widget_get_width(GTK_WIDGET(self)))
        return;
    double rows = area.size.height / layout_sheet(&self->layout, place.receipt)->scale.y;
    platen_strip_scroll_to(self, (PaperPoint){place.receipt, place.box.x, place.box.y + rows / 2});
}

void platen_strip_turn_to(PlatenStrip *self, int64_t receipt)
{
    const Sheet *sheet = layout_sheet(&self->layout, receipt);
    if (sheet)
        gtk_adjustment_set_value(self->adjustments[GTK_ORIENTATION_VERTICAL],
                                 (double)sheet->top - HEAD_ROOM);
}

static double zoom_for(PlatenStrip *self, int width)
{
    double fit = (width - 2.0 * SIDE_ROOM) / MAX(self->layout.widest, 1);
    return zoom_resolve(self->zoom, fit, GTK_WIDGET(self),
                        self->uncut ? &self->uncut->stock : NULL);
}

double platen_strip_pixels_per_dot(PlatenStrip *self)
{
    return zoom_for(self, self->width);
}

void platen_strip_zoom_about(PlatenStrip *self, double zoom, graphene_point_t point)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->pivot = GRAPHENE_POINT_INIT(point.x - gtk_widget_get_width(widget) / 2.0F,
                                      point.y - gtk_widget_get_height(widget) / 2.0F);
    g_object_set(self, "zoom", zoom, NULL);
}

/* Changes ask for this with queue_resize(). After a mere queue_allocate(), moving the scroll bar
 * from here leaves GTK 4.8 to skip the next layout. */
static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    PlatenStrip *self = PLATEN_STRIP(widget);
    /* What was in the middle stays there, through a change of width or of zoom. */
    double left =
        scrolled(self, GTK_ORIENTATION_HORIZONTAL) + floor(self->width / 2.0) - floor(width / 2.0);
    double top = scrolled(self, GTK_ORIENTATION_VERTICAL);
    double zoom = zoom_for(self, width);
    if (zoom != self->layout.zoom) {
        PaperPoint still = {.receipt = NO_RECEIPT};
        platen_strip_to_paper(
            self,
            GRAPHENE_POINT_INIT(self->width / 2.0F + self->pivot.x, height / 2.0F + self->pivot.y),
            &still);
        layout_set_zoom(&self->layout, zoom);
        view_around(self, still, &left, &top);
        left -= self->pivot.x;
        top -= self->pivot.y;
    }
    self->pivot = (graphene_point_t){0};

    double across = MAX(floor(self->layout.widest * zoom) + 2 * SIDE_ROOM, width);
    Range span = layout_span(&self->layout);
    double end = (double)span.end, start = MIN((double)span.first - HEAD_ROOM, end - height);
    self->width = width;
    self->placing = true;
    configure(self, GTK_ORIENTATION_HORIZONTAL, left, -floor(across / 2), ceil(across / 2), width);
    configure(self, GTK_ORIENTATION_VERTICAL, self->following ? end - height : top, start, end,
              height);
    self->placing = false;
    for (GtkWidget *menu = gtk_widget_get_first_child(widget); menu;
         menu = gtk_widget_get_next_sibling(menu))
        gtk_popover_present(GTK_POPOVER(menu));
}

/* Painting. */

/* `point` is the bottom of the caption, and `align` the share of it that lies left of that. */
static void draw_caption(PlatenStrip *self, GtkSnapshot *snapshot, const char *text,
                         graphene_point_t point, float align, const GdkRGBA *colour)
{
    g_autoptr(PangoLayout) caption = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);
    int width, height;
    pango_layout_get_pixel_size(caption, &width, &height);
    point.x = roundf(point.x - (float)width * align);
    point.y -= (float)height;
    if (point.x < 2)
        return;

    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &point);
    gtk_snapshot_append_layout(snapshot, caption, colour);
    gtk_snapshot_restore(snapshot);
}

static void draw_captions(PlatenStrip *self, GtkSnapshot *snapshot, int64_t index, bool dark)
{
    const Sheet *sheet = layout_sheet(&self->layout, index);
    float x = (float)sheet_x(self, sheet), y = (float)sheet_y(self, sheet);
    if (y < -HEAD_ROOM)
        return;

    GdkRGBA dim = {dark, dark, dark, 0.55F};
    GdkRGBA blue = dark ? (GdkRGBA){0.47F, 0.68F, 0.93F, 1} : (GdkRGBA){0.1F, 0.37F, 0.71F, 1};
    if (index < layout_last(&self->layout)) {
        g_autofree char *number = g_strdup_printf("%" G_GINT64_FORMAT, index + 1);
        draw_caption(self, snapshot, number, GRAPHENE_POINT_INIT(x - CAPTION_GAP, y + 20), 1,
                     index == self->marked ? &blue : &dim);
    }
    if (index == self->layout.first && index > 0 &&
        index <= history_extent(self->history).receipts.first) {
        g_autofree char *text =
            g_strdup_printf(ngettext("%'lu earlier receipt is no longer kept",
                                     "%'lu earlier receipts are no longer kept", index),
                            (unsigned long)index);
        graphene_point_t above = {x + (float)sheet->width / 2, y - 2 * CAPTION_GAP};
        draw_caption(self, snapshot, text, above, 0.5F, &dim);
    }
}

static void draw_sheet(PlatenStrip *self, GtkSnapshot *snapshot, int64_t index, Look look)
{
    const Sheet *sheet = layout_sheet(&self->layout, index);
    g_autoptr(Receipt) receipt = index == layout_last(&self->layout)
                                     ? receipt_ref(self->uncut)
                                     : history_receipt(self->history, index);
    if (!receipt)
        return;
    Box view = {(int)-sheet_x(self, sheet), (int)-sheet_y(self, sheet),
                gtk_widget_get_width(GTK_WIDGET(self)), gtk_widget_get_height(GTK_WIDGET(self))};
    tiles_draw(self->tiles, snapshot, sheet, receipt, view, look);
    draw_captions(self, snapshot, index, look.dark);
}

static void snapshot_strip(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PlatenStrip *self = PLATEN_STRIP(widget);
    Look look = {gtk_widget_get_scale_factor(widget),
                 adw_style_manager_get_dark(adw_style_manager_get_default()),
                 GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(gtk_widget_get_native(widget)))};
    Range in_view = platen_strip_in_view(self);
    for (int64_t index = in_view.first; index < in_view.end; index++)
        draw_sheet(self, snapshot, index, look);
    tiles_end_frame(self->tiles);
    g_signal_emit_by_name(self, "painted", snapshot);
}

/* The paper. */

void platen_strip_update(PlatenStrip *self, History *history, Range receipts, Receipt *uncut)
{
    /* A zoom can end there with no scrolling. */
    GtkAdjustment *down = self->adjustments[GTK_ORIENTATION_VERTICAL];
    if (down && is_at_end(down))
        set_following(self, true);
    self->history = history;
    receipt_ref(uncut);
    g_clear_pointer(&self->uncut, receipt_unref);
    self->uncut = uncut;
    layout_update(&self->layout, history, receipts, uncut);
    gtk_widget_queue_resize(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void platen_strip_mark_number(PlatenStrip *self, int64_t receipt)
{
    self->marked = receipt;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void platen_strip_clear(PlatenStrip *self)
{
    layout_clear(&self->layout);
    set_following(self, true);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

/* The object. */

static void get_property(GObject *object, unsigned id, GValue *value, GParamSpec *spec)
{
    PlatenStrip *self = PLATEN_STRIP(object);
    if (id == PROP_ZOOM)
        g_value_set_double(value, self->zoom);
    else if (id == PROP_FOLLOWING)
        g_value_set_boolean(value, self->following);
    else if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        g_value_set_object(value, self->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, self->policies[id - PROP_HSCROLL_POLICY]);
}

static void set_property(GObject *object, unsigned id, const GValue *value, GParamSpec *spec)
{
    PlatenStrip *self = PLATEN_STRIP(object);
    if (id == PROP_ZOOM)
        self->zoom = g_value_get_double(value);
    else if (id == PROP_FOLLOWING)
        set_following(self, g_value_get_boolean(value));
    else if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        set_adjustment(self, id - PROP_HADJUSTMENT, g_value_get_object(value));
    else
        self->policies[id - PROP_HSCROLL_POLICY] = g_value_get_enum(value);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void finalize(GObject *object)
{
    PlatenStrip *self = PLATEN_STRIP(object);
    set_adjustment(self, GTK_ORIENTATION_HORIZONTAL, NULL);
    set_adjustment(self, GTK_ORIENTATION_VERTICAL, NULL);
    g_clear_pointer(&self->uncut, receipt_unref);
    layout_finish(&self->layout);
    tiles_free(self->tiles);
    G_OBJECT_CLASS(platen_strip_parent_class)->finalize(object);
}

/* The scrolled window sees to Page Up, Home and the like, but wants Ctrl with the arrows. */
static gboolean on_arrow_key(GtkWidget *widget, GVariant *arguments, void *unused)
{
    GtkOrientation orientation;
    int steps;
    g_variant_get(arguments, "(ii)", &orientation, &steps);
    GtkAdjustment *adjustment = PLATEN_STRIP(widget)->adjustments[orientation];
    gtk_adjustment_set_value(adjustment, gtk_adjustment_get_value(adjustment) +
                                             steps * gtk_adjustment_get_step_increment(adjustment));
    return TRUE;
}

static void bind_arrow_keys(GtkWidgetClass *class, GtkOrientation orientation, unsigned back,
                            unsigned forward)
{
    gtk_widget_class_add_binding(class, back, 0, on_arrow_key, "(ii)", orientation, -1);
    gtk_widget_class_add_binding(class, forward, 0, on_arrow_key, "(ii)", orientation, 1);
}

static void platen_strip_class_init(PlatenStripClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->finalize = finalize;

    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
    g_object_class_install_property(
        object_class, PROP_ZOOM,
        g_param_spec_double("zoom", NULL, NULL, ZOOM_ACTUAL_SIZE, MAX_ZOOM, ZOOM_BEST_FIT, flags));
    g_object_class_install_property(
        object_class, PROP_FOLLOWING,
        g_param_spec_boolean("following", NULL, NULL, TRUE, flags | G_PARAM_EXPLICIT_NOTIFY));
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
    g_signal_new("painted", PLATEN_TYPE_STRIP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    g_signal_new("pointed", PLATEN_TYPE_STRIP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    g_signal_new("scrolled", PLATEN_TYPE_STRIP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->size_allocate = size_allocate;
    widget_class->snapshot = snapshot_strip;
    gtk_widget_class_set_css_name(widget_class, "strip");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    bind_arrow_keys(widget_class, GTK_ORIENTATION_VERTICAL, GDK_KEY_Up, GDK_KEY_Down);
    bind_arrow_keys(widget_class, GTK_ORIENTATION_HORIZONTAL, GDK_KEY_Left, GDK_KEY_Right);
}

static void platen_strip_init(PlatenStrip *self)
{
    layout_init(&self->layout);
    self->tiles = tiles_new();
    self->following = true;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
