#include "gui/widgets/log-list.h"

#include "gui/widgets/log-item.h"

struct _PlatenLogList {
    AdwBin parent;

    GtkStack *stack;
    GtkLabel *placeholder, *omitted;
    GtkWidget *view;
    GListStore *items;
    unsigned follow; /* an idle that will scroll to the end */
};

G_DEFINE_FINAL_TYPE(PlatenLogList, platen_log_list, ADW_TYPE_BIN)

static unsigned length_of(PlatenLogList *self)
{
    return g_list_model_get_n_items(G_LIST_MODEL(self->items));
}

static gboolean scroll_to_end(void *data)
{
    PlatenLogList *self = data;
    if (length_of(self) > 0)
        gtk_widget_activate_action(self->view, "list.scroll-to-item", "u", length_of(self) - 1);
    self->follow = 0;
    return G_SOURCE_REMOVE;
}

void platen_log_list_set_placeholder(PlatenLogList *self, const char *text)
{
    gtk_label_set_text(self->placeholder, text);
}

void platen_log_list_put(PlatenLogList *self, unsigned position, const LogEntry *entry)
{
    g_autoptr(PlatenLogItem) item = g_list_model_get_item(G_LIST_MODEL(self->items), position);
    if (item) {
        platen_log_item_set(item, entry);
        return;
    }
    /* Once for all that are added together, and before the next frame. */
    if (!self->follow &&
        is_scrolled_to_end(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view))))
        self->follow = g_idle_add_full(G_PRIORITY_HIGH_IDLE, scroll_to_end, self, NULL);
    item = g_object_new(PLATEN_TYPE_LOG_ITEM, NULL);
    platen_log_item_set(item, entry);
    g_list_store_append(self->items, item);
    gtk_stack_set_visible_child_name(self->stack, "list");
}

void platen_log_list_remove(PlatenLogList *self, unsigned position, unsigned count)
{
    if (position >= length_of(self) || count == 0)
        return;
    g_list_store_splice(self->items, position, MIN(count, length_of(self) - position), NULL, 0);
    if (length_of(self) == 0)
        gtk_stack_set_visible_child_name(self->stack, "empty");
}

void platen_log_list_set_omitted(PlatenLogList *self, uint64_t count)
{
    gtk_widget_set_visible(GTK_WIDGET(self->omitted), count > 0);
    label_take(self->omitted,
               g_strdup_printf(ngettext("%'lu earlier row is no longer kept",
                                        "%'lu earlier rows are no longer kept", count),
                               (unsigned long)count));
}

static void on_activated(PlatenLogList *self, unsigned position)
{
    g_autoptr(PlatenLogItem) item = g_list_model_get_item(G_LIST_MODEL(self->items), position);
    if (platen_log_item_offset(item) >= 0)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.select", "x",
                                   platen_log_item_offset(item));
}

static gboolean is_set(GObject *list_item, const char *text)
{
    return text && *text;
}

static GStrv as_classes(GObject *list_item, const char *style)
{
    return g_strdupv((char *[]){(char *)style, NULL});
}

static gboolean move_focus(GtkWidget *widget, GtkDirectionType direction)
{
    return !is_tabbing_from(PLATEN_LOG_LIST(widget)->view, direction) &&
           GTK_WIDGET_CLASS(platen_log_list_parent_class)->focus(widget, direction);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&PLATEN_LOG_LIST(object)->follow, g_source_remove);
    G_OBJECT_CLASS(platen_log_list_parent_class)->dispose(object);
}

static void platen_log_list_class_init(PlatenLogListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->focus = move_focus;
    g_type_ensure(PLATEN_TYPE_LOG_ITEM);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("log-list.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenLogList, stack);
    gtk_widget_class_bind_template_child(widget_class, PlatenLogList, placeholder);
    gtk_widget_class_bind_template_child(widget_class, PlatenLogList, omitted);
    gtk_widget_class_bind_template_child(widget_class, PlatenLogList, view);
    gtk_widget_class_bind_template_child(widget_class, PlatenLogList, items);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, is_set);
    gtk_widget_class_bind_template_callback(widget_class, as_classes);
}

static void platen_log_list_init(PlatenLogList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
