#include "gui/paper/pointer.h"

#include <math.h>

#include "gui/actions/receipt-actions.h"
#include "gui/paper/highlights.h"
#include "gui/paper/markers.h"
#include "gui/widgets/util.h"
#include "gui/wording.h"

#define MAX_IN_TOOLTIP 4

typedef struct {
    PlatenStrip *strip;
    PlatenDesk *desk;
    PlatenMonitor *monitor;
    Markers *markers;
    Place hovered;
    GtkWidget *menu; /* made when it is first wanted */
} Pointer;

static Spot *spot_under(Pointer *self, graphene_point_t point)
{
    PaperPoint dot;
    if (!platen_strip_to_paper(self->strip, point, &dot))
        return NULL;
    return spot_at_dot(self->monitor, dot.receipt, (int)floor(dot.x), (int)floor(dot.y));
}

static void hover(Pointer *self, Place place)
{
    if (memcmp(&place, &self->hovered, sizeof place) != 0)
        gtk_widget_queue_draw(GTK_WIDGET(self->strip));
    self->hovered = place;
}

static void on_left(Pointer *self)
{
    hover(self, (Place){NO_RECEIPT});
    g_signal_emit_by_name(self->strip, "pointed", NULL);
}

static void on_moved(Pointer *self, double x, double y)
{
    graphene_point_t point = {(float)x, (float)y};
    g_autoptr(Spot) spot = spot_under(self, point);
    hover(self, spot ? spot->place : (Place){NO_RECEIPT});
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->strip),
                                    markers_at(self->markers, point) ? "pointer" : NULL);
    PaperPoint dot;
    bool on_paper = platen_strip_to_paper(self->strip, point, &dot);
    g_signal_emit_by_name(self->strip, "pointed", on_paper ? &dot : NULL);
}

static void take_receipt_under(Pointer *self, graphene_point_t point)
{
    PaperPoint dot;
    gtk_widget_grab_focus(GTK_WIDGET(self->strip));
    if (platen_strip_to_paper(self->strip, point, &dot))
        platen_desk_take(self->desk, dot.receipt);
}

/* Each click on a sign goes on to the next command that has a diagnostic there. */
static int64_t next_offset(const GPtrArray *diagnostics, const Spot *selection)
{
    bool passed = false;
    for (unsigned i = 0; selection && i < diagnostics->len; i++) {
        const LogRow *row = diagnostics->pdata[i];
        if (range_has(selection->bytes, row->offset))
            passed = true;
        else if (passed)
            return row->offset;
    }
    return ((const LogRow *)diagnostics->pdata[0])->offset;
}

static void on_clicked(Pointer *self, int presses, double x, double y)
{
    graphene_point_t point = {(float)x, (float)y};
    take_receipt_under(self, point);
    const GPtrArray *diagnostics = markers_at(self->markers, point);
    if (diagnostics)
        platen_desk_select_offset(self->desk,
                                  next_offset(diagnostics, platen_desk_selection(self->desk)),
                                  PICKED_ON_PAPER);
    else
        platen_desk_select(self->desk, spot_under(self, point), PICKED_ON_PAPER);
}

static void show_menu(Pointer *self, int x, int y)
{
    if (!self->menu) {
        g_autoptr(GMenuModel) model = receipt_menu_new();
        self->menu = gtk_popover_menu_new_from_model(model);
        gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
        gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
        gtk_widget_set_parent(self->menu, GTK_WIDGET(self->strip));
    }
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){x, y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_menu_clicked(Pointer *self, int presses, double x, double y)
{
    take_receipt_under(self, GRAPHENE_POINT_INIT(x, y));
    show_menu(self, (int)x, (int)y);
}

static gboolean on_key(Pointer *self, unsigned key, unsigned code, GdkModifierType held)
{
    GtkWidget *strip = GTK_WIDGET(self->strip);
    if (key != GDK_KEY_Menu && !(key == GDK_KEY_F10 && held & GDK_SHIFT_MASK))
        return GDK_EVENT_PROPAGATE;
    show_menu(self, gtk_widget_get_width(strip) / 2, gtk_widget_get_height(strip) / 3);
    return GDK_EVENT_STOP;
}

static gboolean on_tooltip(Pointer *self, int x, int y, gboolean by_key, GtkTooltip *tooltip)
{
    const GPtrArray *diagnostics = markers_at(self->markers, GRAPHENE_POINT_INIT(x, y));
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned i = 0; diagnostics && i < MIN(diagnostics->len, MAX_IN_TOOLTIP); i++) {
        g_autofree char *message = printer_words(((const LogRow *)diagnostics->pdata[i])->text);
        g_string_append_printf(text, "%s%s", i ? "\n\n" : "", message);
    }
    gtk_tooltip_set_text(tooltip, text->str);
    return diagnostics != NULL;
}

static void on_painted(Pointer *self, GtkSnapshot *snapshot)
{
    highlight_place(self->strip, snapshot, self->hovered, TINT_HOVERED);
    const Spot *selection = platen_desk_selection(self->desk);
    if (selection)
        highlight_spot(self->strip, snapshot, self->monitor, selection);
    markers_draw(self->markers, self->strip, snapshot, self->monitor);
}

static void on_destroyed(Pointer *self)
{
    g_signal_handlers_disconnect_by_data(self->strip, self);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
}

static void pointer_free(void *data)
{
    markers_free(((Pointer *)data)->markers);
    g_free(data);
}

static void listen_to(Pointer *self, void *controller, const char *signal, GCallback handler)
{
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self->strip), controller);
}

void pointer_attach(PlatenStrip *strip, PlatenDesk *desk)
{
    Pointer *self = g_new(Pointer, 1);
    *self = (Pointer){strip, desk, platen_desk_monitor(desk), markers_new(), {NO_RECEIPT}};
    g_object_set_data_full(G_OBJECT(strip), "pointer", self, pointer_free);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_left), self);
    listen_to(self, motion, "motion", G_CALLBACK(on_moved));
    listen_to(self, gtk_gesture_click_new(), "released", G_CALLBACK(on_clicked));
    listen_to(self, g_object_new(GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL),
              "pressed", G_CALLBACK(on_menu_clicked));
    listen_to(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));

    gtk_widget_set_has_tooltip(GTK_WIDGET(strip), TRUE);
    g_signal_connect_swapped(strip, "query-tooltip", G_CALLBACK(on_tooltip), self);
    g_signal_connect_swapped(strip, "painted", G_CALLBACK(on_painted), self);
    g_signal_connect_swapped(strip, "scrolled", G_CALLBACK(on_left), self);
    g_signal_connect_swapped(strip, "destroy", G_CALLBACK(on_destroyed), self);
}
