#include "gui/panels/dip-switches.h"

#include "gui/wording.h"

struct _PlatenDipSwitches {
    AdwPreferencesGroup parent;

    PlatenMonitor *monitor;
    GtkBox *bank;
    GtkListBox *meanings;
    GtkWidget *pending;
    GtkLabel *serial;
    GtkToggleButton *levers[MAX_DIP_SWITCHES];
    AdwComboRow *rows[MAX_DIP_SWITCHES]; /* for each of the model's groups */
    bool showing;                        /* they are being moved by us, not by the user */
};

G_DEFINE_FINAL_TYPE(PlatenDipSwitches, platen_dip_switches, ADW_TYPE_PREFERENCES_GROUP)

static Setting switch_in(const DipGroup *group, int index)
{
    return SETTING_DIP1 + group->first - 1 + index;
}

static void on_lever_moved(GtkToggleButton *lever, PlatenDipSwitches *self)
{
    if (!self->showing)
        platen_monitor_set(self->monitor, gtk_widget_get_name(GTK_WIDGET(lever)),
                           gtk_toggle_button_get_active(lever) ? "on" : "off");
}

static void on_meaning_chosen(AdwComboRow *row, GParamSpec *spec, PlatenDipSwitches *self)
{
    unsigned position = adw_combo_row_get_selected(row);
    if (self->showing || position == GTK_INVALID_LIST_POSITION)
        return;
    const Model *model = platen_monitor_now(self->monitor)->model;
    DipGroup group = model->dip_groups[gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))];
    for (int i = 0; i < group.count; i++)
        platen_monitor_set(self->monitor, setting_info(switch_in(&group, i))->name,
                           position >> i & 1 ? "on" : "off");
}

static void add_lever(PlatenDipSwitches *self, int index, const char *meaning)
{
    g_autofree char *number = g_strdup_printf("%d", index + 1);
    g_autofree char *name = g_strdup_printf(_("Switch %d: %s"), index + 1, meaning);
    GtkWidget *lever = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "tooltip-text", name, "name",
                                    setting_info(SETTING_DIP1 + index)->name, "child",
                                    g_object_new(ADW_TYPE_BIN, "css-name", "lever", NULL), NULL);
    set_accessible_name(lever, name);
    g_signal_connect_object(lever, "toggled", G_CALLBACK(on_lever_moved), self, 0);
    self->levers[index] = GTK_TOGGLE_BUTTON(lever);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
    gtk_box_append(GTK_BOX(box), lever);
    gtk_box_append(GTK_BOX(box), gtk_label_new(number));
    gtk_box_append(self->bank, box);
}

static AdwComboRow *new_meaning_row(PlatenDipSwitches *self, const DipGroup *group)
{
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (int position = 0; position < 1 << group->count; position++)
        gtk_string_list_append(labels, value_label(group->values[position]));
    AdwComboRow *row = g_object_new(ADW_TYPE_COMBO_ROW, "model", labels, NULL);
    g_autofree char *switches = group->count == 1 ? g_strdup_printf(_("Switch %d"), group->first)
                                                  : g_strdup_printf(_("Switches %d and %d"),
                                                                    group->first, group->first + 1);
    row_set_text(row, translated(group->label), switches);
    g_signal_connect_object(row, "notify::selected", G_CALLBACK(on_meaning_chosen), self, 0);
    return row;
}

static void fit_switches(PlatenDipSwitches *self, const Model *model)
{
    clear_box(self->bank);
    clear_list_box(self->meanings);
    for (int i = 0; i < model->n_dip_groups; i++) {
        const DipGroup *group = &model->dip_groups[i];
        for (int j = 0; j < group->count; j++)
            add_lever(self, group->first - 1 + j, translated(group->label));
        self->rows[i] = new_meaning_row(self, group);
        gtk_list_box_append(self->meanings, GTK_WIDGET(self->rows[i]));
    }
    gtk_widget_set_visible(GTK_WIDGET(self), model->n_dip_groups > 0);
}

static void show_positions(PlatenDipSwitches *self, const Model *model, const Settings *settings)
{
    for (int i = 0; i < model->n_dip_groups; i++) {
        const DipGroup *group = &model->dip_groups[i];
        unsigned position = 0;
        for (int j = 0; j < group->count; j++) {
            bool on = settings->values[switch_in(group, j)];
            gtk_toggle_button_set_active(self->levers[group->first - 1 + j], on);
            position |= (unsigned)on << j;
        }
        adw_combo_row_set_selected(self->rows[i], position);
    }
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenDipSwitches *self = owner;
    if (!model_changed(now, before) &&
        memcmp(&now->settings, &before->settings, sizeof(Settings)) == 0)
        return;

    self->showing = true;
    if (model_changed(now, before))
        fit_switches(self, now->model);
    show_positions(self, now->model, &now->settings);
    self->showing = false;

    Settings next = now->settings;
    settings_read_dip_switches(&next, now->model);
    gtk_widget_set_visible(self->pending, memcmp(&next, &now->settings, sizeof next) != 0);
    label_take(self->serial, serial_summary(&now->settings));
}

void platen_dip_switches_attach(PlatenDipSwitches *self, PlatenMonitor *monitor)
{
    self->monitor = monitor;
    platen_monitor_watch(monitor, update, self);
}

static void platen_dip_switches_class_init(PlatenDipSwitchesClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("dip-switches.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenDipSwitches, bank);
    gtk_widget_class_bind_template_child(widget_class, PlatenDipSwitches, meanings);
    gtk_widget_class_bind_template_child(widget_class, PlatenDipSwitches, pending);
    gtk_widget_class_bind_template_child(widget_class, PlatenDipSwitches, serial);
}

static void platen_dip_switches_init(PlatenDipSwitches *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
