#include "core/bench.h"

#include "core/device/dialect.h"
#include "support/notation.h"

#include <string.h>

#define FIRST_PORT "host"

typedef struct {
    Bench *bench;
    char *name;
    Port *port;
} BenchPort;

static void G_GNUC_PRINTF(2, 3) record(Bench *bench, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_queue_push_tail(&bench->events, g_strdup_vprintf(format, args));
    va_end(args);
}

static void on_receipt(void *data, Receipt *receipt)
{
    Bench *bench = data;
    g_ptr_array_add(bench->receipts, receipt_ref(receipt));
    if (receipt->cut != CUT_NONE)
        record(bench, "cut %s", cut_name(receipt->cut));
}

static void on_reply(void *data, const Reply *reply)
{
    Bench *bench = data;
    g_autofree char *bytes = notation_format(reply->bytes, reply->length);
    if (strcmp(reply->port, bench->port) == 0)
        record(bench, "reply %s", bytes);
    else
        record(bench, "reply@%s %s", reply->port, bytes);
    g_string_assign(bench->meaning, reply->meaning);
    g_hash_table_add(bench->said, g_strdup(reply->meaning));
    bench->offset = reply->offset;
}

static void on_event(void *data, const Event *event)
{
    Bench *bench = data;
    record(bench, "%s %s", event->type == EVENT_DRAWER ? "drawer" : "buzzer", event->detail);
    g_hash_table_add(bench->said, g_strdup(event->detail));
    bench->offset = event->offset;
}

static void on_diagnostic(void *data, const Diagnostic *diagnostic)
{
    Bench *bench = data;
    g_assert_true(g_utf8_validate(diagnostic->message, -1, NULL));
    g_assert_null(strchr(diagnostic->message, '\n'));
    if (!diagnostic->revises)
        record(bench, "%s %s", diagnostic_is_warning(diagnostic->code) ? "warning" : "note",
               diagnostic_code_name(diagnostic->code));
    g_string_assign(bench->message, diagnostic->message);
    g_hash_table_add(bench->said, g_strdup(diagnostic->message));
    bench->offset = diagnostic->offset;
}

static void on_step(void *data, const TraceStep *step)
{
    Bench *bench = data;
    g_assert_cmpint(step->offset, ==, bench->traced);
    g_assert_cmpint(step->length, >, 0);
    size_t shown = MIN(step->length, TRACE_PREVIEW);
    g_assert_cmpmem(step->preview, shown, bench->taken->data + step->offset, shown);
    g_assert_true(g_utf8_validate(step->meaning, -1, NULL));
    bench->traced += step->length;

    g_ptr_array_add(bench->steps, g_strdup_printf("%s: %s", step->name, step->meaning));
    if (!g_str_equal(step->name, "text"))
        g_hash_table_add(bench->said, g_strdup(step->meaning));
    if (!g_str_has_prefix(step->meaning, "Ignored") &&
        !g_str_has_prefix(step->meaning, "Unfinished"))
        g_ptr_array_add(bench->commands, g_strdup(step->name));
}

static void on_input(void *data, const uint8_t *bytes, size_t length)
{
    g_byte_array_append(((Bench *)data)->taken, bytes, length);
}

static void bench_port_free(void *data)
{
    g_free(((BenchPort *)data)->name);
    g_free(data);
}

static void on_hang_up(void *data)
{
    const BenchPort *port = data;
    record(port->bench, "hang-up %s", port->name);
}

static void on_closed(void *data)
{
    const BenchPort *port = data;
    record(port->bench, "closed %s", port->name);
    g_hash_table_remove(port->bench->ports, port->name);
}

Bench *bench_new(const char *model, const char *const *settings, size_t piece)
{
    static const PrinterListener listener = {on_receipt,    on_reply, on_event,
                                             on_diagnostic, on_step,  on_input};
    g_autoptr(GError) error = NULL;
    Bench *bench = g_new(Bench, 1);
    *bench = (Bench){
        .model = model_load(model, NULL, &error),
        .now = G_USEC_PER_SEC,
        .piece = piece,
        .ports = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, bench_port_free),
        .port = g_strdup(FIRST_PORT),
        .receipts = g_ptr_array_new_with_free_func((GDestroyNotify)receipt_unref),
        .steps = g_ptr_array_new_with_free_func(g_free),
        .commands = g_ptr_array_new_with_free_func(g_free),
        .said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .message = g_string_new(NULL),
        .meaning = g_string_new(NULL),
        .taken = g_byte_array_new(),
    };
    g_assert_no_error(error);

    Settings values = settings_defaults(bench->model);
    for (; settings && *settings; settings++) {
        settings_assign(&values, bench->model, *settings, &error);
        g_assert_no_error(error);
    }
    bench->printer = printer_new(bench->model, &values, NULL, &listener, bench);
    bench_settle(bench);
    return bench;
}

void bench_free(Bench *bench)
{
    printer_free(bench->printer);
    model_unref(bench->model);
    g_hash_table_unref(bench->ports);
    g_free(bench->port);
    g_queue_clear_full(&bench->events, g_free);
    g_ptr_array_unref(bench->receipts);
    g_ptr_array_unref(bench->steps);
    g_ptr_array_unref(bench->commands);
    g_hash_table_unref(bench->said);
    g_string_free(bench->message, TRUE);
    g_string_free(bench->meaning, TRUE);
    g_byte_array_unref(bench->taken);
    g_free(bench);
}

Port *bench_use_port(Bench *bench, const char *name, PortKind kind)
{
    static const PortHandlers handlers = {.hang_up = on_hang_up, .closed = on_closed};
    BenchPort *port = g_hash_table_lookup(bench->ports, name);
    if (!port) {
        port = g_new(BenchPort, 1);
        *port = (BenchPort){bench, g_strdup(name)};
        port->port = printer_open_port(bench->printer, name, kind, &handlers, port);
        g_hash_table_insert(bench->ports, port->name, port);
    }
    g_free(bench->port);
    bench->port = g_strdup(port->name);
    return port->port;
}

Port *bench_port(Bench *bench)
{
    return bench_use_port(bench, bench->port, PORT_STREAM);
}

void bench_settle(Bench *bench)
{
    do
        bench->wake = printer_run(bench->printer, bench->now);
    while (bench->wake <= bench->now);
}

void bench_send(Bench *bench, const uint8_t *bytes, size_t length)
{
    for (size_t at = 0, count; at < length; at += count) {
        count = bench->piece ? MIN(bench->piece, length - at) : length;
        port_receive(bench_port(bench), bytes + at, count);
        bench_settle(bench);
    }
}

/* The printer is run only when it has asked to be, so a wake-up that it forgets is seen. */
void bench_wait(Bench *bench, Microseconds time)
{
    Microseconds end = bench->now + time;
    while (bench->wake <= end) {
        bench->now = bench->wake;
        bench_settle(bench);
    }
    bench->now = end;
}

GPtrArray *bench_paper(const Bench *bench)
{
    GPtrArray *paper = g_ptr_array_new_with_free_func((GDestroyNotify)receipt_unref);
    const Receipt *last = NULL;
    for (unsigned i = 0; i < bench->receipts->len; i++) {
        last = bench->receipts->pdata[i];
        g_ptr_array_add(paper, receipt_ref(bench->receipts->pdata[i]));
    }
    if (!last || last->cut != CUT_NONE)
        g_ptr_array_add(paper, printer_uncut_paper(bench->printer));
    return paper;
}

Bitmap *bench_strip(const Bench *bench, Ink ink)
{
    g_autoptr(GPtrArray) paper = bench_paper(bench);
    int height = 0;
    for (unsigned i = 0; i < paper->len; i++)
        height += ((const Receipt *)paper->pdata[i])->height;

    g_autoptr(Bitmap) all = bitmap_new(bench->model->stock.width, height);
    uint8_t *rows = all->bits;
    for (unsigned i = 0; i < paper->len; i++) {
        const Receipt *receipt = paper->pdata[i];
        receipt_read_rows(receipt, ink, 0, receipt->height, rows);
        rows += (size_t)receipt->height * all->stride;
    }
    int lead = bench->model->dialect->cutter_distance;
    return bitmap_crop(all, (Box){0, lead, all->width, height - lead});
}

void assert_same_dots(const Bitmap *a, const Bitmap *b)
{
    g_assert_cmpint(a->width, ==, b->width);
    g_assert_cmpint(a->height, ==, b->height);
    for (int y = 0; y < a->height; y++)
        if (memcmp(bitmap_row(a, y), bitmap_row(b, y), a->stride) != 0)
            g_error("the dots differ in row %d", y);
}
