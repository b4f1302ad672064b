#include "gui/paper/paper-bar.h"

#include <math.h>

#include "export/look.h"
#include "gui/actions/receipt-actions.h"
#include "gui/paper/ruler.h"
#include "gui/paper/zoom.h"

struct _PlatenPaperBar {
    GtkBox parent;

    PlatenDesk *desk;
    PlatenStrip *strip;
    PaperPoint pointed; /* on NO_RECEIPT if the pointer is not over paper */
    double wheel;       /* turned with Ctrl since the last step of zoom */

    GtkMenuButton *receipt, *zoom;
    GtkInscription *pointer;
};

G_DEFINE_FINAL_TYPE(PlatenPaperBar, platen_paper_bar, GTK_TYPE_BOX)

static void show_in_hand(PlatenPaperBar *self)
{
    int64_t index = platen_desk_in_hand(self->desk);
    gtk_widget_set_visible(GTK_WIDGET(self), index != NO_RECEIPT);
    g_autofree char *label = g_strdup_printf(_("Receipt %'lld of %'lld"), (long long)index + 1,
                                             (long long)platen_desk_receipts(self->desk).end);
    gtk_menu_button_set_label(self->receipt, label);
}

static void show_zoom(PlatenPaperBar *self)
{
    double zoom;
    g_object_get(self->strip, "zoom", &zoom, NULL);
    g_autofree char *label = zoom_label(zoom);
    gtk_menu_button_set_label(self->zoom, label);
}

static char *describe_dot(PlatenPaperBar *self, PaperPoint dot)
{
    const Stock *stock = &platen_strip_sheet(self->strip, dot.receipt)->stock;
    int x = (int)floor(dot.x), y = (int)floor(dot.y);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "x %d  y %d", x, y);
    int column = column_dots(platen_monitor_now(platen_desk_monitor(self->desk))->model, stock);
    if (column > 0 && x >= 0 && x < stock->width)
        g_string_append_printf(text, " · %s %d", _("col"), x / column + 1);
    g_string_append_printf(text, " · %.1f × %.1f %s", dots_to_mm(x, stock->dpi_x),
                           dots_to_mm(y, stock->dpi_y), _("mm"));
    return g_string_free(text, FALSE);
}

static void on_pointed(PlatenPaperBar *self, const PaperPoint *dot)
{
    self->pointed = dot ? *dot : (PaperPoint){NO_RECEIPT};
    g_autofree char *text = dot ? describe_dot(self, *dot) : NULL;
    gtk_inscription_set_text(self->pointer, text);
}

/* `place` stays still if it is in view. Otherwise the start of the lines does. */
static void step_zoom(PlatenPaperBar *self, bool in, PaperPoint place)
{
    GtkWidget *strip = GTK_WIDGET(self->strip);
    graphene_point_t pivot;
    if (!platen_strip_from_paper(self->strip, place, &pivot) ||
        !gtk_widget_contains(strip, pivot.x, pivot.y))
        pivot = GRAPHENE_POINT_INIT(0, gtk_widget_get_height(strip) / 2.0F);
    else if (in)
        g_object_set(strip, "following", FALSE, NULL);
    platen_strip_zoom_about(self->strip, zoom_step(platen_strip_pixels_per_dot(self->strip), in),
                            pivot);
}

static void on_zoom_step(GSimpleAction *action, GVariant *in, void *data)
{
    PlatenPaperBar *self = data;
    const Spot *spot = platen_desk_selection(self->desk);
    Place place = spot ? spot->place : (Place){NO_RECEIPT};
    step_zoom(self, g_variant_get_boolean(in),
              (PaperPoint){place.receipt, place.box.x, place.box.y});
}

static gboolean on_wheel(PlatenPaperBar *self, double dx, double dy, GtkEventController *wheel)
{
    if (!(gtk_event_controller_get_current_event_state(wheel) & GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    bool notched = gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(wheel)) ==
                   GDK_SCROLL_UNIT_WHEEL;
    self->wheel += notched ? dy : dy / 30;
    if (fabs(self->wheel) >= 1) {
        step_zoom(self, self->wheel < 0, self->pointed);
        self->wheel = 0;
    }
    return GDK_EVENT_STOP;
}

void platen_paper_bar_attach(PlatenPaperBar *self, PlatenDesk *desk, PlatenStrip *strip,
                             GActionMap *actions)
{
    static const GActionEntry entries[] = {{"zoom-step", on_zoom_step, "b"}};

    self->desk = desk;
    self->strip = strip;
    self->pointed.receipt = NO_RECEIPT;
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
    add_property_action(actions, "zoom", strip, "zoom");

    GtkEventController *wheel =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    connect_swapped(wheel, "scroll", on_wheel, self);
    gtk_widget_add_controller(GTK_WIDGET(strip), wheel);
    connect_swapped(strip, "pointed", on_pointed, self);
    connect_swapped(strip, "notify::zoom", show_zoom, self);
    connect_swapped(desk, "changed", show_in_hand, self);
    show_zoom(self);
    show_in_hand(self);
}

static void platen_paper_bar_class_init(PlatenPaperBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("paper-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperBar, receipt);
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperBar, zoom);
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperBar, pointer);
}

static void platen_paper_bar_init(PlatenPaperBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GMenuModel) menu = receipt_menu_new();
    gtk_menu_button_set_menu_model(self->receipt, menu);
}
