/* The paper as the window has it: the receipts that have not been cleared away, the one in hand,
 * and what is selected.
 *
 * Its signals:
 *   changed   the receipts or the one in hand
 *   cleared   by the user, who can undo it
 *   restored  by that undoing
 *   turned    with the index of a receipt that the user has asked to see
 *   selected  with the Picker that did it */
#pragma once

#include "gui/monitor.h"
#include "gui/spot.h"

#define PLATEN_TYPE_DESK (platen_desk_get_type())
G_DECLARE_FINAL_TYPE(PlatenDesk, platen_desk, PLATEN, DESK, GObject)

PlatenDesk *platen_desk_new(PlatenMonitor *monitor);
PlatenMonitor *platen_desk_monitor(PlatenDesk *self);

/* The indices of the receipts, and then of the uncut paper if it has ink. */
Range platen_desk_receipts(PlatenDesk *self);
/* Tears off what has been printed, and puts it all out of sight. The history keeps it. */
void platen_desk_clear(PlatenDesk *self);
bool platen_desk_can_undo(PlatenDesk *self);
void platen_desk_undo_clear(PlatenDesk *self);

/* The receipt in hand is the one to copy or save. This one stands for whichever is last. */
#define NEWEST_RECEIPT INT64_MAX

/* NO_RECEIPT if the desk is empty. */
int64_t platen_desk_in_hand(PlatenDesk *self);
void platen_desk_take(PlatenDesk *self, int64_t index);
/* Takes it, and brings it into view. */
void platen_desk_turn_to(PlatenDesk *self, int64_t index);

typedef enum { PICKED_ON_PAPER, PICKED_IN_COMMANDS, PICKED_ELSEWHERE } Picker;

/* NULL if nothing is selected. */
const Spot *platen_desk_selection(PlatenDesk *self);
/* Takes over `spot`, which is NULL to select nothing. */
void platen_desk_select(PlatenDesk *self, Spot *spot, Picker picker);
/* Selects the command that has this byte. */
void platen_desk_select_offset(PlatenDesk *self, int64_t offset, Picker picker);
