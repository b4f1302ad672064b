#include "gui/desk.h"

struct _PlatenDesk {
    GObject parent;

    PlatenMonitor *monitor;
    GArray *clearings; /* of int64_t: the first receipt that each one left */
    int64_t in_hand;
    Range receipts; /* as last announced */
    Spot *selection;
};

G_DEFINE_FINAL_TYPE(PlatenDesk, platen_desk, G_TYPE_OBJECT)

PlatenMonitor *platen_desk_monitor(PlatenDesk *self)
{
    return self->monitor;
}

Range platen_desk_receipts(PlatenDesk *self)
{
    const Snapshot *now = platen_monitor_now(self->monitor);
    Range receipts = now->history.receipts;
    if (self->clearings->len > 0)
        receipts.first = CLAMP(g_array_index(self->clearings, int64_t, self->clearings->len - 1),
                               receipts.first, receipts.end);
    receipts.end += now->uncut->has_ink;
    return receipts;
}

static void announce(PlatenDesk *self)
{
    self->receipts = platen_desk_receipts(self);
    g_signal_emit_by_name(self, "changed");
}

void platen_desk_clear(PlatenDesk *self)
{
    g_autoptr(GError) error = NULL;
    if (platen_monitor_now(self->monitor)->uncut->has_ink)
        station_do(platen_monitor_station(self->monitor), ACTION_TEAR, &error);
    platen_monitor_acted(self->monitor, error);
    if (error)
        return;

    g_array_append_val(self->clearings, platen_monitor_now(self->monitor)->history.receipts.end);
    platen_desk_select(self, NULL, PICKED_ELSEWHERE);
    announce(self);
    g_signal_emit_by_name(self, "cleared");
}

bool platen_desk_can_undo(PlatenDesk *self)
{
    return self->clearings->len > 0;
}

void platen_desk_undo_clear(PlatenDesk *self)
{
    g_return_if_fail(platen_desk_can_undo(self));
    g_array_set_size(self->clearings, self->clearings->len - 1);
    self->in_hand = NEWEST_RECEIPT;
    announce(self);
    g_signal_emit_by_name(self, "restored");
}

int64_t platen_desk_in_hand(PlatenDesk *self)
{
    Range receipts = platen_desk_receipts(self);
    return range_is_empty(receipts) ? NO_RECEIPT
                                    : CLAMP(self->in_hand, receipts.first, receipts.end - 1);
}

void platen_desk_take(PlatenDesk *self, int64_t index)
{
    if (self->in_hand == index)
        return;
    self->in_hand = index;
    announce(self);
}

void platen_desk_turn_to(PlatenDesk *self, int64_t index)
{
    platen_desk_take(self, index);
    g_signal_emit_by_name(self, "turned", index);
}

const Spot *platen_desk_selection(PlatenDesk *self)
{
    return self->selection;
}

void platen_desk_select(PlatenDesk *self, Spot *spot, Picker picker)
{
    g_clear_pointer(&self->selection, spot_free);
    self->selection = spot;
    g_signal_emit_by_name(self, "selected", picker);
}

void platen_desk_select_offset(PlatenDesk *self, int64_t offset, Picker picker)
{
    platen_desk_select(self, spot_of_command(self->monitor, offset), picker);
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenDesk *self = owner;
    bool restarted = history_restarted(now, before);
    if (restarted) {
        g_array_set_size(self->clearings, 0);
        self->in_hand = NEWEST_RECEIPT;
        platen_desk_select(self, NULL, PICKED_ELSEWHERE);
    }
    if (restarted || !range_equal(platen_desk_receipts(self), self->receipts))
        announce(self);
}

PlatenDesk *platen_desk_new(PlatenMonitor *monitor)
{
    PlatenDesk *self = g_object_new(PLATEN_TYPE_DESK, NULL);
    self->monitor = g_object_ref(monitor);
    platen_monitor_watch(monitor, update, self);
    return self;
}

static void finalize(GObject *object)
{
    PlatenDesk *self = PLATEN_DESK(object);
    g_clear_pointer(&self->selection, spot_free);
    g_array_unref(self->clearings);
    g_object_unref(self->monitor);
    G_OBJECT_CLASS(platen_desk_parent_class)->finalize(object);
}

static void platen_desk_class_init(PlatenDeskClass *class)
{
    static const char *const plain[] = {"changed", "cleared", "restored"};

    G_OBJECT_CLASS(class)->finalize = finalize;
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        g_signal_new(plain[i], PLATEN_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
    g_signal_new("turned", PLATEN_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_INT64);
    g_signal_new("selected", PLATEN_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_INT);
}

static void platen_desk_init(PlatenDesk *self)
{
    self->clearings = g_array_new(FALSE, FALSE, sizeof(int64_t));
}
