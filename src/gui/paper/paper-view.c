#include "gui/paper/paper-view.h"

#include "gui/paper/strip.h"
#include "gui/widgets/copy-label.h"

struct _PlatenPaperView {
    AdwBin parent;

    PlatenMonitor *monitor;
    GtkStack *stack;
    PlatenStrip *strip;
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
        PlatenCopyLabel *address = g_object_new(PLATEN_TYPE_COPY_LABEL, NULL);
        platen_copy_label_set_text(address, link->address);
        gtk_box_append(self->addresses, GTK_WIDGET(address));
    }
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenPaperView *self = owner;
    if (!before || !same_links(now->links, before->links))
        list_addresses(self, now->links);

    bool restarted = history_restarted(now, before);
    if (restarted)
        platen_strip_clear(self->strip);
    if (restarted || model_changed(now, before))
        self->leader = now->uncut->height;
    else if (now->status.paper_revision == before->status.paper_revision &&
             now->history.receipts.end == before->history.receipts.end)
        return;

    platen_strip_update(self->strip, station_history(platen_monitor_station(self->monitor)),
                        now->history.receipts, now->uncut);
    bool used =
        now->history.receipts.end > 0 || now->uncut->has_ink || now->uncut->height > self->leader;
    gtk_stack_set_visible_child_name(self->stack, used ? "paper" : "empty");
}

static void on_jump_to_end(PlatenPaperView *self)
{
    g_object_set(self->strip, "following", TRUE, NULL);
    gtk_widget_grab_focus(GTK_WIDGET(self->strip));
}

static void on_strip_pressed(PlatenPaperView *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->strip));
}

void platen_paper_view_attach(PlatenPaperView *self, PlatenMonitor *monitor)
{
    self->monitor = monitor;
    /* The stack hands the focus on to the strip when there is paper. */
    gtk_widget_grab_focus(self->sample);
    platen_monitor_watch(monitor, update, self);
}

static void platen_paper_view_class_init(PlatenPaperViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PLATEN_TYPE_STRIP);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("paper-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperView, stack);
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperView, strip);
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperView, addresses);
    gtk_widget_class_bind_template_child(widget_class, PlatenPaperView, sample);
    gtk_widget_class_bind_template_callback(widget_class, on_jump_to_end);
    gtk_widget_class_bind_template_callback(widget_class, on_strip_pressed);
}

static void platen_paper_view_init(PlatenPaperView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
