/* A list that grows at its end, and follows it unless the user has scrolled back. */
#pragma once

#include "gui/widgets/util.h"

#define PLATEN_TYPE_LOG_LIST (platen_log_list_get_type())
G_DECLARE_FINAL_TYPE(PlatenLogList, platen_log_list, PLATEN, LOG_LIST, AdwBin)

/* All of it is plain text, and any of it may be NULL. */
typedef struct {
    const char *icon, *heading, *bytes, *text, *origin;
    uint64_t count; /* of repeats */
    int64_t offset; /* of the bytes that a click on it selects; negative if there are none */
    bool warning;
} LogEntry;

/* What it shows while it is empty. */
void platen_log_list_set_placeholder(PlatenLogList *self, const char *text);
/* Changes the entry at `position`, or adds one if that is past the end. */
void platen_log_list_put(PlatenLogList *self, unsigned position, const LogEntry *entry);
/* Removes as many of these as there are. */
void platen_log_list_remove(PlatenLogList *self, unsigned position, unsigned count);
/* A line above the list that says how many have given way. */
void platen_log_list_set_omitted(PlatenLogList *self, uint64_t count);
