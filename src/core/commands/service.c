#include "core/commands/service.h"

#include "core/commands/handlers.h"

/* A counter's twin that is never reset has this added to its number. */
#define LIFETIME 128

enum { LINES = 20, FIRINGS = 21, CUTS = 50, HOURS = 70 };

/* In the unit of Wear, as decimal text. */
static uint64_t read_counter(const Printer *printer, int number)
{
    GBytes *stored = nv_get(printer->nv, NV_SETUP, NV_SERVICE_COUNTER + number);
    if (!stored || g_bytes_get_size(stored) == 0)
        return 0;
    g_autofree char *digits = g_strndup(g_bytes_get_data(stored, NULL), g_bytes_get_size(stored));
    return g_ascii_strtoull(digits, NULL, 10);
}

static void add_to_counters(Printer *printer, int first, int64_t amount)
{
    for (int number = first; amount > 0 && number <= first + LIFETIME; number += LIFETIME) {
        g_autofree char *digits =
            g_strdup_printf("%" G_GUINT64_FORMAT, read_counter(printer, number) + amount);
        nv_put(printer->nv, NV_SETUP, NV_SERVICE_COUNTER + number, digits, strlen(digits));
    }
}

void save_service_counters(Printer *printer)
{
    if (!model_has_command(printer, "GS g 2"))
        return;
    const Wear *wear = &printer->head.wear;
    Wear *saved = &printer->head.wear_saved;
    int64_t minutes = (wear->time - saved->time) / G_TIME_SPAN_MINUTE;
    add_to_counters(printer, LINES, wear->rows - saved->rows);
    add_to_counters(printer, FIRINGS, wear->inked_rows - saved->inked_rows);
    add_to_counters(printer, CUTS, wear->cuts - saved->cuts);
    add_to_counters(printer, HOURS, minutes);
    *saved = (Wear){wear->rows, wear->inked_rows, wear->cuts,
                    saved->time + minutes * G_TIME_SPAN_MINUTE};
}

static void reset_counter(Printer *printer, const Call *call)
{
    save_service_counters(printer);
    nv_remove(printer->nv, NV_SETUP, NV_SERVICE_COUNTER + call->arg[1]);
}

static void send_counter(Printer *printer, const Call *call)
{
    save_service_counters(printer);
    uint64_t count = read_counter(printer, call->arg[1]);
    switch (call->arg[1] % LIFETIME) {
    case LINES:
        reply_number(printer, "\x5F", count / MAX(printer->dialect->line_spacing, 1),
                     N_("lines fed"));
        break;
    case FIRINGS:
        reply_number(printer, "\x5F", count, N_("rows printed"));
        break;
    case CUTS:
        reply_number(printer, "\x5F", count, N_("cuts"));
        break;
    default:
        reply_number(printer, "\x5F", count / 60, N_("hours"));
    }
}

static const Command commands[] = {
    {"GS g 0", "m:0 counter16:20-21,50,70", N_("Reset a maintenance counter"), reset_counter},
    {"GS g 2", "m:0 counter16:20-21,50,70,148-149,178,198", N_("Send a maintenance counter"),
     send_counter},
    {0},
};

const Family service_family = {"Maintenance counters", commands};
