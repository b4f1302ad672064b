#include "gui/window.h"

#include "gui/actions/dialogs.h"
#include "gui/actions/job-actions.h"
#include "gui/actions/printer-actions.h"
#include "gui/actions/receipt-actions.h"
#include "gui/actions/shortcuts.h"
#include "gui/inspector/command-list.h"
#include "gui/inspector/inspect-page.h"
#include "gui/panels/banner.h"
#include "gui/panels/front-panel.h"
#include "gui/panels/links-page.h"
#include "gui/panels/logs.h"
#include "gui/panels/memory-page.h"
#include "gui/panels/peripherals.h"
#include "gui/panels/sensors-page.h"
#include "gui/panels/setup-page.h"
#include "gui/paper/paper-bar.h"
#include "gui/paper/paper-view.h"
#include "gui/paper/search-bar.h"
#include "gui/preferences.h"
#include "gui/widgets/util.h"
#include "gui/wording.h"
#include "resources.h"

#define TOAST_SECONDS 8
#define BRIEF_BYTES 32

struct _PlatenWindow {
    AdwApplicationWindow parent;

    PlatenMonitor *monitor;
    PlatenDesk *desk;
    uint64_t notices_seen;
    AdwToast *toast; /* the one in view, which the next replaces */

    AdwToastOverlay *toasts;
    AdwFlap *flap;
    GtkPaned *panes;
    AdwViewStack *pages, *logs;
    GtkLabel *model_name, *watching;
    GMenu *models, *model_files;
    PlatenPaperView *paper;
    PlatenPaperBar *paper_bar;
    PlatenSearchBar *search_bar;
    PlatenPeripherals *peripherals;
    PlatenInspectPage *inspect;
    PlatenCommandList *commands;
    PlatenBanner *banner;
    PlatenFrontPanel *front_panel;
    PlatenSensorsPage *sensors;
    PlatenSetupPage *setup;
    PlatenMemoryPage *memory;
    PlatenLinksPage *links;
    PlatenLogList *replies, *diagnostics;
    AdwViewStackPage *diagnostics_tab;
};

G_DEFINE_FINAL_TYPE(PlatenWindow, platen_window, ADW_TYPE_APPLICATION_WINDOW)

static void on_toast_dismissed(PlatenWindow *self)
{
    self->toast = NULL;
}

static void dismiss_toast(PlatenWindow *self)
{
    if (self->toast)
        adw_toast_dismiss(self->toast);
}

static AdwToast *new_toast(PlatenWindow *self, const char *message)
{
    dismiss_toast(self);

    /* A toast's own title is markup, and is cut short where a message names the way out. */
    g_autofree char *text = printer_words(message);
    if (text[strspn(text, G_CSET_a_2_z)] == ' ') /* a word, and not a path or a setting's name */
        text[0] = g_ascii_toupper(text[0]);
    bool is_brief = strlen(text) < BRIEF_BYTES;
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", !is_brief, "wrap-mode",
                     PANGO_WRAP_WORD_CHAR, "max-width-chars", 60, "xalign", 0.0, NULL);
    unsigned seconds = is_brief ? TOAST_SECONDS / 2 : TOAST_SECONDS;
    self->toast = g_object_new(ADW_TYPE_TOAST, "custom-title", label, "timeout", seconds, NULL);
    g_signal_connect_swapped(self->toast, "dismissed", G_CALLBACK(on_toast_dismissed), self);
    return self->toast;
}

static void show_message(PlatenWindow *self, const char *message)
{
    adw_toast_overlay_add_toast(self->toasts, new_toast(self, message));
}

static void offer_undo(PlatenWindow *self)
{
    AdwToast *toast = new_toast(self, _("Paper cleared"));
    adw_toast_set_timeout(toast, TOAST_SECONDS);
    adw_toast_set_button_label(toast, _("_Undo"));
    adw_toast_set_action_name(toast, "win.undo");
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void show_new_trouble(PlatenWindow *self)
{
    History *history = platen_monitor_history(self->monitor);
    g_autoptr(GPtrArray) notices = history_log(history, LOG_NOTICES, &self->notices_seen);
    for (unsigned i = notices->len; i-- > 0;) {
        const LogRow *notice = notices->pdata[i];
        if (notice->kind == NOTICE_TROUBLE) {
            show_message(self, notice->text);
            return;
        }
    }
}

static void show_model(PlatenWindow *self, const Model *model)
{
    gtk_label_set_text(self->model_name, translated(model->name));
    g_autofree char *title = g_strdup_printf("%s – Platen", translated(model->name));
    gtk_window_set_title(GTK_WINDOW(self), title);

    /* The last model file stays in the menu, where choosing it reads it again. */
    g_autoptr(Model) built_in = model_load(model->origin, NULL, NULL);
    if (!built_in) {
        g_menu_remove_all(self->model_files);
        menu_append_model(self->model_files, model, "win.model");
    }
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenWindow *self = owner;
    if (model_changed(now, before))
        show_model(self, now->model);
    if (history_restarted(now, before))
        self->notices_seen = 0;
    if (log_changed(now, before, LOG_NOTICES))
        show_new_trouble(self);
}

static void show_inspector(PlatenWindow *self)
{
    adw_view_stack_set_visible_child_name(self->pages, "inspect");
    adw_flap_set_reveal_flap(self->flap, TRUE);
}

static void on_selected(PlatenWindow *self, Picker picker)
{
    if (!platen_desk_selection(self->desk))
        return;
    show_inspector(self);
    if (picker == PICKED_ON_PAPER)
        adw_view_stack_set_visible_child_name(self->logs, "commands");
}

static void on_inspect(GSimpleAction *action, GVariant *unused, void *window)
{
    PlatenWindow *self = window;
    show_inspector(self);
    adw_view_stack_set_visible_child_name(self->logs, "commands");
    gtk_widget_grab_focus(GTK_WIDGET(self->commands));
}

static void on_select(GSimpleAction *action, GVariant *offset, void *window)
{
    platen_desk_select_offset(platen_window_desk(window), g_variant_get_int64(offset),
                              PICKED_ELSEWHERE);
}

static void on_deselect(GSimpleAction *action, GVariant *unused, void *window)
{
    PlatenWindow *self = window;
    platen_desk_select(self->desk, NULL, PICKED_ELSEWHERE);
    if (adw_flap_get_folded(self->flap))
        adw_flap_set_reveal_flap(self->flap, FALSE);
}

static void add_actions(PlatenWindow *self)
{
    static const GActionEntry entries[] = {
        {"inspect", on_inspect}, {"select", on_select, "x"}, {"deselect", on_deselect}};

    GActionMap *actions = G_ACTION_MAP(self);
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
    add_property_action(actions, "sidebar", self->flap, "reveal-flap");
    add_property_action(actions, "ruler", self->paper, "ruler");
    add_printer_actions(self, self->monitor);
    add_job_actions(self, self->monitor, self->watching);
    add_receipt_actions(self, self->desk);
    add_dialog_actions(self, platen_monitor_preferences(self->monitor));
    add_shortcuts(GTK_WIDGET(self));
}

/* In a narrow window the sidebar hides itself, which says nothing of what the user prefers. */
static void remember_sidebar(PlatenWindow *self)
{
    if (!adw_flap_get_folded(self->flap))
        g_settings_set_boolean(platen_monitor_preferences(self->monitor), "sidebar",
                               adw_flap_get_reveal_flap(self->flap));
}

static void recall_state(PlatenWindow *self, GSettings *preferences)
{
    preferences_keep(preferences, "window-width", self, "default-width");
    preferences_keep(preferences, "window-height", self, "default-height");
    preferences_keep(preferences, "window-maximized", self, "maximized");
    preferences_keep(preferences, "sidebar-page", self->pages, "visible-child-name");
    preferences_keep(preferences, "log-page", self->logs, "visible-child-name");
    preferences_keep(preferences, "sidebar-split", self->panes, "position");
    preferences_keep(preferences, "ruler", self->paper, "ruler");
    preferences_keep(preferences, "zoom", platen_paper_view_strip(self->paper), "zoom");
    adw_flap_set_reveal_flap(self->flap, g_settings_get_boolean(preferences, "sidebar"));
    connect_swapped(self->flap, "notify::reveal-flap", remember_sidebar, self);
}

static void attach_parts(PlatenWindow *self, PlatenMonitor *monitor, PlatenDesk *desk)
{
    PlatenStrip *strip = platen_paper_view_strip(self->paper);
    platen_paper_view_attach(self->paper, desk);
    platen_paper_bar_attach(self->paper_bar, desk, strip, G_ACTION_MAP(self));
    platen_search_bar_attach(self->search_bar, desk, strip, G_ACTION_MAP(self));
    platen_inspect_page_attach(self->inspect, desk);
    platen_command_list_attach(self->commands, desk);
    platen_peripherals_attach(self->peripherals, monitor);
    platen_banner_attach(self->banner, monitor);
    platen_front_panel_attach(self->front_panel, monitor);
    platen_sensors_page_attach(self->sensors, monitor);
    platen_setup_page_attach(self->setup, monitor);
    platen_memory_page_attach(self->memory, monitor);
    platen_links_page_attach(self->links, monitor);
    show_replies(self->replies, monitor);
    show_diagnostics(self->diagnostics, self->diagnostics_tab, monitor);
}

PlatenWindow *platen_window_new(GtkApplication *application, Station *station,
                                GSettings *preferences)
{
    PlatenWindow *self = g_object_new(PLATEN_TYPE_WINDOW, "application", application, NULL);
    self->monitor = platen_monitor_new(station, preferences);
    self->desk = platen_desk_new(self->monitor);
    connect_swapped(self->monitor, "message", show_message, self);
    connect_swapped(self->desk, "cleared", offer_undo, self);
    connect_swapped(self->desk, "restored", dismiss_toast, self);
    connect_swapped(self->desk, "selected", on_selected, self);
    add_actions(self);
    attach_parts(self, self->monitor, self->desk);
    recall_state(self, preferences);
    platen_monitor_watch(self->monitor, update, self);
    return self;
}

PlatenDesk *platen_window_desk(PlatenWindow *self)
{
    return self->desk;
}

static void dispose(GObject *object)
{
    PlatenWindow *self = PLATEN_WINDOW(object);
    if (self->pages) {
        /* They lose their pages as they go. */
        g_settings_unbind(self->pages, "visible-child-name");
        g_settings_unbind(self->logs, "visible-child-name");
        self->pages = self->logs = NULL;
    }
    /* The panels borrow the monitor and the desk, so they go first. */
    G_OBJECT_CLASS(platen_window_parent_class)->dispose(object);
    g_clear_object(&self->desk);
    g_clear_object(&self->monitor);
}

static void load_style(void)
{
    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(style, RESOURCE("window.css"));
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(gdk_display_get_default()),
                                     RESOURCE("icons"));
    gtk_window_set_default_icon_name(APPLICATION_ID);
}

static void platen_window_class_init(PlatenWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    platen_register_resource();
    load_style();
    g_type_ensure(PLATEN_TYPE_BANNER);
    g_type_ensure(PLATEN_TYPE_COMMAND_LIST);
    g_type_ensure(PLATEN_TYPE_FRONT_PANEL);
    g_type_ensure(PLATEN_TYPE_INSPECT_PAGE);
    g_type_ensure(PLATEN_TYPE_LINKS_PAGE);
    g_type_ensure(PLATEN_TYPE_LOG_LIST);
    g_type_ensure(PLATEN_TYPE_MEMORY_PAGE);
    g_type_ensure(PLATEN_TYPE_PAPER_BAR);
    g_type_ensure(PLATEN_TYPE_PAPER_VIEW);
    g_type_ensure(PLATEN_TYPE_PERIPHERALS);
    g_type_ensure(PLATEN_TYPE_SEARCH_BAR);
    g_type_ensure(PLATEN_TYPE_SENSORS_PAGE);
    g_type_ensure(PLATEN_TYPE_SETUP_PAGE);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("window.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, flap);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, panes);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, logs);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, watching);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, paper_bar);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, search_bar);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, peripherals);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, inspect);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, commands);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, model_name);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, models);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, model_files);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, paper);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, banner);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, front_panel);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, sensors);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, setup);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, memory);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, links);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, replies);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, diagnostics);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, diagnostics_tab);
}

static void platen_window_init(PlatenWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    menu_append_models(self->models, "win.model");
}
