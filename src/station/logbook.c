#include "station/logbook.h"

/* How many different requests a client may take turns with, and still have them counted. */
#define POLL_CYCLE 8

LogRow *log_row_ref(LogRow *row)
{
    return g_atomic_rc_box_acquire(row);
}

static void row_clear(void *data)
{
    LogRow *row = data;
    g_free(row->text);
    g_free(row->link);
    g_free(row->request);
    g_clear_pointer(&row->bytes, g_bytes_unref);
}

void log_row_unref(LogRow *row)
{
    g_atomic_rc_box_release_full(row, row_clear);
}

static GPtrArray *row_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)log_row_unref);
}

void logbook_init(Logbook *book)
{
    *book = (Logbook){.rows = row_array_new()};
}

void logbook_clear(Logbook *book)
{
    g_ptr_array_unref(book->rows);
}

void logbook_empty(Logbook *book)
{
    g_ptr_array_set_size(book->rows, 0);
    book->range = (Range){0};
    book->revision++;
}

static LogRow *row_new(int64_t offset, int kind, const char *text)
{
    LogRow *row = g_atomic_rc_box_new0(LogRow);
    row->time = row->last_time = g_get_real_time();
    row->count = 1;
    row->offset = offset;
    row->kind = kind;
    row->text = g_strdup(text);
    return row;
}

/* The latest row is 0 back. NULL past the oldest. */
static const LogRow *row_back(const Logbook *book, unsigned back)
{
    return back < book->rows->len ? book->rows->pdata[book->rows->len - 1 - back] : NULL;
}

/* Puts it in the place of `old` or, if that is NULL, at the end. */
static void put(Logbook *book, LogRow *row, const LogRow *old)
{
    row->revision = ++book->revision;
    if (old) {
        row->index = old->index;
        row->time = old->time;
        row->offset = old->offset;
        void **place = &book->rows->pdata[old->index - book->range.first];
        log_row_unref(*place);
        *place = row;
        return;
    }

    row->index = book->range.end++;
    g_ptr_array_add(book->rows, row);
    if (book->rows->len > HISTORY_MAX_LOG_ROWS) {
        g_ptr_array_remove_index(book->rows, 0);
        book->range.first++;
    }
}

static void count_or_add(Logbook *book, LogRow *row, const LogRow *repeated)
{
    row->count += repeated ? repeated->count : 0;
    put(book, row, repeated);
}

/* Only the latest answer to a request can be repeated, so that each change has a row. */
static const LogRow *find_repeated_reply(const Logbook *book, const LogRow *reply)
{
    for (unsigned back = 0; back < POLL_CYCLE && row_back(book, back); back++) {
        const LogRow *row = row_back(book, back);
        if (g_strcmp0(row->request, reply->request) == 0 && g_strcmp0(row->link, reply->link) == 0)
            return g_bytes_equal(row->bytes, reply->bytes) ? row : NULL;
    }
    return NULL;
}

void logbook_add_reply(Logbook *book, const Reply *reply)
{
    LogRow *row = row_new(reply->offset, 0, reply->meaning);
    row->link = g_strdup(reply->port);
    row->request = g_strdup(reply->request);
    row->bytes = g_bytes_new(reply->bytes, reply->length);
    count_or_add(book, row, find_repeated_reply(book, row));
}

void logbook_add_event(Logbook *book, const Event *event)
{
    put(book, row_new(event->offset, event->type, event->detail), NULL);
}

static const LogRow *find_revised(const Logbook *book, const Diagnostic *diagnostic)
{
    for (unsigned back = 0; diagnostic->revises && row_back(book, back); back++) {
        const LogRow *row = row_back(book, back);
        if (row->kind == (int)diagnostic->code && row->offset == diagnostic->offset)
            return row;
    }
    return NULL;
}

void logbook_add_diagnostic(Logbook *book, const Diagnostic *diagnostic)
{
    put(book, row_new(diagnostic->offset, diagnostic->code, diagnostic->message),
        find_revised(book, diagnostic));
}

bool logbook_add_notice(Logbook *book, NoticeKind kind, const char *message)
{
    const LogRow *last = row_back(book, 0);
    bool repeats = last && g_str_equal(last->text, message);
    count_or_add(book, row_new(NO_OFFSET, kind, message), repeats ? last : NULL);
    return !repeats;
}

GPtrArray *logbook_changes(const Logbook *book, uint64_t since_revision)
{
    GPtrArray *changes = row_array_new();
    for (unsigned i = 0; since_revision < book->revision && i < book->rows->len; i++) {
        LogRow *row = book->rows->pdata[i];
        if (row->revision > since_revision)
            g_ptr_array_add(changes, log_row_ref(row));
    }
    return changes;
}
