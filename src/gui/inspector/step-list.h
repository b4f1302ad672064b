/* The history's trace as a GListModel, which holds no steps itself: its items are only indices. */
#pragma once

#include <gio/gio.h>

#include "gui/monitor.h"

/* Its property "busy" is true while a search has steps left to look at. */
#define PLATEN_TYPE_STEP_LIST (platen_step_list_get_type())
G_DECLARE_FINAL_TYPE(PlatenStepList, platen_step_list, PLATEN, STEP_LIST, GObject)

/* It is empty until it is told to catch up. The history must outlast it. */
PlatenStepList *platen_step_list_new(History *history);
void platen_step_list_catch_up(PlatenStepList *self);
/* Keeps the steps with this in their name, meaning or first bytes, or that have this offset. */
void platen_step_list_search(PlatenStepList *self, const char *typed);

/* Of one TraceStep, or of none if it has given way. */
GArray *platen_step_list_read(PlatenStepList *self, void *item);
/* G_MAXUINT if the step with that byte is not listed. */
unsigned platen_step_list_find(PlatenStepList *self, int64_t offset);
