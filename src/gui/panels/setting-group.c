#include "gui/panels/setting-group.h"

#include "gui/wording.h"

struct _PlatenSettingGroup {
    AdwPreferencesGroup parent;

    PlatenMonitor *monitor;
    SettingGroup group;
    /* NULL for a setting that is not here. A control is named after its setting. */
    GtkWidget *rows[N_SETTINGS], *controls[N_SETTINGS];
    bool showing; /* controls are being moved by us, not by the user */
};

G_DEFINE_FINAL_TYPE(PlatenSettingGroup, platen_setting_group, ADW_TYPE_PREFERENCES_GROUP)

static Setting setting_of(void *control)
{
    return setting_from_name(gtk_widget_get_name(control));
}

static void show_value(PlatenSettingGroup *self, Setting setting)
{
    const Settings *settings = &platen_monitor_now(self->monitor)->settings;
    GtkWidget *control = self->controls[setting];
    g_autofree char *text = settings_format(settings, setting);

    self->showing = true;
    if (GTK_IS_SWITCH(control))
        gtk_switch_set_active(GTK_SWITCH(control), settings->values[setting] != 0);
    else if (ADW_IS_COMBO_ROW(control))
        adw_combo_row_set_selected(ADW_COMBO_ROW(control), settings->values[setting]);
    else /* an empty entry shows the word for zero */
        gtk_editable_set_text(GTK_EDITABLE(control),
                              g_strcmp0(text, setting_info(setting)->zero) == 0 ? "" : text);
    self->showing = false;
}

static void ask_for(PlatenSettingGroup *self, void *control, const char *value)
{
    Setting setting = setting_of(control);
    if (self->showing || self->controls[setting] != control)
        return;
    g_autofree char *was = settings_format(&platen_monitor_now(self->monitor)->settings, setting);
    if (!g_str_equal(value, was))
        platen_monitor_set(self->monitor, setting_info(setting)->name, value);
    if (self->controls[setting]) /* it may have been refused */
        show_value(self, setting);
}

static void on_toggled(GtkSwitch *toggle, GParamSpec *spec, PlatenSettingGroup *self)
{
    ask_for(self, toggle, gtk_switch_get_active(toggle) ? "on" : "off");
}

static void on_chosen(AdwComboRow *row, GParamSpec *spec, PlatenSettingGroup *self)
{
    if (adw_combo_row_get_selected(row) != GTK_INVALID_LIST_POSITION)
        ask_for(self, row, setting_info(setting_of(row))->choices[adw_combo_row_get_selected(row)]);
}

static void on_entered(GtkEditable *entry, PlatenSettingGroup *self)
{
    const char *zero = setting_info(setting_of(entry))->zero;
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
    ask_for(self, entry, !*text && zero ? zero : text);
}

/* Also for another page, but not as the window closes. */
static void on_entry_left(GtkEventController *focus, PlatenSettingGroup *self)
{
    GtkRoot *window = gtk_widget_get_root(GTK_WIDGET(self));
    if (window && gtk_widget_get_mapped(GTK_WIDGET(window)))
        on_entered(GTK_EDITABLE(gtk_event_controller_get_widget(focus)), self);
}

/* The row's own label would be cut short to make room for the subtitle. */
static void show_choice(GtkListItemFactory *factory, GtkListItem *item)
{
    const char *text = gtk_string_object_get_string(gtk_list_item_get_item(item));
    gtk_list_item_set_child(item, gtk_label_new(text));
}

static GtkWidget *new_combo_row(PlatenSettingGroup *self, const SettingInfo *info)
{
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (const char *const *choice = info->choices; *choice; choice++)
        gtk_string_list_append(labels, value_label(*choice));
    GtkWidget *row = g_object_new(ADW_TYPE_COMBO_ROW, "model", labels, NULL);
    g_autoptr(GtkListItemFactory) whole = gtk_signal_list_item_factory_new();
    g_signal_connect(whole, "bind", G_CALLBACK(show_choice), NULL);
    adw_combo_row_set_list_factory(ADW_COMBO_ROW(row),
                                   adw_combo_row_get_factory(ADW_COMBO_ROW(row)));
    adw_combo_row_set_factory(ADW_COMBO_ROW(row), whole);
    g_signal_connect_object(row, "notify::selected", G_CALLBACK(on_chosen), self, 0);
    return row;
}

static GtkWidget *new_switch(PlatenSettingGroup *self)
{
    GtkWidget *toggle = gtk_switch_new();
    g_signal_connect_object(toggle, "notify::active", G_CALLBACK(on_toggled), self, 0);
    return toggle;
}

static GtkWidget *new_entry(PlatenSettingGroup *self, const SettingInfo *info)
{
    int width = info->kind == SETTING_IS_USB_ID ? 9 : 7;
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "width-chars", width, "max-width-chars", width, "xalign", 1.0,
                     "placeholder-text", info->zero ? value_label(info->zero) : NULL, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_object(focus, "leave", G_CALLBACK(on_entry_left), self, 0);
    gtk_widget_add_controller(entry, focus);
    g_signal_connect_object(entry, "activate", G_CALLBACK(on_entered), self, 0);
    return entry;
}

static void add_row(PlatenSettingGroup *self, Setting setting)
{
    const SettingInfo *info = setting_info(setting);
    GtkWidget *row, *control;
    if (info->kind == SETTING_IS_CHOICE) {
        row = control = new_combo_row(self, info);
    } else {
        row = adw_action_row_new();
        control = info->kind == SETTING_IS_TOGGLE ? new_switch(self) : new_entry(self, info);
        gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
        adw_action_row_add_suffix(ADW_ACTION_ROW(row), control);
        adw_action_row_set_activatable_widget(ADW_ACTION_ROW(row), control);
    }
    gtk_widget_set_name(control, info->name);
    set_accessible_name(control, translated(info->label));

    /* Sensors are flipped all day, so they are kept close together. */
    bool brief = info->group == SETTINGS_OF_SENSORS;
    row_set_text(row, translated(info->label), brief ? NULL : translated(info->help));
    if (brief)
        gtk_widget_set_tooltip_text(row, translated(info->help));

    adw_preferences_group_add(ADW_PREFERENCES_GROUP(self), row);
    self->rows[setting] = row;
    self->controls[setting] = control;
}

static void fit_rows(PlatenSettingGroup *self, const Model *model)
{
    bool any = false;
    for (Setting setting = 0; setting < N_SETTINGS; setting++) {
        self->controls[setting] = NULL;
        if (self->rows[setting])
            adw_preferences_group_remove(ADW_PREFERENCES_GROUP(self),
                                         g_steal_pointer(&self->rows[setting]));
        if (setting_info(setting)->group == self->group && model_has_setting(model, setting) &&
            !model_dip_group_for(model, setting)) {
            add_row(self, setting);
            any = true;
        }
    }
    gtk_widget_set_visible(GTK_WIDGET(self), any);
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenSettingGroup *self = owner;
    bool afresh = model_changed(now, before);
    if (afresh)
        fit_rows(self, now->model);
    /* Only what has changed, so that what the user is typing is left alone. */
    for (Setting setting = 0; setting < N_SETTINGS; setting++) {
        if (self->controls[setting] &&
            (afresh || now->settings.values[setting] != before->settings.values[setting]))
            show_value(self, setting);
    }
}

void platen_setting_group_attach(PlatenSettingGroup *self, PlatenMonitor *monitor,
                                 SettingGroup group)
{
    self->monitor = monitor;
    self->group = group;
    platen_monitor_watch(monitor, update, self);
}

static void platen_setting_group_class_init(PlatenSettingGroupClass *class)
{
}

static void platen_setting_group_init(PlatenSettingGroup *self)
{
}
