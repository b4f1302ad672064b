#include "gui/widgets/copy-label.h"

#define TICK_MS 1500

struct _PlatenCopyLabel {
    GtkBox parent;

    GtkLabel *label;
    GtkButton *button;
    unsigned tick_timer;
};

G_DEFINE_FINAL_TYPE(PlatenCopyLabel, platen_copy_label, GTK_TYPE_BOX)

void platen_copy_label_set_text(PlatenCopyLabel *self, const char *text)
{
    gtk_widget_set_visible(GTK_WIDGET(self), text != NULL);
    if (!text || g_str_equal(text, gtk_label_get_text(self->label)))
        return;
    gtk_label_set_text(self->label, text);
    g_autofree char *name = g_strdup_printf(_("Copy %s"), text);
    set_accessible_name(self->button, name);
}

GtkWidget *platen_copy_label_new(const char *text)
{
    PlatenCopyLabel *self = g_object_new(PLATEN_TYPE_COPY_LABEL, NULL);
    platen_copy_label_set_text(self, text);
    return GTK_WIDGET(self);
}

static void remove_tick(void *data)
{
    PlatenCopyLabel *self = data;
    gtk_button_set_icon_name(self->button, "edit-copy-symbolic");
    self->tick_timer = 0;
}

static void on_copy(PlatenCopyLabel *self)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)),
                           gtk_label_get_text(self->label));
    gtk_button_set_icon_name(self->button, "object-select-symbolic");
    g_clear_handle_id(&self->tick_timer, g_source_remove);
    self->tick_timer = g_timeout_add_once(TICK_MS, remove_tick, self);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&PLATEN_COPY_LABEL(object)->tick_timer, g_source_remove);
    G_OBJECT_CLASS(platen_copy_label_parent_class)->dispose(object);
}

static void platen_copy_label_class_init(PlatenCopyLabelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("copy-label.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenCopyLabel, label);
    gtk_widget_class_bind_template_child(widget_class, PlatenCopyLabel, button);
    gtk_widget_class_bind_template_callback(widget_class, on_copy);
}

static void platen_copy_label_init(PlatenCopyLabel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
