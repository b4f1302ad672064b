#include "gui/window.h"

#include "export/plain-text.h"
#include "gui/panels/banner.h"
#include "gui/panels/front-panel.h"
#include "gui/panels/links-page.h"
#include "gui/panels/logs.h"
#include "gui/panels/memory-page.h"
#include "gui/panels/sensors-page.h"
#include "gui/panels/setup-page.h"
#include "gui/paper/paper-view.h"
#include "gui/window-actions.h"
#include "resources.h"

#define TOAST_SECONDS 8

struct _PlatenWindow {
    AdwApplicationWindow parent;

    PlatenMonitor *monitor;
    uint64_t notices_seen;
    AdwToast *toast; /* the one in view, which the next replaces */

    AdwToastOverlay *toasts;
    AdwFlap *flap;
    GtkLabel *model_name;
    GMenu *models, *model_files;
    PlatenPaperView *paper;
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

static void show_message(PlatenWindow *self, const char *message)
{
    if (self->toast)
        adw_toast_dismiss(self->toast);

    /* A toast's own title is markup, and is cut short where a message names the way out. */
    g_autofree char *text = plain_text(message);
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                     "max-width-chars", 60, "xalign", 0.0, NULL);
    self->toast =
        g_object_new(ADW_TYPE_TOAST, "custom-title", label, "timeout", TOAST_SECONDS, NULL);
    g_signal_connect_swapped(self->toast, "dismissed", G_CALLBACK(on_toast_dismissed), self);
    adw_toast_overlay_add_toast(self->toasts, self->toast);
}

static void show_new_trouble(PlatenWindow *self)
{
    History *history = station_history(platen_monitor_station(self->monitor));
    g_autoptr(GPtrArray) notices = history_log(history, LOG_NOTICES, &self->notices_seen);
    for (unsigned i = notices->len; i-- > 0;) {
        const LogRow *notice = notices->pdata[i];
        if (notice->kind == NOTICE_TROUBLE) {
            show_message(self, notice->text);
            return;
        }
    }
}

static void append_model(GMenu *menu, const Model *model)
{
    menu_append_plain(menu, translated(model->name), "win.model",
                      g_variant_new_bytestring(model->origin));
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
        append_model(self->model_files, model);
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

PlatenWindow *platen_window_new(GtkApplication *application, Station *station)
{
    PlatenWindow *self = g_object_new(PLATEN_TYPE_WINDOW, "application", application, NULL);
    PlatenMonitor *monitor = self->monitor = platen_monitor_new(station);
    g_signal_connect_swapped(monitor, "message", G_CALLBACK(show_message), self);
    window_add_actions(self, monitor);

    platen_paper_view_attach(self->paper, monitor);
    platen_banner_attach(self->banner, monitor);
    platen_front_panel_attach(self->front_panel, monitor);
    platen_sensors_page_attach(self->sensors, monitor);
    platen_setup_page_attach(self->setup, monitor);
    platen_memory_page_attach(self->memory, monitor);
    platen_links_page_attach(self->links, monitor);
    show_replies(self->replies, monitor);
    show_diagnostics(self->diagnostics, self->diagnostics_tab, monitor);
    platen_monitor_watch(monitor, update, self);
    return self;
}

static void dispose(GObject *object)
{
    PlatenWindow *self = PLATEN_WINDOW(object);
    /* The panels borrow the monitor, so they go first. */
    G_OBJECT_CLASS(platen_window_parent_class)->dispose(object);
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
    g_type_ensure(PLATEN_TYPE_FRONT_PANEL);
    g_type_ensure(PLATEN_TYPE_LINKS_PAGE);
    g_type_ensure(PLATEN_TYPE_LOG_LIST);
    g_type_ensure(PLATEN_TYPE_MEMORY_PAGE);
    g_type_ensure(PLATEN_TYPE_PAPER_VIEW);
    g_type_ensure(PLATEN_TYPE_SENSORS_PAGE);
    g_type_ensure(PLATEN_TYPE_SETUP_PAGE);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("window.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, PlatenWindow, flap);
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
    for (unsigned i = 0; model_builtin_id(i); i++) {
        g_autoptr(Model) model = model_load(model_builtin_id(i), NULL, NULL);
        append_model(self->models, model);
    }
    g_autoptr(GPropertyAction) sidebar =
        g_property_action_new("sidebar", self->flap, "reveal-flap");
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(sidebar));
}
