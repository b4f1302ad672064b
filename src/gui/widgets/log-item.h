/* An entry of a log list, as properties that its row is bound to. */
#pragma once

#include "gui/widgets/log-list.h"

#define PLATEN_TYPE_LOG_ITEM (platen_log_item_get_type())
G_DECLARE_FINAL_TYPE(PlatenLogItem, platen_log_item, PLATEN, LOG_ITEM, GObject)

/* Copies the entry. A row that shows the item follows it. */
void platen_log_item_set(PlatenLogItem *self, const LogEntry *entry);
int64_t platen_log_item_offset(PlatenLogItem *self);
