/* What a running printer has printed, taken and said. Any thread may read it, and gets copies. */
#pragma once

#include "export/export.h"

/* Past these the oldest give way, which a Range whose `first` is above its start shows. */
#define HISTORY_MAX_RECEIPTS 20000
#define HISTORY_MAX_RECEIPT_BYTES ((size_t)200 << 20)
#define HISTORY_MAX_LOG_ROWS 5000 /* in each log */
#define HISTORY_MAX_STEPS 200000
#define HISTORY_MAX_INPUT_BYTES ((size_t)16 << 20)

typedef struct History History;

/* From `first` up to but not including `end`. A thing keeps its index while it is kept. */
typedef struct {
    int64_t first, end;
} Range;

typedef enum {
    LOG_REPLIES,     /* a poll that repeats is one row, even among a few others */
    LOG_EVENTS,      /* the drawer and the buzzer */
    LOG_DIAGNOSTICS, /* each time that it happened; see also history_findings() */
    LOG_NOTICES,     /* from the station: a port that was taken, a full disk, a link in trouble */
    N_LOGS,
} Log;

typedef struct {
    unsigned resets; /* when it grows, all that was read is void, and indices begin again */
    Range receipts;  /* from 0: the index of a receipt is its number less one */
    Range steps;
    Range input; /* offsets */
    Range logs[N_LOGS];
    uint64_t log_revisions[N_LOGS]; /* each grows when a row is added or changed */
} HistoryExtent;

HistoryExtent history_extent(History *history);

/* Each of these gives as much of the range as is kept. */

/* Of Receipt. One that has only just been cut is not yet compressed, so ask again before keeping
 * many; they are the same to look at. */
GPtrArray *history_receipts(History *history, Range range);
/* NULL if it is not kept. */
Receipt *history_receipt(History *history, int64_t index);
/* `range` is narrowed to what is given. */
GBytes *history_input(History *history, Range *range);
/* Of TraceStep, owning their strings. `range` is narrowed to what is given. */
GArray *history_steps(History *history, Range *range);
/* The index of the step that has the byte at `offset`, or -1. */
int64_t history_step_at(History *history, int64_t offset);

/* Immutable: a row that changes is replaced by another with its index. */
typedef struct {
    int64_t index;
    uint64_t revision;
    int64_t time, last_time; /* of the first and the latest, as from g_get_real_time() */
    uint64_t count;
    int64_t offset; /* NO_OFFSET for a notice */
    int kind;       /* an event's EventType, a diagnostic's DiagnosticCode, a notice's NoticeKind */
    char *text;     /* a reply's meaning, an event's detail, or the message */
    char *link, *request; /* of a reply */
    GBytes *bytes;        /* of a reply */
} LogRow;

typedef enum { NOTICE_NEWS, NOTICE_TROUBLE } NoticeKind;

LogRow *log_row_ref(LogRow *row);
void log_row_unref(LogRow *row);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LogRow, log_row_unref)

/* Of LogRow, by index: those added or changed since `*revision`, which is 0 at first and is
 * brought up to date. */
GPtrArray *history_log(History *history, Log log, uint64_t *revision);
/* Of Finding, owning their messages: the diagnostics with repeats counted, as in the report. */
GArray *history_findings(History *history);

/* The JSON report, with these receipts in it. */
GBytes *history_report(History *history, const Model *model, GPtrArray *receipts, GError **error);

/* For the station, which writes it. */

History *history_new(void);
void history_free(History *history);
void history_reset(History *history);
void history_add_receipt(History *history, Receipt *receipt);
/* Puts `small` in the place of `receipt`, if that is still kept. */
void history_replace_receipt(History *history, const Receipt *receipt, Receipt *small);
void history_add_input(History *history, const uint8_t *bytes, size_t length);
void history_add_step(History *history, const TraceStep *step);
void history_add_reply(History *history, const Reply *reply);
void history_add_event(History *history, const Event *event);
void history_add_diagnostic(History *history, const Diagnostic *diagnostic);
/* False if it repeats the last. */
bool history_add_notice(History *history, NoticeKind kind, const char *message);
