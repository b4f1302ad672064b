/* The printer's thread waits for the lock, so readers do their copying outside it. */
#include "station/history.h"

#include "station/logbook.h"
#include "station/tape.h"

#include <stdlib.h>

#define MAX_STEP_TEXT_BYTES ((size_t)12 << 20)

#define LOCK(history)                                                                              \
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(history)->lock)

struct History {
    GMutex lock;
    unsigned resets;
    GPtrArray *receipts;
    Range receipt_range;
    size_t receipt_bytes;
    Tape *input, *steps;
    Logbook logs[N_LOGS];
    Report **report; /* counted, so that it can outlast a reset while it is being written out */
};

static GPtrArray *receipt_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)receipt_unref);
}

static void report_clear(void *report)
{
    report_free(*(Report **)report);
}

static void report_release(Report **report)
{
    g_atomic_rc_box_release_full(report, report_clear);
}

static void begin(History *history)
{
    history->receipts = receipt_array_new();
    history->receipt_range = (Range){0};
    history->receipt_bytes = 0;
    history->input = tape_new(1, HISTORY_MAX_INPUT_BYTES, 0);
    history->steps = tape_new(sizeof(TraceStep), HISTORY_MAX_STEPS, MAX_STEP_TEXT_BYTES);
    history->report = g_atomic_rc_box_new(Report *);
    *history->report = report_new();
}

static void discard(History *history)
{
    g_ptr_array_unref(history->receipts);
    tape_free(history->input);
    tape_free(history->steps);
    report_release(history->report);
}

History *history_new(void)
{
    History *history = g_new0(History, 1);
    g_mutex_init(&history->lock);
    for (Log log = 0; log < N_LOGS; log++)
        logbook_init(&history->logs[log]);
    begin(history);
    return history;
}

void history_free(History *history)
{
    discard(history);
    for (Log log = 0; log < N_LOGS; log++)
        logbook_clear(&history->logs[log]);
    g_mutex_clear(&history->lock);
    g_free(history);
}

void history_reset(History *history)
{
    LOCK(history);
    discard(history);
    begin(history);
    for (Log log = 0; log < N_LOGS; log++)
        logbook_empty(&history->logs[log]);
    history->resets++;
}

HistoryExtent history_extent(History *history)
{
    LOCK(history);
    HistoryExtent extent = {
        .resets = history->resets,
        .receipts = history->receipt_range,
        .steps = tape_range(history->steps),
        .input = tape_range(history->input),
    };
    for (Log log = 0; log < N_LOGS; log++) {
        extent.logs[log] = history->logs[log].range;
        extent.log_revisions[log] = history->logs[log].revision;
    }
    return extent;
}

/* Receipts. */

void history_add_receipt(History *history, Receipt *receipt)
{
    size_t size = receipt_footprint(receipt);
    LOCK(history);
    while (
        history->receipts->len >= HISTORY_MAX_RECEIPTS ||
        (history->receipts->len > 0 && history->receipt_bytes + size > HISTORY_MAX_RECEIPT_BYTES)) {
        history->receipt_bytes -= receipt_footprint(history->receipts->pdata[0]);
        history->receipt_range.first++;
        g_ptr_array_remove_index(history->receipts, 0);
        report_omit_receipts(*history->report, 1);
    }
    g_ptr_array_add(history->receipts, receipt_ref(receipt));
    history->receipt_range.end++;
    history->receipt_bytes += size;
}

void history_replace_receipt(History *history, const Receipt *receipt, Receipt *small)
{
    size_t large_size = receipt_footprint(receipt);
    size_t small_size = receipt_footprint(small);
    LOCK(history);
    int64_t at = (int64_t)receipt->number - 1 - history->receipt_range.first;
    if (at < 0 || at >= history->receipts->len || history->receipts->pdata[at] != receipt)
        return;
    receipt_unref(history->receipts->pdata[at]);
    history->receipts->pdata[at] = receipt_ref(small);
    history->receipt_bytes = history->receipt_bytes - large_size + small_size;
}

GPtrArray *history_receipts(History *history, Range range)
{
    GPtrArray *receipts = receipt_array_new();
    LOCK(history);
    range = range_clip(range, history->receipt_range);
    for (int64_t index = range.first; index < range.end; index++)
        g_ptr_array_add(
            receipts, receipt_ref(history->receipts->pdata[index - history->receipt_range.first]));
    return receipts;
}

Receipt *history_receipt(History *history, int64_t index)
{
    g_autoptr(GPtrArray) found = history_receipts(history, (Range){index, index + 1});
    return found->len > 0 ? g_ptr_array_steal_index(found, 0) : NULL;
}

/* The input and its trace. */

void history_add_input(History *history, const uint8_t *bytes, size_t length)
{
    LOCK(history);
    tape_append(history->input, bytes, length);
}

void history_add_step(History *history, const TraceStep *step)
{
    LOCK(history);
    TraceStep kept = *step;
    kept.name = tape_keep_string(history->steps, step->name);
    kept.meaning = tape_keep_string(history->steps, step->meaning);
    tape_append(history->steps, &kept, 1);
}

static Tape *take_excerpt(History *history, Tape *const *tape, Range *range)
{
    LOCK(history);
    Tape *excerpt = tape_excerpt(*tape, *range);
    *range = tape_range(excerpt);
    return excerpt;
}

GBytes *history_input(History *history, Range *range)
{
    g_autoptr(Tape) excerpt = take_excerpt(history, &history->input, range);
    size_t size = range->end - range->first;
    void *bytes = g_malloc(size);
    tape_copy_out(excerpt, bytes);
    return g_bytes_new_take(bytes, size);
}

static void step_clear(void *data)
{
    TraceStep *step = data;
    g_free((char *)step->name);
    g_free((char *)step->meaning);
}

GArray *history_steps(History *history, Range *range)
{
    g_autoptr(Tape) excerpt = take_excerpt(history, &history->steps, range);
    GArray *steps = g_array_sized_new(FALSE, FALSE, sizeof(TraceStep), range->end - range->first);
    g_array_set_clear_func(steps, step_clear);
    for (int64_t index = range->first; index < range->end; index++) {
        TraceStep step = *(const TraceStep *)tape_at(excerpt, index);
        step.name = g_strdup(step.name);
        step.meaning = g_strdup(step.meaning);
        g_array_append_val(steps, step);
    }
    return steps;
}

int64_t history_step_at(History *history, int64_t offset)
{
    LOCK(history);
    for (Range range = tape_range(history->steps); range.first < range.end;) {
        int64_t middle = range.first + (range.end - range.first) / 2;
        const TraceStep *step = tape_at(history->steps, middle);
        if (offset < step->offset)
            range.end = middle;
        else if (offset >= step->offset + step->length)
            range.first = middle + 1;
        else
            return middle;
    }
    return -1;
}

/* The logs and the report. */

void history_add_reply(History *history, const Reply *reply)
{
    LOCK(history);
    logbook_add_reply(&history->logs[LOG_REPLIES], reply);
    report_add_reply(*history->report, reply);
}

void history_add_event(History *history, const Event *event)
{
    LOCK(history);
    logbook_add_event(&history->logs[LOG_EVENTS], event);
    report_add_event(*history->report, event);
}

void history_add_diagnostic(History *history, const Diagnostic *diagnostic)
{
    LOCK(history);
    logbook_add_diagnostic(&history->logs[LOG_DIAGNOSTICS], diagnostic);
    report_add_diagnostic(*history->report, diagnostic);
}

bool history_add_notice(History *history, NoticeKind kind, const char *message)
{
    LOCK(history);
    return logbook_add_notice(&history->logs[LOG_NOTICES], kind, message);
}

GPtrArray *history_log(History *history, Log log, uint64_t *revision)
{
    LOCK(history);
    GPtrArray *changes = logbook_changes(&history->logs[log], *revision);
    *revision = history->logs[log].revision;
    return changes;
}

static void finding_clear(void *data)
{
    g_free(((Finding *)data)->message);
}

GArray *history_findings(History *history)
{
    GArray *findings = g_array_new(FALSE, FALSE, sizeof(Finding));
    g_array_set_clear_func(findings, finding_clear);
    LOCK(history);
    for (unsigned i = 0; report_finding(*history->report, i); i++) {
        Finding finding = *report_finding(*history->report, i);
        finding.message = g_strdup(finding.message);
        g_array_append_val(findings, finding);
    }
    return findings;
}

GBytes *history_report(History *history, const Model *model, GPtrArray *receipts, GError **error)
{
    g_mutex_lock(&history->lock);
    Report **report = g_atomic_rc_box_acquire(history->report);
    g_mutex_unlock(&history->lock);

    char *json = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&json, &size);
    g_autoptr(Exporter) exporter = exporter_new(FORMAT_JSON, out, model, *report);
    for (unsigned i = 0; i < receipts->len; i++)
        exporter_add(exporter, receipts->pdata[i]);

    g_mutex_lock(&history->lock);
    bool finished = exporter_finish(exporter, error);
    g_mutex_unlock(&history->lock);

    report_release(report);
    fclose(out);
    g_autoptr(GBytes) bytes = g_bytes_new_with_free_func(json, size, free, json);
    return finished ? g_steal_pointer(&bytes) : NULL;
}
