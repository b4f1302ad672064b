#include "gui/monitor.h"

#include "gui/preferences.h"

/* A busy printer changes far more often than a screen can show. */
#define PAUSE_MS 16

struct _PlatenMonitor {
    GObject parent;

    Station *station;
    GSettings *preferences;
    GSource *watch;
    Snapshot *now;
    unsigned pause; /* a timer that runs only just after a change */
    bool stale;
};

G_DEFINE_FINAL_TYPE(PlatenMonitor, platen_monitor, G_TYPE_OBJECT)

static void refresh(PlatenMonitor *self)
{
    g_autoptr(Snapshot) before = self->now;
    self->now = station_snapshot(self->station);
    self->stale = false;
    g_signal_emit_by_name(self, "changed", self->now, before);
}

static gboolean on_pause_over(void *data)
{
    PlatenMonitor *self = data;
    if (!self->stale) {
        self->pause = 0;
        return G_SOURCE_REMOVE;
    }
    refresh(self);
    return G_SOURCE_CONTINUE;
}

static gboolean on_station_changed(void *data)
{
    PlatenMonitor *self = data;
    self->stale = true;
    if (!self->pause) {
        /* Below input and painting, so that a flood cannot starve them. */
        self->pause =
            g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, PAUSE_MS, on_pause_over, self, NULL);
        refresh(self);
    }
    return G_SOURCE_CONTINUE;
}

PlatenMonitor *platen_monitor_new(Station *station, GSettings *preferences)
{
    PlatenMonitor *self = g_object_new(PLATEN_TYPE_MONITOR, NULL);
    self->station = station;
    self->preferences = g_object_ref(preferences);
    self->watch = station_watch(station, on_station_changed, self);
    self->now = station_snapshot(station);
    return self;
}

Station *platen_monitor_station(PlatenMonitor *self)
{
    return self->station;
}

const Snapshot *platen_monitor_now(PlatenMonitor *self)
{
    return self->now;
}

History *platen_monitor_history(PlatenMonitor *self)
{
    return station_history(self->station);
}

GSettings *platen_monitor_preferences(PlatenMonitor *self)
{
    return self->preferences;
}

Receipt *platen_monitor_receipt(PlatenMonitor *self, int64_t index)
{
    int64_t uncut = self->now->history.receipts.end;
    if (index == uncut)
        return receipt_ref(self->now->uncut);
    return index < uncut ? history_receipt(platen_monitor_history(self), index) : NULL;
}

GArray *platen_monitor_step_at(PlatenMonitor *self, int64_t offset)
{
    int64_t index = history_step_at(platen_monitor_history(self), offset);
    return history_steps(platen_monitor_history(self), &(Range){index, index + 1});
}

void platen_monitor_watch(PlatenMonitor *self, MonitorWatcher watcher, void *owner)
{
    g_signal_connect_object(self, "changed", G_CALLBACK(watcher), owner, G_CONNECT_SWAPPED);
    watcher(owner, self->now, NULL);
}

void platen_monitor_acted(PlatenMonitor *self, const GError *error)
{
    if (error)
        platen_monitor_say(self, error->message);
    refresh(self);
}

void platen_monitor_set(PlatenMonitor *self, const char *name, const char *value)
{
    g_autofree char *assignment = g_strconcat(name, "=", value, NULL);
    g_autoptr(GError) error = NULL;
    station_set(self->station, (const char *[]){assignment, NULL}, &error);
    Setting setting = setting_from_name(name);
    platen_monitor_acted(self, error);
    if (!error)
        preferences_remember_setting(self->preferences, self->now->model, &self->now->settings,
                                     setting);
}

void platen_monitor_say(PlatenMonitor *self, const char *message)
{
    g_signal_emit_by_name(self, "message", message);
}

static void dispose(GObject *object)
{
    PlatenMonitor *self = PLATEN_MONITOR(object);
    if (self->watch)
        g_source_destroy(self->watch);
    g_clear_pointer(&self->watch, g_source_unref);
    g_clear_handle_id(&self->pause, g_source_remove);
    G_OBJECT_CLASS(platen_monitor_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    snapshot_free(PLATEN_MONITOR(object)->now);
    g_object_unref(PLATEN_MONITOR(object)->preferences);
    G_OBJECT_CLASS(platen_monitor_parent_class)->finalize(object);
}

static void platen_monitor_class_init(PlatenMonitorClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", PLATEN_TYPE_MONITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
    g_signal_new("message", PLATEN_TYPE_MONITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void platen_monitor_init(PlatenMonitor *self)
{
}
