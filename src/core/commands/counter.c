/* The serial number that GS c prints. */
#include "core/commands/characters.h"
#include "core/commands/handlers.h"

#define N_FIELDS 5
#define MAX_DIGITS 5

typedef enum { PAD_LEFT, PAD_WITH_ZEROS, PAD_RIGHT } Padding;

typedef struct {
    int digits; /* 0 for as many as it has */
    Padding padding;
    int first, last, step, repeats;
    int value, times_printed;
} Counter;

static void init(Printer *printer, void *state)
{
    *(Counter *)state = (Counter){.first = 1, .last = 65535, .step = 1, .repeats = 1, .value = 1};
}

static void set_format(Printer *printer, const Call *call)
{
    Counter *counter = call->state;
    counter->digits = call->arg[0];
    counter->padding = call->arg[1];
}

static void set_range(Printer *printer, const Call *call)
{
    Counter *counter = call->state;
    counter->first = call->arg[0];
    counter->last = call->arg[1];
    counter->step = call->arg[2];
    counter->repeats = call->arg[3];
    counter->times_printed = 0;
}

static void set_value(Printer *printer, const Call *call)
{
    Counter *counter = call->state;
    counter->value = call->arg[0];
    counter->times_printed = 0;
}

/* Reads as many numbers as have ended; an empty one is -1. Negative at a byte that cannot be. */
static int read_fields(const Call *call, int *fields)
{
    int count = 0;
    int digits = 0;
    int number = 0;
    for (size_t i = 0; i < call->size; i++) {
        if (call->data[i] == ';') {
            fields[count++] = digits ? number : -1;
            digits = number = 0;
        } else if (g_ascii_isdigit(call->data[i]) && digits++ < MAX_DIGITS) {
            number = 10 * number + call->data[i] - '0';
        } else {
            return -1;
        }
    }
    return count;
}

static size_t measure_fields(Printer *printer, const Call *call)
{
    int fields[N_FIELDS];
    int count = read_fields(call, fields);
    return count < 0 || count == N_FIELDS ? call->size : call->size + 1;
}

static void set_from_fields(Printer *printer, const Call *call)
{
    Counter *counter = call->state;
    int *targets[N_FIELDS] = {&counter->first, &counter->last, &counter->step, &counter->repeats,
                              &counter->value};
    int fields[N_FIELDS] = {0};
    if (read_fields(call, fields) != N_FIELDS) {
        reject(printer, "it takes five numbers of up to five digits, each ended by \";\"");
        return;
    }
    for (int i = 0; i < N_FIELDS; i++)
        if (fields[i] >= 0)
            *targets[i] = MIN(fields[i], 65535);
    counter->times_printed = 0;
}

static void print_counter(Printer *printer, const Call *call)
{
    Counter *counter = call->state;
    bool counts = counter->first != counter->last && counter->step > 0 && counter->repeats > 0;
    if (counts && (counter->value < MIN(counter->first, counter->last) ||
                   counter->value > MAX(counter->first, counter->last)))
        counter->value = counter->first;

    g_autofree char *text = g_strdup_printf(
        counter->padding == PAD_WITH_ZEROS ? "%0*d" : "%*d",
        counter->padding == PAD_RIGHT ? -counter->digits : counter->digits, counter->value);
    add_text(printer, text + (counter->digits ? strlen(text) - counter->digits : 0));

    if (counts && ++counter->times_printed >= counter->repeats) {
        counter->times_printed = 0;
        counter->value += counter->first < counter->last ? counter->step : -counter->step;
    }
}

static const Command commands[] = {
    {"GS C 0", "digits:0-5 m:right|right_with_zeros|left", N_("Set how the counter prints"),
     set_format},
    {"GS C 1", "first16 last16 step repeats", N_("Set how the counter counts"), set_range},
    {"GS C 2", "n16", N_("Set the counter"), set_value},
    {"GS C ;", "...", N_("Set how the counter counts, in digits"), set_from_fields,
     .measure = measure_fields},
    {"GS c", "", N_("Print the counter, and count"), print_counter},
    {0},
};

const Family counter_family = {"Counter", commands, sizeof(Counter), init,
                               .survives_initialize = true};
