#include "gui/panels/peripherals.h"
#include "gui/wording.h"

#define SHOWN_MS 4000

typedef struct {
    GtkRevealer *revealer;
    GtkLabel *detail;
    unsigned count; /* since it came into view */
    unsigned timer; /* runs only while it is in view */
} Sign;

struct _PlatenPeripherals {
    GtkBox parent;

    PlatenMonitor *monitor;
    uint64_t seen;
    Sign signs[2]; /* by EventType */
};

G_DEFINE_FINAL_TYPE(PlatenPeripherals, platen_peripherals, GTK_TYPE_BOX)

static void hide_sign(void *data)
{
    Sign *sign = data;
    gtk_revealer_set_reveal_child(sign->revealer, FALSE);
    sign->count = sign->timer = 0;
}

static void show_sign(Sign *sign, const char *english)
{
    g_autofree char *detail = printer_words(english);
    label_take(sign->detail, sign->count > 1 ? g_strdup_printf("%s  ×%'u", detail, sign->count)
                                             : g_strdup(detail));
    gtk_revealer_set_reveal_child(sign->revealer, TRUE);
    g_clear_handle_id(&sign->timer, g_source_remove);
    sign->timer = g_timeout_add_once(SHOWN_MS, hide_sign, sign);
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenPeripherals *self = owner;
    if (!log_changed(now, before, LOG_EVENTS))
        return;
    if (history_restarted(now, before))
        self->seen = 0;

    g_autoptr(GPtrArray) events =
        history_log(platen_monitor_history(self->monitor), LOG_EVENTS, &self->seen);
    const char *details[G_N_ELEMENTS(self->signs)] = {NULL};
    for (unsigned i = 0; i < events->len; i++) {
        const LogRow *event = events->pdata[i];
        self->signs[event->kind].count++;
        details[event->kind] = event->text;
    }
    for (size_t type = 0; type < G_N_ELEMENTS(details); type++) {
        if (details[type])
            show_sign(&self->signs[type], details[type]);
    }
    if (details[EVENT_BUZZER] &&
        g_settings_get_boolean(platen_monitor_preferences(self->monitor), "sound"))
        gdk_display_beep(gtk_widget_get_display(owner));
}

void platen_peripherals_attach(PlatenPeripherals *self, PlatenMonitor *monitor)
{
    self->monitor = monitor;
    platen_monitor_watch(monitor, update, self);
}

static void dispose(GObject *object)
{
    PlatenPeripherals *self = PLATEN_PERIPHERALS(object);
    for (size_t i = 0; i < G_N_ELEMENTS(self->signs); i++)
        g_clear_handle_id(&self->signs[i].timer, g_source_remove);
    G_OBJECT_CLASS(platen_peripherals_parent_class)->dispose(object);
}

#define BIND(class, id, field)                                                                     \
    gtk_widget_class_bind_template_child_full(class, id, FALSE,                                    \
                                              G_STRUCT_OFFSET(PlatenPeripherals, field))

static void platen_peripherals_class_init(PlatenPeripheralsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("peripherals.ui"));
    BIND(widget_class, "drawer", signs[EVENT_DRAWER].revealer);
    BIND(widget_class, "drawer_detail", signs[EVENT_DRAWER].detail);
    BIND(widget_class, "buzzer", signs[EVENT_BUZZER].revealer);
    BIND(widget_class, "buzzer_detail", signs[EVENT_BUZZER].detail);
}

static void platen_peripherals_init(PlatenPeripherals *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
