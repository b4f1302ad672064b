#include "gui/panels/banner.h"

#include "gui/wording.h"

/* How long a wait that is normal in mid-job must last to be worth a word. */
#define PATIENCE_MS 1000

struct _PlatenBanner {
    AdwBin parent;

    GtkRevealer *revealer;
    GtkWidget *bar;
    GtkLabel *label;
    GtkButton *button;
    unsigned patience;
};

G_DEFINE_FINAL_TYPE(PlatenBanner, platen_banner, ADW_TYPE_BIN)

static void reveal(void *data)
{
    PlatenBanner *self = data;
    self->patience = 0;
    gtk_revealer_set_reveal_child(self->revealer, TRUE);
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenBanner *self = owner;
    Holdup holdup = holdup_of(now);
    bool stuck = holdup.text && before && now->status.offset == before->status.offset &&
                 g_str_equal(holdup.text, gtk_label_get_text(self->label));
    if (holdup.text) {
        label_take(self->label, holdup.text);
        gtk_button_set_label(self->button, holdup.remedy);
        gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(self->button), holdup.action);
        set_css_class(self->bar, "fault", holdup.fault);
    }
    if (stuck && (self->patience || gtk_revealer_get_reveal_child(self->revealer)))
        return;

    g_clear_handle_id(&self->patience, g_source_remove);
    gtk_revealer_set_reveal_child(self->revealer, holdup.remedy && !holdup.passing);
    if (holdup.passing)
        self->patience = g_timeout_add_once(PATIENCE_MS, reveal, self);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&PLATEN_BANNER(object)->patience, g_source_remove);
    G_OBJECT_CLASS(platen_banner_parent_class)->dispose(object);
}

void platen_banner_attach(PlatenBanner *self, PlatenMonitor *monitor)
{
    platen_monitor_watch(monitor, update, self);
}

static void platen_banner_class_init(PlatenBannerClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("banner.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenBanner, revealer);
    gtk_widget_class_bind_template_child(widget_class, PlatenBanner, bar);
    gtk_widget_class_bind_template_child(widget_class, PlatenBanner, label);
    gtk_widget_class_bind_template_child(widget_class, PlatenBanner, button);
}

static void platen_banner_init(PlatenBanner *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
