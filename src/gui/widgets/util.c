#include "gui/widgets/util.h"

/* A list this near its end counts as being there. */
#define END_SLACK 24

const char *translated(const char *text)
{
    return text && *text ? gettext(text) : "";
}

void label_take(GtkLabel *label, char *text)
{
    if (!g_str_equal(gtk_label_get_text(label), text))
        gtk_label_set_text(label, text);
    g_free(text);
}

void set_css_class(void *widget, const char *name, bool on)
{
    if (on)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void set_accessible_name(void *widget, const char *name)
{
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void row_set_text(void *row, const char *title, const char *subtitle)
{
    adw_preferences_row_set_use_markup(row, FALSE);
    adw_preferences_row_set_title(row, title);
    adw_action_row_set_subtitle(row, subtitle ? subtitle : "");
}

void clear_box(GtkBox *box)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, child);
}

void clear_list_box(GtkListBox *list)
{
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0));)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}

bool is_scrolled_to_end(GtkAdjustment *adjustment)
{
    return gtk_adjustment_get_value(adjustment) + gtk_adjustment_get_page_size(adjustment) >=
           gtk_adjustment_get_upper(adjustment) - END_SLACK;
}

bool is_tabbing_from(GtkWidget *list, GtkDirectionType direction)
{
    return gtk_widget_get_focus_child(list) &&
           (direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD);
}

void add_property_action(GActionMap *actions, const char *name, void *object, const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
    g_action_map_add_action(actions, G_ACTION(action));
}

static void on_file_chosen(GtkWidget *widget, int response, GtkFileChooser *chooser)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    if (file && g_file_peek_path(file))
        gtk_widget_activate_action(widget, g_object_get_data(G_OBJECT(chooser), "action"), "^ay",
                                   g_file_peek_path(file));
    g_object_set_data(G_OBJECT(widget), "file-chooser", NULL);
}

static void show_chooser(GtkWidget *widget, GtkFileChooserNative *chooser, const char *action)
{
    g_object_set_data_full(G_OBJECT(chooser), "action", g_strdup(action), g_free);
    /* Nothing else keeps a native dialogue alive. */
    g_object_set_data_full(G_OBJECT(widget), "file-chooser", chooser, g_object_unref);
    g_signal_connect_swapped(chooser, "response", G_CALLBACK(on_file_chosen), widget);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void choose_file(GtkWidget *widget, const char *title, const char *suffix, const char *action)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(widget)), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    if (suffix) {
        g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
        gtk_file_filter_add_suffix(filter, suffix);
        gtk_file_chooser_set_filter(GTK_FILE_CHOOSER(chooser), filter);
    }
    show_chooser(widget, chooser, action);
}

void choose_new_file(GtkWidget *widget, const char *title, const char *name, const char *action)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(widget)), GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    show_chooser(widget, chooser, action);
}

void menu_append_plain(GMenu *menu, const char *label, const char *action, GVariant *target)
{
    g_autoptr(GString) escaped = g_string_new(label);
    g_string_replace(escaped, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(escaped->str, NULL);
    g_menu_item_set_action_and_target_value(item, action, target);
    g_menu_append_item(menu, item);
}

static void on_confirmed(GObject *dialog, const char *action, GtkWidget *widget)
{
    if (!g_str_equal(action, "cancel"))
        gtk_widget_activate_action_variant(widget, action, g_object_get_data(dialog, "target"));
}

void ask_before(GtkWidget *widget, const char *heading, const char *body, const char *verb,
                const char *action, GVariant *target)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(widget)), heading, body));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), action, verb, NULL);
    adw_message_dialog_set_close_response(dialog, "cancel");
    adw_message_dialog_set_response_appearance(dialog, action, ADW_RESPONSE_DESTRUCTIVE);
    if (target)
        g_object_set_data_full(G_OBJECT(dialog), "target", g_variant_ref(target),
                               (GDestroyNotify)g_variant_unref);
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_confirmed), widget, 0);
    gtk_window_present(GTK_WINDOW(dialog));
}
