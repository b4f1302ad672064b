#include "gui/actions/shortcuts.h"

#include <glib/gi18n.h>

/* A row with no keys starts a group. One with no action lists keys that a widget sees to. */
static const struct {
    const char *title, *keys, *action;
} shortcuts[] = {
    {N_("Jobs")},
    {N_("Print a file"), "<Control>o", "win.open"},
    {N_("Watch a file"), "<Control><Shift>o", "win.watch"},
    {N_("Print from the clipboard"), "<Control>v", "win.paste"},
    {N_("Print a sample"), "<Control>p", "win.sample"},
    {N_("Print the receipt again"), "F5", "win.print-again"},
    {N_("Printer")},
    {N_("Feed"), "<Control>l", "win.do::feed"},
    {N_("Tear off"), "<Control>t", "win.do::tear"},
    {N_("Power cycle"), "<Control>r", "win.do::power-cycle"},
    {N_("Receipts")},
    {N_("Previous receipt"), "<Alt>Up", "win.previous"},
    {N_("Next receipt"), "<Alt>Down", "win.next"},
    {N_("Copy as a picture"), "<Control>c", "win.copy::png"},
    {N_("Copy as text"), "<Control><Shift>c", "win.copy::text"},
    {N_("Save as a picture"), "<Control>s", "win.save::png"},
    {N_("Save all as PDF"), "<Control><Shift>s", "win.save-all::pdf"},
    {N_("Clear the paper"), "<Control>k", "win.clear-paper"},
    {N_("Undo clearing"), "<Control>z", "win.undo"},
    {N_("Receipt menu"), "<Shift>F10"},
    {N_("Inspecting")},
    {N_("Search the commands"), "<Control>i F12", "win.inspect"},
    {N_("Search the receipts"), "<Control>f", "win.find"},
    {N_("Next match"), "<Control>g", "win.find-next(true)"},
    {N_("Previous match"), "<Control><Shift>g", "win.find-next(false)"},
    {N_("Select nothing"), "Escape", "win.deselect"},
    {N_("View")},
    {N_("Zoom in"), "<Control>plus <Control>equal <Control>KP_Add", "win.zoom-step(true)"},
    {N_("Zoom out"), "<Control>minus <Control>KP_Subtract", "win.zoom-step(false)"},
    {N_("Best fit"), "<Control>0", "win.zoom(0.0)"},
    {N_("Actual size"), "<Control>1", "win.zoom(-2.0)"},
    {N_("Ruler"), "<Control>m", "win.ruler"},
    {N_("Sidebar"), "F9", "win.sidebar"},
    {N_("General")},
    {N_("Main menu"), "F10"},
    {N_("Preferences"), "<Control>comma", "win.preferences"},
    {N_("Keyboard shortcuts"), "<Control>question", "win.shortcuts"},
    {N_("Close"), "<Control>w <Control>q", "window.close"},
};

static void add_shortcut(GtkShortcutController *controller, const char *key, const char *detailed)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_action_parse_detailed_name(detailed, &name, &target, NULL);
    GtkShortcut *shortcut =
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(key), gtk_named_action_new(name));
    gtk_shortcut_set_arguments(shortcut, target);
    gtk_shortcut_controller_add_shortcut(controller, shortcut);
}

/* Unlike an application's accelerators, these leave Ctrl+C and the like to a focused entry. */
void add_shortcuts(GtkWidget *window)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        if (!shortcuts[i].action)
            continue;
        g_auto(GStrv) keys = g_strsplit(shortcuts[i].keys, " ", -1);
        /* Menus show the one that was added last. */
        for (unsigned k = g_strv_length(keys); k-- > 0;)
            add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), keys[k], shortcuts[i].action);
    }
    gtk_widget_add_controller(window, controller);
}

static void append_object(GString *xml, const char *class, const char *title)
{
    g_autofree char *start = g_markup_printf_escaped(
        "<child><object class='%s'><property name='title'>%s</property>", class, _(title));
    g_string_append(xml, start);
}

/* GTK 4.8 can make this window only from XML. */
GtkWindow *shortcuts_window_new(void)
{
    static const char end[] = "</object></child>";

    g_autoptr(GString) xml = g_string_new(
        "<interface><object class='GtkShortcutsWindow' id='window'><child>"
        "<object class='GtkShortcutsSection'><property name='max-height'>22</property>");
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        if (!shortcuts[i].keys) {
            g_string_append(xml, i > 0 ? end : "");
            append_object(xml, "GtkShortcutsGroup", shortcuts[i].title);
            continue;
        }
        g_autofree char *key =
            g_markup_escape_text(shortcuts[i].keys, strcspn(shortcuts[i].keys, " "));
        append_object(xml, "GtkShortcutsShortcut", shortcuts[i].title);
        g_string_append_printf(xml, "<property name='accelerator'>%s</property>%s", key, end);
    }
    g_string_append_printf(xml, "%s%s</object></interface>", end, end);

    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(xml->str, -1);
    return GTK_WINDOW(gtk_builder_get_object(builder, "window"));
}
