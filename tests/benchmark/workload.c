#include "benchmark/workload.h"

#include "core/printer.h"
#include "support/notation.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#define RECEIPTS 1000
#define ITEM_LINES 27
#define LOGO_WIDTH 384
#define LOGO_HEIGHT 128

static char *chosen_file;

void workload_choose(int argc, char **argv)
{
    if (argc > 1)
        chosen_file = g_canonicalize_filename(argv[1], NULL);
}

G_GNUC_PRINTF(2, 3) static void add(GByteArray *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *notation = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GByteArray) bytes = notation_parse(notation);
    g_byte_array_append(job, bytes->data, bytes->len);
}

/* Diamonds, one inside another. */
static Bitmap *draw_logo(void)
{
    Bitmap *logo = bitmap_new(LOGO_WIDTH, LOGO_HEIGHT);
    for (int y = 0; y < LOGO_HEIGHT; y++)
        for (int x = 0; x < LOGO_WIDTH; x++)
            if ((ABS(x - LOGO_WIDTH / 2) + 3 * ABS(y - LOGO_HEIGHT / 2)) % 47 < 19)
                bitmap_set(logo, x, y);
    return logo;
}

static void add_receipt(GByteArray *job, unsigned number, const Bitmap *logo, GRand *dice)
{
    static const char *const goods[] = {"Wood screws 4x30", "Masking tape", "Sandpaper",   "Hinge",
                                        "Linseed oil 1 l",  "Paint brush",  "Garden twine"};
    add(job, "1B 40 1B 61 01 1D 76 30 00 %02X 00 %02X 00", logo->stride, logo->height);
    g_byte_array_append(job, logo->bits, logo->stride * logo->height);
    add(job, "1B 21 30 \"Quay Hardware\" 0A 1B 21 00 \"Sale no %06u\" 0A 1B 61 00", number);

    int total = 0;
    for (int line = 0; line < ITEM_LINES; line++) {
        int price = g_rand_int_range(dice, 40, 3000);
        const char *name = goods[g_rand_int_range(dice, 0, G_N_ELEMENTS(goods))];
        add(job, "\"%-40s%5d.%02d\" 0A", name, price / 100, price % 100);
        total += price;
    }
    add(job, "1B 45 01 \"%-40s%5d.%02d\" 0A 1B 45 00", "To pay", total / 100, total % 100);
    add(job, "1B 61 01 1D 68 50 1D 48 02 1D 6B 43 0C \"29%010u\" 0A", number);
    add(job, "1D 28 6B 03 00 31 43 06 1D 28 6B 03 00 31 45 31");
    add(job, "1D 28 6B 1F 00 31 50 30 \"https://example.org/s/%06u\"", number);
    add(job, "1D 28 6B 03 00 31 51 30 0A 1D 56 42 00");
}

static GBytes *make_job(void)
{
    GByteArray *job = g_byte_array_new();
    g_autoptr(Bitmap) logo = draw_logo();
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    for (unsigned number = 1; number <= RECEIPTS; number++)
        add_receipt(job, number, logo, dice);
    return g_byte_array_free_to_bytes(job);
}

typedef struct {
    const uint8_t *job;
    FILE *dots;
    unsigned receipts;
} Survey;

static void survey_receipt(void *data, Receipt *receipt)
{
    Survey *survey = data;
    survey->receipts++;
    if (!survey->dots)
        return;
    if (receipt->number == 1)
        workbench_write("first.bin", survey->job, receipt->length);
    g_autoptr(Bitmap) rows = bitmap_new(receipt->stock.width, receipt->height);
    receipt_read_rows(receipt, INK_BLACK, 0, receipt->height, rows->bits);
    fwrite(rows->bits, rows->stride, rows->height, survey->dots);
}

static unsigned write_job(FILE *dots)
{
    g_autoptr(GBytes) job = chosen_file ? workbench_read(chosen_file) : make_job();
    size_t size;
    Survey survey = {g_bytes_get_data(job, &size), dots};
    workbench_write(JOB, survey.job, size);

    g_autoptr(Model) model = model_load("generic-80", NULL, NULL);
    Settings settings = settings_defaults(model);
    g_autoptr(Printer) printer =
        printer_new(model, &settings, NULL, &(PrinterListener){survey_receipt}, &survey);
    port_receive(printer_open_port(printer, JOB, PORT_STREAM, NULL, NULL), survey.job, size);
    printer_run_until_idle(printer);
    return survey.receipts;
}

unsigned workload_enter(gboolean dots)
{
    workbench_enter();
    FILE *file = dots ? fopen("dots.bin", "wb") : NULL;
    unsigned receipts = write_job(file);
    g_assert_cmpuint(receipts, >, 0);
    g_clear_pointer(&file, fclose);
    /* A child's peak memory starts from its parent's. */
    malloc_trim(0);
    return receipts;
}

void report_figure(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *figure = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    double load = 0;
    getloadavg(&load, 1);
    g_test_message("%s [load %.1f]", figure, load);
}

GArray *series_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(double));
}

void series_add(GArray *series, double value)
{
    g_array_append_val(series, value);
}

static int by_value(const void *a, const void *b)
{
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

double percentile(GArray *series, double percent)
{
    g_array_sort(series, by_value);
    return g_array_index(series, double, (unsigned)((series->len - 1) * percent / 100));
}

double seconds_since(gint64 monotonic_time)
{
    return (g_get_monotonic_time() - monotonic_time) / 1e6;
}
