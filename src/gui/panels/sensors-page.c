#include "gui/panels/sensors-page.h"

#include "gui/panels/setting-group.h"

struct _PlatenSensorsPage {
    AdwBin parent;

    PlatenMonitor *monitor;
    PlatenSettingGroup *sensors;
    AdwComboRow *fault;
    GtkSpinButton *amount;
    GtkDropDown *trigger; /* its items are in the order of Trigger */
    GtkWidget *armed, *card_reader;
    GtkEditable *track1, *track2, *track3;
    GPtrArray *faults; /* what station_arm() takes for each of the choices */
};

G_DEFINE_FINAL_TYPE(PlatenSensorsPage, platen_sensors_page, ADW_TYPE_BIN)

static void list_faults(PlatenSensorsPage *self, const Model *model)
{
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    g_ptr_array_set_size(self->faults, 0);
    for (Setting setting = 0; setting < N_SETTINGS; setting++) {
        const SettingInfo *info = setting_info(setting);
        if (info->group == SETTINGS_OF_SENSORS && info->kind == SETTING_IS_TOGGLE &&
            model_has_setting(model, setting)) {
            gtk_string_list_append(labels, translated(info->label));
            g_ptr_array_add(self->faults, g_strconcat(info->name, "=on", NULL));
        }
    }
    gtk_string_list_append(labels, _("Power loss"));
    g_ptr_array_add(self->faults, g_strdup(action_name(ACTION_POWER_OFF)));
    gtk_string_list_append(labels, _("Dropped connection"));
    g_ptr_array_add(self->faults, g_strdup(action_name(ACTION_DISCONNECT)));
    adw_combo_row_set_model(self->fault, G_LIST_MODEL(labels));
}

static char *describe_countdown(PlatenSensorsPage *self, const Countdown *countdown)
{
    /* `platen ctl` can arm what is not among the choices. */
    unsigned choice;
    const char *fault =
        g_ptr_array_find_with_equal_func(self->faults, countdown->fault, g_str_equal, &choice)
            ? gtk_string_list_get_string(GTK_STRING_LIST(adw_combo_row_get_model(self->fault)),
                                         choice)
            : countdown->fault;
    long long left = countdown->left;
    if (countdown->trigger == AFTER_MM)
        return g_strdup_printf(_("%s, in %'lld mm"), fault, left);
    if (countdown->trigger == AFTER_BYTES)
        return g_strdup_printf(ngettext("%s, in %'lld byte", "%s, in %'lld bytes", left), fault,
                               left);
    return g_strdup_printf(ngettext("%s, in %'lld cut", "%s, in %'lld cuts", left), fault, left);
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenSensorsPage *self = owner;
    if (model_changed(now, before)) {
        list_faults(self, now->model);
        gtk_widget_set_visible(self->card_reader, now->model->has_card_reader);
    }
    unsigned armed = now->status.armed;
    g_autofree char *text =
        g_strdup_printf(ngettext("%u fault is armed", "%u faults are armed", armed), armed);
    g_autofree char *countdown = describe_countdown(self, &now->status.last_armed);
    row_set_text(self->armed, text, countdown);
    gtk_widget_set_visible(self->armed, armed > 0);
}

static void on_arm(PlatenSensorsPage *self)
{
    g_autoptr(GError) error = NULL;
    gtk_spin_button_update(self->amount);
    station_arm(platen_monitor_station(self->monitor),
                self->faults->pdata[adw_combo_row_get_selected(self->fault)],
                gtk_drop_down_get_selected(self->trigger), gtk_spin_button_get_value(self->amount),
                &error);
    platen_monitor_acted(self->monitor, error);
}

static void on_disarm(PlatenSensorsPage *self)
{
    station_disarm(platen_monitor_station(self->monitor));
    platen_monitor_acted(self->monitor, NULL);
}

static const char *track_in(GtkEditable *entry)
{
    const char *text = gtk_editable_get_text(entry);
    return *text ? text : NULL;
}

static void on_swipe(PlatenSensorsPage *self)
{
    const char *tracks[] = {track_in(self->track1), track_in(self->track2), track_in(self->track3)};
    g_autoptr(GError) error = NULL;
    station_swipe(platen_monitor_station(self->monitor), tracks, &error);
    platen_monitor_acted(self->monitor, error);
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(PLATEN_SENSORS_PAGE(object)->faults);
    G_OBJECT_CLASS(platen_sensors_page_parent_class)->finalize(object);
}

void platen_sensors_page_attach(PlatenSensorsPage *self, PlatenMonitor *monitor)
{
    self->monitor = monitor;
    platen_setting_group_attach(self->sensors, monitor, SETTINGS_OF_SENSORS);
    platen_monitor_watch(monitor, update, self);
}

static void platen_sensors_page_class_init(PlatenSensorsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(PLATEN_TYPE_SETTING_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("sensors-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenSensorsPage, sensors);
    gtk_widget_class_bind_template_child(widget_class, PlatenSensorsPage, fault);
    gtk_widget_class_bind_template_child(widget_class, PlatenSensorsPage, amount);
    gtk_widget_class_bind_template_child(widget_class, PlatenSensorsPage, trigger);
    gtk_widget_class_bind_template_child(widget_class, PlatenSensorsPage, armed);
    gtk_widget_class_bind_template_child(widget_class, PlatenSensorsPage, card_reader);
    gtk_widget_class_bind_template_child(widget_class, PlatenSensorsPage, track1);
    gtk_widget_class_bind_template_child(widget_class, PlatenSensorsPage, track2);
    gtk_widget_class_bind_template_child(widget_class, PlatenSensorsPage, track3);
    gtk_widget_class_bind_template_callback(widget_class, on_arm);
    gtk_widget_class_bind_template_callback(widget_class, on_disarm);
    gtk_widget_class_bind_template_callback(widget_class, on_swipe);
}

static void platen_sensors_page_init(PlatenSensorsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->faults = g_ptr_array_new_with_free_func(g_free);
}
