/* What must hold for any job at all. The jobs are random, from fixed seeds. */
#include "core/bench.h"
#include "core/device/dialect.h"

#include <string.h>

#define JOBS_FOR_EACH_MODEL 25
#define THINGS_IN_JOB 120

static void append_byte(GByteArray *job, int byte)
{
    g_byte_array_append(job, &(uint8_t){byte}, 1);
}

/* Small numbers are the likeliest to be allowed, and to keep pictures small. */
static void append_parameter(GByteArray *body, GRand *dice, const Parameter *parameter)
{
    uint8_t bytes[2] = {0};
    int as_sent;
    int value;
    for (int tries = 0; tries < 300; tries++) {
        bytes[0] = g_rand_int_range(dice, 0, tries % 2 ? 256 : 12);
        if (parameter_read(parameter, bytes, &as_sent, &value) ||
            g_rand_int_range(dice, 0, 400) == 0)
            break;
    }
    g_byte_array_append(body, bytes, parameter->size);
}

static void append_command(GByteArray *job, GRand *dice, const Row *row)
{
    g_autoptr(GByteArray) body = g_byte_array_new();
    g_byte_array_append(body, row->selector, row->selector_length);
    for (int i = 0; i < row->n_parameters; i++)
        append_parameter(body, dice, &row->parameters[i]);
    for (int left = row->has_data ? g_rand_int_range(dice, 0, 40) : 0; left > 0; left--)
        append_byte(body, g_rand_boolean(dice) ? g_rand_int_range(dice, '0', '9' + 1)
                                               : g_rand_int_range(dice, 0, 256));

    g_byte_array_append(job, row->code, row->code_length);
    if (row->command.flags & BLOCK) {
        append_byte(job, body->len & 0xFF);
        append_byte(job, body->len >> 8);
    }
    g_byte_array_append(job, body->data, body->len);
}

/* These would end the job's interest, or lose bytes on purpose. */
static bool is_left_out(const Row *row)
{
    static const char *const names[] = {"ESC =", "GS ^", "DLE DC4 <2>", "DLE DC4 <8>", NULL};
    return g_strv_contains(names, row->command.name);
}

static GByteArray *make_job(const char *id, unsigned seed)
{
    g_autoptr(Model) model = model_load(id, NULL, NULL);
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    const GPtrArray *rows = model->dialect->commands->rows;
    GByteArray *job = g_byte_array_new();
    for (int i = 0; i < THINGS_IN_JOB; i++) {
        const Row *row = rows->pdata[g_rand_int_range(dice, 0, rows->len)];
        int kind = g_rand_int_range(dice, 0, 10);
        if (kind < 2)
            for (int left = g_rand_int_range(dice, 1, 60); left > 0; left--)
                append_byte(job, g_rand_int_range(dice, ' ', kind ? 0x7F : 0x100));
        else if (kind < 4)
            append_byte(job, '\n');
        else if (!is_left_out(row) && (row->supported || kind == 4))
            append_command(job, dice, row);
    }
    return job;
}

static Bench *start(const char *id)
{
    return bench_new(id, (const char *[]){"auto-tear-ms=off", NULL}, 0);
}

static char *text_of(const Bench *bench)
{
    g_autoptr(GPtrArray) paper = bench_paper(bench);
    GString *all = g_string_new(NULL);
    for (unsigned i = 0; i < paper->len; i++) {
        const Receipt *receipt = paper->pdata[i];
        g_autofree char *text = receipt_text(receipt);
        g_string_append_printf(all, "%s\n-- %s at %d\n", text, cut_name(receipt->cut),
                               receipt->height);
    }
    return g_string_free(all, FALSE);
}

static void assert_same_paper(const Bench *a, const Bench *b)
{
    g_autofree char *text_a = text_of(a);
    g_autofree char *text_b = text_of(b);
    g_assert_cmpstr(text_a, ==, text_b);
    g_autoptr(Bitmap) dots_a = bench_strip(a, INK_BLACK);
    g_autoptr(Bitmap) dots_b = bench_strip(b, INK_BLACK);
    assert_same_dots(dots_a, dots_b);
}

static Bench *print_whole(const char *id, const GByteArray *job)
{
    Bench *bench = start(id);
    bench_send(bench, job->data, job->len);
    printer_finish(bench->printer);
    return bench;
}

/* Replies, events and diagnostics, in order. The cuts are on the paper. */
static char *all_said(const Bench *bench)
{
    GString *all = g_string_new(NULL);
    for (const GList *event = bench->events.head; event; event = event->next)
        if (!g_str_has_prefix(event->data, "cut "))
            g_string_append_printf(all, "%s\n", (const char *)event->data);
    return g_string_free(all, FALSE);
}

static void check_any_split(const char *id, const GByteArray *job, GRand *dice)
{
    g_autoptr(Bench) whole = print_whole(id, job);
    g_autoptr(Bench) split = start(id);
    for (size_t at = 0, count; at < job->len; at += count) {
        count = g_rand_int_range(dice, 1, 9);
        count = MIN(count, job->len - at);
        bench_send(split, job->data + at, count);
    }
    printer_finish(split->printer);

    assert_same_paper(whole, split);
    g_autofree char *said_whole = all_said(whole);
    g_autofree char *said_split = all_said(split);
    g_assert_cmpstr(said_whole, ==, said_split);
    g_assert_cmpuint(whole->steps->len, ==, split->steps->len);
    for (unsigned i = 0; i < whole->steps->len; i++)
        g_assert_cmpstr(whole->steps->pdata[i], ==, split->steps->pdata[i]);
}

/* The bench checks each step against the one before and against the bytes. */
static void check_trace(const char *id, const GByteArray *job, GRand *dice)
{
    g_autoptr(Bench) bench = print_whole(id, job);
    g_assert_cmpint(bench->traced, ==, job->len);
    g_assert_cmpmem(bench->taken->data, bench->taken->len, job->data, job->len);
}

static void check_recovery(const char *id, const GByteArray *job, GRand *dice)
{
    g_autoptr(Bench) undisturbed = print_whole(id, job);
    g_autoptr(Bench) bench = start(id);
    for (int i = 0; i < 8; i++) {
        g_assert_true(printer_arm(bench->printer, "paper-end=on", AFTER_MM,
                                  g_rand_double_range(dice, 0, 100), NULL));
        g_assert_true(printer_arm(bench->printer, "head-up=on", AFTER_BYTES,
                                  g_rand_int_range(dice, 0, job->len), NULL));
    }
    bench_send(bench, job->data, job->len);
    while (!printer_status(bench->printer).online) {
        g_assert_true(printer_set(bench->printer, "paper-end=off", NULL));
        g_assert_true(printer_set(bench->printer, "head-up=off", NULL));
        bench_settle(bench);
    }
    printer_disarm(bench->printer);
    printer_finish(bench->printer);
    assert_same_paper(undisturbed, bench);
}

static void check_real_speed(const char *id, const GByteArray *job, GRand *dice)
{
    g_autoptr(Bench) instant = print_whole(id, job);
    g_autoptr(Bench) real = start(id);
    g_assert_true(printer_set(real->printer, "speed=real", NULL));
    bench_use_port(real, "serial", PORT_SERIAL);
    bench_send(real, job->data, job->len);
    printer_run_until_idle(real->printer);
    printer_finish(real->printer);
    assert_same_paper(instant, real);
}

typedef struct {
    const char *path;
    void (*check)(const char *id, const GByteArray *job, GRand *dice);
} Property;

static void test_property(const void *data)
{
    const Property *property = data;
    unsigned n_jobs = JOBS_FOR_EACH_MODEL * (g_test_thorough() ? 100 : 1);
    for (unsigned i = 0; model_builtin_id(i); i++) {
        for (unsigned seed = 0; seed < n_jobs; seed++) {
            g_autoptr(GByteArray) job = make_job(model_builtin_id(i), seed);
            g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
            if (g_test_verbose())
                g_test_message("%s, seed %u", model_builtin_id(i), seed);
            property->check(model_builtin_id(i), job, dice);
        }
    }
}

int main(int argc, char **argv)
{
    static const Property properties[] = {
        {"/properties/any split gives the same result", check_any_split},
        {"/properties/the trace has every byte once", check_trace},
        {"/properties/recovery gives the same paper", check_recovery},
        {"/properties/real speed gives the same paper", check_real_speed},
    };
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(properties); i++)
        g_test_add_data_func(properties[i].path, &properties[i], test_property);
    return g_test_run();
}
