/* The station as the window's parts see it: one snapshot that they all share, and a way to act. */
#pragma once

#include <gio/gio.h>

#include "gui/range.h"
#include "station/station.h"

/* Its signal "message" carries a line of plain text for the user. */
#define PLATEN_TYPE_MONITOR (platen_monitor_get_type())
G_DECLARE_FINAL_TYPE(PlatenMonitor, platen_monitor, PLATEN, MONITOR, GObject)

/* The station must last until the monitor is disposed of. */
PlatenMonitor *platen_monitor_new(Station *station, GSettings *preferences);
Station *platen_monitor_station(PlatenMonitor *self);
History *platen_monitor_history(PlatenMonitor *self);
GSettings *platen_monitor_preferences(PlatenMonitor *self);
/* It lasts until the next change. */
const Snapshot *platen_monitor_now(PlatenMonitor *self);
/* By its index; the uncut paper's is one past the last. NULL if it is not kept. */
Receipt *platen_monitor_receipt(PlatenMonitor *self, int64_t index);
/* Of the one TraceStep that has this byte, or of none if it is not kept. */
GArray *platen_monitor_step_at(PlatenMonitor *self, int64_t offset);

/* `before` is NULL in the first call. */
typedef void (*MonitorWatcher)(void *owner, const Snapshot *now, const Snapshot *before);
/* Calls `watcher` at once, and then after each change for as long as the GObject `owner` lives. */
void platen_monitor_watch(PlatenMonitor *self, MonitorWatcher watcher, void *owner);

/* Call it after acting on the station: it shows the outcome at once, and `error` unless NULL. */
void platen_monitor_acted(PlatenMonitor *self, const GError *error);
/* Sets "NAME=VALUE", remembers it, and shows the outcome. */
void platen_monitor_set(PlatenMonitor *self, const char *name, const char *value);
void platen_monitor_say(PlatenMonitor *self, const char *message);

static inline bool model_changed(const Snapshot *now, const Snapshot *before)
{
    return !before || now->model != before->model;
}

/* Whether all that was read from the history before is void. */
static inline bool history_restarted(const Snapshot *now, const Snapshot *before)
{
    return !before || now->history.resets != before->history.resets;
}

static inline bool log_changed(const Snapshot *now, const Snapshot *before, Log log)
{
    return history_restarted(now, before) ||
           now->history.log_revisions[log] != before->history.log_revisions[log];
}

static inline bool paper_changed(const Snapshot *now, const Snapshot *before)
{
    return history_restarted(now, before) || model_changed(now, before) ||
           now->status.paper_revision != before->status.paper_revision ||
           now->history.receipts.end != before->history.receipts.end;
}
