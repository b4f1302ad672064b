#include "gui/panels/link-row.h"

#include "gui/widgets/copy-label.h"
#include "gui/widgets/util.h"
#include "gui/wording.h"

struct _PlatenLinkRow {
    GtkListBoxRow parent;

    PlatenMonitor *monitor;
    const LinkKind *kind;
    unsigned id;

    GtkWidget *lamp, *chooser;
    GtkLabel *title, *state;
    GtkSwitch *toggle;
    GtkEntry *argument;
    GtkMenuButton *choices;
    PlatenCopyLabel *address, *command;
};

G_DEFINE_FINAL_TYPE(PlatenLinkRow, platen_link_row, GTK_TYPE_LIST_BOX_ROW)

const LinkKind *platen_link_row_kind(PlatenLinkRow *self)
{
    return self->kind;
}

unsigned platen_link_row_id(PlatenLinkRow *self)
{
    return self->id;
}

void platen_link_row_show(PlatenLinkRow *self, const LinkInfo *link)
{
    /* So that switching it off and on again brings it back where it was. */
    if (link && link->id != self->id)
        gtk_editable_set_text(GTK_EDITABLE(self->argument), link->argument);
    self->id = link ? link->id : 0;

    bool in_trouble = link && link->health == LINK_IN_TROUBLE;
    gtk_switch_set_active(self->toggle, link != NULL);
    gtk_widget_set_visible(self->chooser, !link);
    label_take(self->state, printer_words(link ? link->state : self->kind->help));
    set_css_class(self->lamp, "lit", link && link->health != LINK_WAITING);
    set_css_class(self->lamp, "red", in_trouble);
    set_css_class(self->lamp, "green", link && !in_trouble);
    platen_copy_label_set_text(self->address, link ? link->address : NULL);
    platen_copy_label_set_text(self->command, link ? link->command : NULL);
}

static void open_link(PlatenLinkRow *self)
{
    const char *argument = gtk_editable_get_text(GTK_EDITABLE(self->argument));
    g_autoptr(GError) error = NULL;
    if (*argument) {
        self->id = station_open_link(platen_monitor_station(self->monitor), self->kind->name,
                                     argument, &error);
    } else {
        g_autofree char *hint = g_strdup_printf(_("Fill in %s first"), self->kind->syntax);
        platen_monitor_say(self->monitor, hint);
    }
    if (!self->id) {
        gtk_switch_set_active(self->toggle, FALSE);
        gtk_widget_grab_focus(GTK_WIDGET(self->argument));
    }
    platen_monitor_acted(self->monitor, error);
}

static void on_toggled(PlatenLinkRow *self)
{
    bool on = gtk_switch_get_active(self->toggle);
    if (on && !self->id) {
        open_link(self);
    } else if (!on && self->id) {
        station_close_link(platen_monitor_station(self->monitor), self->id);
        platen_monitor_acted(self->monitor, NULL);
    }
}

static void on_entered(PlatenLinkRow *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->toggle));
    gtk_switch_set_active(self->toggle, TRUE);
}

static void choose(GtkWidget *row, const char *action, GVariant *choice)
{
    gtk_editable_set_text(GTK_EDITABLE(PLATEN_LINK_ROW(row)->argument),
                          g_variant_get_string(choice, NULL));
}

/* Each time that the menu opens, since devices come and go. */
static void list_choices(GtkMenuButton *button, void *row)
{
    g_auto(GStrv) choices = PLATEN_LINK_ROW(row)->kind->list_choices();
    g_autoptr(GMenu) menu = g_menu_new();
    for (char **choice = choices; *choice; choice++) {
        g_autofree char *valid = g_utf8_make_valid(*choice, -1);
        menu_append_plain(menu, valid, "link.choose", g_variant_new_string(valid));
    }
    if (!*choices)
        g_menu_append(menu, _("None Found"), "link.none");
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

PlatenLinkRow *platen_link_row_new(PlatenMonitor *monitor, const LinkKind *kind)
{
    PlatenLinkRow *self = g_object_new(PLATEN_TYPE_LINK_ROW, "name", kind->name, NULL);
    self->monitor = monitor;
    self->kind = kind;
    gtk_label_set_text(self->title, translated(kind->label));
    gtk_entry_set_placeholder_text(self->argument, kind->syntax);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->argument), kind->syntax);
    gtk_editable_set_text(GTK_EDITABLE(self->argument), kind->suggestion ? kind->suggestion : "");
    gtk_widget_set_visible(GTK_WIDGET(self->choices), kind->list_choices != NULL);
    gtk_menu_button_set_create_popup_func(self->choices, list_choices, self, NULL);
    platen_link_row_show(self, NULL);
    return self;
}

static void platen_link_row_class_init(PlatenLinkRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PLATEN_TYPE_COPY_LABEL);
    gtk_widget_class_install_action(widget_class, "link.choose", "s", choose);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("link-row.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenLinkRow, lamp);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinkRow, chooser);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinkRow, title);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinkRow, state);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinkRow, toggle);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinkRow, argument);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinkRow, choices);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinkRow, address);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinkRow, command);
    gtk_widget_class_bind_template_callback(widget_class, on_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_entered);
}

static void platen_link_row_init(PlatenLinkRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
