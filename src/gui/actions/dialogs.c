#include "gui/actions/dialogs.h"

#include "gui/actions/shortcuts.h"

/* In the order of the row in preferences.ui. */
static const struct {
    const char *name;
    AdwColorScheme scheme;
} styles[] = {
    {"system", ADW_COLOR_SCHEME_DEFAULT},
    {"light", ADW_COLOR_SCHEME_FORCE_LIGHT},
    {"dark", ADW_COLOR_SCHEME_FORCE_DARK},
};

static unsigned preferred_style(GSettings *preferences)
{
    g_autofree char *name = g_settings_get_string(preferences, "style");
    unsigned i = G_N_ELEMENTS(styles) - 1;
    while (i > 0 && !g_str_equal(name, styles[i].name))
        i--;
    return i;
}

static void apply_style(AdwStyleManager *manager, const char *key, GSettings *preferences)
{
    adw_style_manager_set_color_scheme(manager, styles[preferred_style(preferences)].scheme);
}

static void on_style_chosen(GSettings *preferences, GParamSpec *spec, AdwComboRow *row)
{
    g_settings_set_string(preferences, "style", styles[adw_combo_row_get_selected(row)].name);
}

static void on_forget(GSettings *preferences, GtkWidget *button)
{
    g_settings_reset(preferences, "model");
    g_settings_reset(preferences, "printer-settings");
    gtk_widget_set_sensitive(button, FALSE);
}

static bool has_user_value(GSettings *preferences, const char *key)
{
    g_autoptr(GVariant) value = g_settings_get_user_value(preferences, key);
    return value != NULL;
}

static void show_over(void *dialog, GtkWindow *window)
{
    gtk_window_set_transient_for(dialog, window);
    gtk_window_set_destroy_with_parent(dialog, TRUE);
    gtk_window_set_modal(dialog, TRUE);
    gtk_window_present(dialog);
}

static void on_preferences(GSimpleAction *action, GVariant *unused, void *window)
{
    GSettings *preferences =
        platen_monitor_preferences(platen_desk_monitor(platen_window_desk(window)));
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(RESOURCE("preferences.ui"));
    void *style = gtk_builder_get_object(builder, "style");
    void *forget = gtk_builder_get_object(builder, "forget");

    adw_combo_row_set_selected(style, preferred_style(preferences));
    connect_swapped(style, "notify::selected", on_style_chosen, preferences);
    g_settings_bind(preferences, "sound", gtk_builder_get_object(builder, "sound"), "active",
                    G_SETTINGS_BIND_DEFAULT);
    gtk_widget_set_sensitive(forget, has_user_value(preferences, "model") ||
                                         has_user_value(preferences, "printer-settings"));
    connect_swapped(forget, "clicked", on_forget, preferences);
    show_over(gtk_builder_get_object(builder, "window"), window);
}

static void on_shortcuts(GSimpleAction *action, GVariant *unused, void *window)
{
    show_over(shortcuts_window_new(), window);
}

static void on_about(GSimpleAction *action, GVariant *unused, void *window)
{
    AdwAboutWindow *about = g_object_new(
        ADW_TYPE_ABOUT_WINDOW, "application-name", "Platen", "application-icon", APPLICATION_ID,
        "version", PLATEN_VERSION, "developer-name", _("The Platen contributors"), "license-type",
        GTK_LICENSE_MIT_X11, "comments",
        _("An ESC/POS receipt printer for your desktop. Point a program at it, and see every dot, "
          "every byte and every reply."),
        NULL);
    adw_about_window_add_legal_section(
        about, _("Printer Fonts"), NULL, GTK_LICENSE_CUSTOM,
        _("The glyphs come from Terminus and Unifont (SIL Open Font License 1.1), /efont/ (BSD) "
          "and "
          "the X11 fixed fonts. Their notices are installed with the manual."));
    show_over(about, window);
}

void add_dialog_actions(PlatenWindow *window, GSettings *preferences)
{
    static const GActionEntry entries[] = {
        {"preferences", on_preferences},
        {"shortcuts", on_shortcuts},
        {"about", on_about},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
    connect_swapped(preferences, "changed::style", apply_style, adw_style_manager_get_default());
    apply_style(adw_style_manager_get_default(), "style", preferences);
}
