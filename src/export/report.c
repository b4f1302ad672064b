#include "export/report.h"

#include "export/plain-text.h"

#include <inttypes.h>
#include <string.h>

/* The latest entries of one kind, as JSON objects. */
typedef struct {
    GQueue entries;
    size_t size;
    uint64_t omitted;
} Log;

typedef struct {
    Finding finding;
    int64_t latest_offset; /* what a revision names */
} Tally;

struct Report {
    Log replies, events;
    GPtrArray *tallies;
    GHashTable *tally_set;
    uint64_t omitted_findings, omitted_receipts;
    bool has_warnings;
};

/* A message that starts by quoting the job is the same mistake, whatever it quotes. */
static const char *gist_of(const Finding *finding)
{
    return finding->message[0] == '"' ? strrchr(finding->message, '"') : finding->message;
}

static guint hash_finding(const void *finding)
{
    return g_str_hash(gist_of(finding));
}

static gboolean findings_match(const void *first, const void *second)
{
    const Finding *a = first;
    const Finding *b = second;
    return a->code == b->code && g_str_equal(gist_of(a), gist_of(b));
}

static void tally_free(void *data)
{
    Tally *tally = data;
    g_free(tally->finding.message);
    g_free(tally);
}

Report *report_new(void)
{
    Report *report = g_new0(Report, 1);
    report->tallies = g_ptr_array_new_with_free_func(tally_free);
    report->tally_set = g_hash_table_new(hash_finding, findings_match);
    return report;
}

void report_free(Report *report)
{
    g_queue_clear_full(&report->replies.entries, g_free);
    g_queue_clear_full(&report->events.entries, g_free);
    g_hash_table_unref(report->tally_set);
    g_ptr_array_unref(report->tallies);
    g_free(report);
}

static GString *begin_entry(int64_t offset)
{
    GString *entry = g_string_sized_new(200);
    g_string_printf(entry, "{\"offset\": %" PRId64, offset);
    return entry;
}

static void append_member(GString *entry, const char *name, const char *value)
{
    if (!value)
        return;
    g_string_append(entry, ", \"");
    g_string_append(entry, name);
    g_string_append(entry, "\": ");
    append_json_string(entry, value, -1);
}

static void log_take(Log *log, GString *entry)
{
    g_string_append_c(entry, '}');
    g_queue_push_tail(&log->entries, g_strdup(entry->str));
    log->size += entry->len;
    g_string_free(entry, TRUE);

    while (log->size > REPORT_MAX_LOG_BYTES) {
        g_autofree char *oldest = g_queue_pop_head(&log->entries);
        log->size -= strlen(oldest);
        log->omitted++;
    }
}

void report_add_reply(Report *report, const Reply *reply)
{
    GString *entry = begin_entry(reply->offset);
    append_member(entry, "request", reply->request);
    g_string_append(entry, ", \"bytes\": \"");
    append_hex(entry, reply->bytes, reply->length);
    g_string_append_c(entry, '"');
    append_member(entry, "meaning", reply->meaning);
    append_member(entry, "link", reply->port);
    log_take(&report->replies, entry);
}

void report_add_event(Report *report, const Event *event)
{
    GString *entry = begin_entry(event->offset);
    append_member(entry, "type", event->type == EVENT_DRAWER ? "drawer" : "buzzer");
    append_member(entry, "detail", event->detail);
    log_take(&report->events, entry);
}

static void remove_tally(Report *report, unsigned index)
{
    g_hash_table_remove(report->tally_set, report->tallies->pdata[index]);
    g_ptr_array_remove_index(report->tallies, index);
}

static void retract(Report *report, const Diagnostic *revision)
{
    for (unsigned i = report->tallies->len; i-- > 0;) {
        Tally *tally = report->tallies->pdata[i];
        if (tally->finding.code == revision->code && tally->latest_offset == revision->offset) {
            tally->latest_offset = NO_OFFSET;
            if (--tally->finding.count == 0)
                remove_tally(report, i);
            return;
        }
    }
}

static Tally *add_tally(Report *report, const Diagnostic *diagnostic)
{
    /* The first mistakes tend to cause the rest, and the last are what a test has just done. */
    if (report->tallies->len == REPORT_MAX_FINDINGS) {
        remove_tally(report, REPORT_MAX_FINDINGS / 2);
        report->omitted_findings++;
    }
    Tally *tally = g_new0(Tally, 1);
    tally->finding = (Finding){diagnostic->offset, diagnostic->code, g_strdup(diagnostic->message)};
    g_ptr_array_add(report->tallies, tally);
    g_hash_table_add(report->tally_set, tally);
    return tally;
}

void report_add_diagnostic(Report *report, const Diagnostic *diagnostic)
{
    if (diagnostic->revises)
        retract(report, diagnostic);

    Finding key = {.code = diagnostic->code, .message = (char *)diagnostic->message};
    Tally *tally = g_hash_table_lookup(report->tally_set, &key);
    if (!tally)
        tally = add_tally(report, diagnostic);
    tally->finding.count++;
    tally->latest_offset = diagnostic->offset;
    report->has_warnings |= diagnostic_is_warning(diagnostic->code);
}

void report_omit_receipts(Report *report, uint64_t count)
{
    report->omitted_receipts += count;
}

const Finding *report_finding(const Report *report, unsigned index)
{
    return index < report->tallies->len ? report->tallies->pdata[index] : NULL;
}

uint64_t report_omitted_findings(const Report *report)
{
    return report->omitted_findings;
}

bool report_has_warnings(const Report *report)
{
    return report->has_warnings;
}

const char *finding_severity(const Finding *finding)
{
    return diagnostic_is_warning(finding->code) ? "warning" : "note";
}

static void append_log(GString *json, const char *name, const Log *log)
{
    g_string_append_printf(json, ",\n  \"%s\": [", name);
    for (const GList *link = log->entries.head; link; link = link->next) {
        g_string_append(json, "\n    ");
        g_string_append(json, link->data);
        g_string_append(json, link->next ? "," : "\n  ");
    }
    g_string_append_c(json, ']');
}

static void append_findings(GString *json, const Report *report)
{
    g_string_append(json, ",\n  \"diagnostics\": [");
    const Finding *finding;
    for (unsigned i = 0; (finding = report_finding(report, i)); i++) {
        g_string_append_printf(json, "\n    {\"offset\": %" PRId64, finding->offset);
        append_member(json, "severity", finding_severity(finding));
        append_member(json, "code", diagnostic_code_name(finding->code));
        append_member(json, "message", finding->message);
        g_string_append_printf(json, ", \"count\": %" PRIu64 "}", finding->count);
        g_string_append(json, report_finding(report, i + 1) ? "," : "\n  ");
    }
    g_string_append_c(json, ']');
}

void report_append_json(const Report *report, GString *json)
{
    append_log(json, "replies", &report->replies);
    append_log(json, "events", &report->events);
    append_findings(json, report);

    if (report->omitted_receipts || report->replies.omitted || report->events.omitted ||
        report->omitted_findings)
        g_string_append_printf(json,
                               ",\n  \"omitted\": {\"receipts\": %" PRIu64 ", \"replies\": %" PRIu64
                               ", \"events\": %" PRIu64 ", \"diagnostics\": %" PRIu64 "}",
                               report->omitted_receipts, report->replies.omitted,
                               report->events.omitted, report->omitted_findings);
}
