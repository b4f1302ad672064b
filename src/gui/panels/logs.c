#include "gui/panels/logs.h"

#include "export/plain-text.h"
#include "gui/widgets/util.h"
#include "gui/wording.h"

#define MAX_BYTES_SHOWN 8
/* Or a program that polls would have a frame painted for each count. */
#define REPLY_PAUSE_MS 250

/* How far a list has read. It is kept on the list, and goes with it. */
typedef struct {
    PlatenMonitor *monitor;
    AdwViewStackPage *tab;
    uint64_t revision;
    int64_t first;
    unsigned pause; /* a timer that runs only just after a reply */
} Reader;

static Reader *reader_of(void *list)
{
    return g_object_get_data(list, "reader");
}

static void start_reading(PlatenLogList *list, Reader reader, MonitorWatcher watcher)
{
    g_object_set_data_full(G_OBJECT(list), "reader", g_memdup2(&reader, sizeof reader), g_free);
    platen_monitor_watch(reader.monitor, watcher, list);
}

static History *history_of(const Reader *reader)
{
    return platen_monitor_history(reader->monitor);
}

static char *format_time(int64_t real_time)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(real_time / G_USEC_PER_SEC);
    return g_date_time_format(time, "%T");
}

static char *format_bytes(GBytes *bytes)
{
    size_t length;
    const uint8_t *data = g_bytes_get_data(bytes, &length);
    GString *hex = g_string_new(NULL);
    append_hex(hex, data, MIN(length, MAX_BYTES_SHOWN));
    if (length > MAX_BYTES_SHOWN)
        g_string_append(hex, "…");
    return g_string_free(hex, FALSE);
}

static void put_reply(PlatenLogList *list, unsigned position, const LogRow *row)
{
    g_autofree char *time = format_time(row->last_time);
    g_autofree char *link = plain_text(row->link);
    g_autofree char *origin = g_strdup_printf("%s · %s", link, time);
    g_autofree char *bytes = format_bytes(row->bytes);
    g_autofree char *meaning = printer_words(row->text);
    platen_log_list_put(list, position,
                        &(LogEntry){NULL, translated(row->request), bytes, meaning, origin,
                                    row->count, row->offset});
}

static gboolean read_replies(void *list)
{
    Reader *reader = reader_of(list);
    g_autoptr(GPtrArray) rows = history_log(history_of(reader), LOG_REPLIES, &reader->revision);
    /* Read after the rows, it is never behind them. */
    int64_t first = history_extent(history_of(reader)).logs[LOG_REPLIES].first;
    platen_log_list_remove(list, 0, CLAMP(first - reader->first, 0, G_MAXUINT));
    platen_log_list_set_omitted(list, first);
    reader->first = first;
    for (unsigned i = 0; i < rows->len; i++) {
        const LogRow *row = rows->pdata[i];
        if (row->index >= first)
            put_reply(list, row->index - first, row);
    }
    if (rows->len == 0)
        reader->pause = 0;
    return rows->len > 0;
}

/* It keeps the list, and ends if the monitor goes. */
static unsigned start_pause(void *list)
{
    GClosure *closure = g_cclosure_new(G_CALLBACK(read_replies), g_object_ref(list),
                                       (GClosureNotify)(GCallback)g_object_unref);
    g_object_watch_closure(G_OBJECT(reader_of(list)->monitor), closure);
    g_autoptr(GSource) timer = g_timeout_source_new(REPLY_PAUSE_MS);
    g_source_set_closure(timer, closure);
    return g_source_attach(timer, NULL);
}

static void update_replies(void *list, const Snapshot *now, const Snapshot *before)
{
    Reader *reader = reader_of(list);
    if (history_restarted(now, before)) {
        platen_log_list_remove(list, 0, G_MAXUINT);
        reader->revision = reader->first = 0;
        g_clear_handle_id(&reader->pause, g_source_remove);
    }
    if (!reader->pause && log_changed(now, before, LOG_REPLIES) && read_replies(list))
        reader->pause = start_pause(list);
}

void show_replies(PlatenLogList *list, PlatenMonitor *monitor)
{
    platen_log_list_set_placeholder(list, _("Answers to status requests appear here"));
    start_reading(list, (Reader){monitor}, update_replies);
}

/* Returns whether it is a warning. */
static bool put_entry(PlatenLogList *list, unsigned position, LogEntry entry)
{
    g_autofree char *text = printer_words(entry.text);
    entry.text = text;
    entry.icon = entry.warning ? "dialog-warning-symbolic" : "dialog-information-symbolic";
    platen_log_list_put(list, position, &entry);
    return entry.warning;
}

static void update_diagnostics(void *list, const Snapshot *now, const Snapshot *before)
{
    Reader *reader = reader_of(list);
    if (!log_changed(now, before, LOG_DIAGNOSTICS) && !log_changed(now, before, LOG_NOTICES))
        return;

    unsigned length = 0;
    bool warned = false;
    g_autoptr(GPtrArray) notices = history_log(history_of(reader), LOG_NOTICES, &(uint64_t){0});
    for (unsigned i = 0; i < notices->len; i++) {
        const LogRow *row = notices->pdata[i];
        g_autofree char *time = format_time(row->last_time);
        warned |= put_entry(list, length++,
                            (LogEntry){.heading = "Platen",
                                       .text = row->text,
                                       .origin = time,
                                       .count = row->count,
                                       .offset = NO_OFFSET,
                                       .warning = row->kind == NOTICE_TROUBLE});
    }
    g_autoptr(GArray) findings = history_findings(history_of(reader));
    for (unsigned i = 0; i < findings->len; i++) {
        const Finding *finding = &g_array_index(findings, Finding, i);
        g_autofree char *offset = g_strdup_printf(_("offset %lld"), (long long)finding->offset);
        warned |= put_entry(list, length++,
                            (LogEntry){.heading = diagnostic_code_name(finding->code),
                                       .text = finding->message,
                                       .origin = offset,
                                       .count = finding->count,
                                       .offset = finding->offset,
                                       .warning = diagnostic_is_warning(finding->code)});
    }
    platen_log_list_remove(list, length, G_MAXUINT);
    adw_view_stack_page_set_badge_number(reader->tab, length);
    adw_view_stack_page_set_needs_attention(reader->tab, warned);
}

void show_diagnostics(PlatenLogList *list, AdwViewStackPage *tab, PlatenMonitor *monitor)
{
    platen_log_list_set_placeholder(list, _("Mistakes in a job are explained here"));
    start_reading(list, (Reader){monitor, tab}, update_diagnostics);
}
