#include "gui/paper/paper-view.h"

#include "gui/panels/sharing.h"
#include "gui/paper/pointer.h"
#include "gui/paper/ruler.h"
#include "gui/widgets/copy-label.h"

struct _PlatenPaperView {
    AdwBin parent;

    PlatenDesk *desk;
    PlatenMonitor *monitor;
    int64_t first; /* the first receipt that the strip was given */
    bool ruler;

    GtkStack *stack;
    PlatenStrip *strip;
    AdwStatusPage *welcome;
    GtkBox *addresses;
    GtkWidget *sample;
    int leader; /* the rows of blank paper that a printer starts with */
};

G_DEFINE_FINAL_TYPE(PlatenPaperView, platen_paper_view, ADW_TYPE_BIN)

static bool same_links(const GArray *a, const GArray *b)
{
    for (unsigned i = 0; i < MIN(a->len, b->len); i++) {
        if (g_array_index(a, LinkInfo, i).id != g_array_index(b, LinkInfo, i).id)
            return false;
    }
    return a->len == b->len;
}

static void list_addresses(PlatenPaperView *self, const GArray *links)
{
    clear_box(self->addresses);
    for (unsigned i = 0; i < links->len; i++) {
        const LinkInfo *link = &g_array_index(links, LinkInfo, i);
        if (link->kind->leads_out)
            continue;
        GtkWidget *kind = g_object_new(GTK_TYPE_LABEL, "label", translated(link->kind->label),
                                       "xalign", 0.0, NULL);
        gtk_widget_add_css_class(kind, "caption-heading");
        gtk_box_append(self->addresses, kind);
        g_auto(GStrv) addresses = addresses_to_type(link);
        for (char **address = addresses; *address; address++)
            gtk_box_append(self->addresses, platen_copy_label_new(*address));
        if (!*addresses)
            gtk_box_append(self->addresses, platen_copy_label_new(link->address));
    }
}

static void show_paper(PlatenPaperView *self)
{
    const Snapshot *now = platen_monitor_now(self->monitor);
    Range receipts = platen_desk_receipts(self->desk);
    if (receipts.first < self->first)
        platen_strip_clear(self->strip);
    self->first = receipts.first;
    platen_strip_update(self->strip, platen_monitor_history(self->monitor),
                        (Range){receipts.first, now->history.receipts.end}, now->uncut);
    bool used = !range_is_empty(receipts) || now->uncut->height > self->leader;
    gtk_stack_set_visible_child_name(self->stack, used ? "paper" : "empty");
}

static bool is_following(PlatenPaperView *self)
{
    gboolean following;
    g_object_get(self->strip, "following", &following, NULL);
    return following;
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenPaperView *self = owner;
    if (!before || !same_links(now->links, before->links))
        list_addresses(self, now->links);
    if (!before || now->status.online != before->status.online)
        adw_status_page_set_title(self->welcome, now->status.online ? _("Ready to Print")
                                                                    : _("Nothing Printed Yet"));
    if (log_changed(now, before, LOG_DIAGNOSTICS))
        gtk_widget_queue_draw(GTK_WIDGET(self->strip));
    if (!paper_changed(now, before))
        return;

    if (history_restarted(now, before))
        platen_strip_clear(self->strip);
    if (history_restarted(now, before) || model_changed(now, before))
        self->leader = now->uncut->height;
    show_paper(self);
    if (is_following(self))
        platen_desk_take(self->desk, NEWEST_RECEIPT);
}

static void on_desk_changed(PlatenPaperView *self)
{
    if (platen_desk_receipts(self->desk).first != self->first)
        show_paper(self);
    platen_strip_mark_number(self->strip, platen_desk_in_hand(self->desk));
}

static void on_cleared(PlatenPaperView *self)
{
    self->leader = platen_monitor_now(self->monitor)->uncut->height;
    platen_strip_clear(self->strip);
    show_paper(self);
    /* A field that kept the focus would take Ctrl+Z for itself. */
    gtk_widget_grab_focus(self->sample);
}

static void on_scrolled(PlatenPaperView *self)
{
    PaperPoint middle = {NEWEST_RECEIPT};
    if (!is_following(self))
        platen_strip_to_paper(self->strip,
                              GRAPHENE_POINT_INIT(0, gtk_widget_get_height(GTK_WIDGET(self)) / 3.0),
                              &middle);
    platen_desk_take(self->desk, middle.receipt);
}

static void on_jump_to_end(PlatenPaperView *self)
{
    platen_desk_turn_to(self->desk, NEWEST_RECEIPT);
    gtk_widget_grab_focus(GTK_WIDGET(self->strip));
}

/* Scrolling takes up whichever receipt comes into view, so these end by taking the right one. */

static void on_turned(PlatenPaperView *self, int64_t index)
{
    if (index == NEWEST_RECEIPT)
        g_object_set(self->strip, "following", TRUE, NULL);
    else
        platen_strip_turn_to(self->strip, index);
    platen_desk_take(self->desk, index);
}

static void on_selected(PlatenPaperView *self, Picker picker)
{
    const Spot *spot = platen_desk_selection(self->desk);
    if (spot && picker != PICKED_ON_PAPER && spot->place.receipt != NO_RECEIPT) {
        platen_strip_reveal(self->strip, spot->place);
        platen_desk_take(self->desk, spot->place.receipt);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self->strip));
}

static void on_painted(PlatenPaperView *self, GtkSnapshot *snapshot)
{
    if (self->ruler)
        ruler_draw(self->strip, snapshot, platen_monitor_now(self->monitor)->model,
                   platen_desk_in_hand(self->desk));
}

void platen_paper_view_attach(PlatenPaperView *self, PlatenDesk *desk)
{
    self->desk = desk;
    self->monitor = platen_desk_monitor(desk);
    pointer_attach(self->strip, desk);
    connect_swapped(desk, "changed", on_desk_changed, self);
    connect_swapped(desk, "cleared", on_cleared, self);
    connect_swapped(desk, "turned", on_turned, self);
    connect_swapped(desk, "selected", on_selected, self);
    connect_swapped(self->strip, "scrolled", on_scrolled, self);
    g_signal_connect_object(self->strip, "painted", G_CALLBACK(on_painted), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    /* The stack hands the focus on to the strip when there is paper. */
    gtk_widget_grab_focus(self->sample);
    platen_monitor_watch(self->monitor, update, self);
}

PlatenStrip *platen_paper_view_strip(PlatenPaperView *self)
{
    return self->strip;
}

static void get_property(GObject *object, unsigned id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, PLATEN_PAPER_VIEW(object)->ruler);
}

static void set_property(GObject *object, unsigned id, const GValue *value, GParamSpec *spec)
{
    PlatenPaperView *self = PLATEN_PAPER_VIEW(object);
    self->ruler = g_value_get_boolean(value);
    gtk_widget_queue_draw(GTK_WIDGET(self->strip));
}

static void platen_paper_view_class_init(PlatenPaperViewClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    g_object_class_install_property(
        object_class, 1, g_param_spec_boolean("ruler", NULL, NULL, FALSE, G_PARAM_READWRITE));

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PLATEN_TYPE_STRIP);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("paper-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperView, stack);
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperView, strip);
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperView, welcome);
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperView, addresses);
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperView, sample);
    gtk_widget_class_bind_template_callback(widget_class, on_jump_to_end);
}

static void platen_paper_view_init(PlatenPaperView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
