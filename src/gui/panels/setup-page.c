#include "gui/panels/setup-page.h"

#include "gui/panels/dip-switches.h"
#include "gui/panels/setting-group.h"

struct _PlatenSetupPage {
    AdwBin parent;

    PlatenDipSwitches *dip_switches;
    PlatenSettingGroup *paper, *realism, *firmware;
};

G_DEFINE_FINAL_TYPE(PlatenSetupPage, platen_setup_page, ADW_TYPE_BIN)

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenSetupPage *self = owner;
    double left = now->status.roll_left_mm;
    g_autofree char *text =
        left < 0 ? NULL : g_markup_printf_escaped(_("%'.0f mm left on the roll"), left);
    adw_preferences_group_set_description(ADW_PREFERENCES_GROUP(self->paper), text ? text : "");
}

void platen_setup_page_attach(PlatenSetupPage *self, PlatenMonitor *monitor)
{
    platen_dip_switches_attach(self->dip_switches, monitor);
    platen_setting_group_attach(self->paper, monitor, SETTINGS_OF_PAPER);
    platen_setting_group_attach(self->realism, monitor, SETTINGS_OF_REALISM);
    platen_setting_group_attach(self->firmware, monitor, SETTINGS_OF_FIRMWARE);
    platen_monitor_watch(monitor, update, self);
}

static void platen_setup_page_class_init(PlatenSetupPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PLATEN_TYPE_DIP_SWITCHES);
    g_type_ensure(PLATEN_TYPE_SETTING_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("setup-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenSetupPage, dip_switches);
    gtk_widget_class_bind_template_child(widget_class, PlatenSetupPage, paper);
    gtk_widget_class_bind_template_child(widget_class, PlatenSetupPage, realism);
    gtk_widget_class_bind_template_child(widget_class, PlatenSetupPage, firmware);
}

static void platen_setup_page_init(PlatenSetupPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
