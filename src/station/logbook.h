/* One of the history's logs. It has no lock. */
#pragma once

#include "station/history.h"

typedef struct {
    GPtrArray *rows; /* of LogRow */
    Range range;
    uint64_t revision;
} Logbook;

void logbook_init(Logbook *book);
void logbook_clear(Logbook *book);
/* Indices begin again, and revisions go on. */
void logbook_empty(Logbook *book);

void logbook_add_reply(Logbook *book, const Reply *reply);
void logbook_add_event(Logbook *book, const Event *event);
void logbook_add_diagnostic(Logbook *book, const Diagnostic *diagnostic);
/* False if it repeats the last. */
bool logbook_add_notice(Logbook *book, NoticeKind kind, const char *message);

GPtrArray *logbook_changes(const Logbook *book, uint64_t since_revision);
