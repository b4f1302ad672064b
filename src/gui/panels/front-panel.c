#include "gui/panels/front-panel.h"

#include "gui/wording.h"

#define BLINK_MS 500

struct _PlatenFrontPanel {
    GtkBox parent;

    PlatenMonitor *monitor;
    GtkBox *lamps;
    GtkLabel *status;
    GtkWidget *bulbs[MAX_LAMPS];
    unsigned blinker; /* a timer that runs only while a lamp blinks */
    bool blink_lit;
};

G_DEFINE_FINAL_TYPE(PlatenFrontPanel, platen_front_panel, GTK_TYPE_BOX)

static void fit_lamps(PlatenFrontPanel *self, const Model *model)
{
    clear_box(self->lamps);
    for (int i = 0; i < model->n_lamps; i++) {
        const char *label = translated(model->lamps[i].label);
        self->bulbs[i] =
            g_object_new(ADW_TYPE_BIN, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, "name", "lamp",
                         "css-name", "lamp", "halign", GTK_ALIGN_CENTER, NULL);
        gtk_widget_add_css_class(self->bulbs[i], model->lamps[i].colour);
        set_accessible_name(self->bulbs[i], label);

        GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 5);
        gtk_box_append(GTK_BOX(box), self->bulbs[i]);
        gtk_box_append(GTK_BOX(box), gtk_label_new(label));
        gtk_box_append(self->lamps, box);
    }
}

/* Returns whether any blinks. */
static bool light_lamps(PlatenFrontPanel *self, const Snapshot *now)
{
    Conditions conditions = now->status.conditions & CONDITION_POWERED ? now->status.conditions : 0;
    bool any_blinks = false;
    for (int i = 0; i < now->model->n_lamps; i++) {
        bool blinks = conditions & now->model->lamps[i].blinks;
        bool lit = conditions & now->model->lamps[i].lit;
        set_css_class(self->bulbs[i], "lit", blinks ? self->blink_lit : lit);
        const char *state = lit ? _("Lit") : _("Not lit");
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->bulbs[i]),
                                       GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       blinks ? _("Blinking") : state, -1);
        any_blinks |= blinks;
    }
    return any_blinks;
}

static gboolean blink(void *data)
{
    PlatenFrontPanel *self = data;
    self->blink_lit = !self->blink_lit;
    light_lamps(self, platen_monitor_now(self->monitor));
    return G_SOURCE_CONTINUE;
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenFrontPanel *self = owner;
    label_take(self->status, g_strdup(status_label(&now->status)));
    if (model_changed(now, before))
        fit_lamps(self, now->model);
    else if (now->status.conditions == before->status.conditions)
        return;

    if (!self->blinker)
        self->blink_lit = true;
    if (!light_lamps(self, now))
        g_clear_handle_id(&self->blinker, g_source_remove);
    else if (!self->blinker)
        self->blinker = g_timeout_add(BLINK_MS, blink, self);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&PLATEN_FRONT_PANEL(object)->blinker, g_source_remove);
    G_OBJECT_CLASS(platen_front_panel_parent_class)->dispose(object);
}

void platen_front_panel_attach(PlatenFrontPanel *self, PlatenMonitor *monitor)
{
    self->monitor = monitor;
    platen_monitor_watch(monitor, update, self);
}

static void platen_front_panel_class_init(PlatenFrontPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("front-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenFrontPanel, lamps);
    gtk_widget_class_bind_template_child(widget_class, PlatenFrontPanel, status);
}

static void platen_front_panel_init(PlatenFrontPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
