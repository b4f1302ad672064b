#include "core/faults.h"

#include "core/error.h"
#include "core/printer-private.h"

#include <math.h>
#include <string.h>

#define MAX_ARMED 64
#define MAX_AMOUNT 1e12

typedef struct {
    char *fault;
    Trigger trigger;
    int64_t count; /* at which it strikes */
} Armed;

static void clear_armed(void *armed)
{
    g_free(((Armed *)armed)->fault);
}

void faults_init(Faults *faults)
{
    faults->armed = g_array_new(FALSE, FALSE, sizeof(Armed));
    g_array_set_clear_func(faults->armed, clear_armed);
}

void faults_clear(Faults *faults)
{
    g_clear_pointer(&faults->armed, g_array_unref);
}

static int64_t count_so_far(const Printer *printer, Trigger trigger)
{
    if (trigger == AFTER_BYTES)
        return printer->interpreter.offset;
    return trigger == AFTER_MM ? printer->head.wear.rows : printer->head.wear.cuts;
}

/* N_ACTIONS if the fault is a setting. */
static Action action_of(const char *fault)
{
    if (strcmp(fault, action_name(ACTION_POWER_OFF)) == 0)
        return ACTION_POWER_OFF;
    return strcmp(fault, action_name(ACTION_DISCONNECT)) == 0 ? ACTION_DISCONNECT : N_ACTIONS;
}

bool printer_arm(Printer *printer, const char *fault, Trigger trigger, double amount,
                 GError **error)
{
    Settings trial = printer->settings;
    if (action_of(fault) == N_ACTIONS && !strchr(fault, '='))
        return refuse(error, "cannot arm \"%s\"; a fault is NAME=VALUE, power-off or disconnect",
                      fault);
    if (action_of(fault) == N_ACTIONS && !settings_assign(&trial, printer->model, fault, error))
        return false;
    if (!(amount >= 0 && amount <= MAX_AMOUNT))
        return refuse(error, "a fault cannot strike after %g; give a number from 0 to %g", amount,
                      MAX_AMOUNT);
    if (printer->faults.armed->len >= MAX_ARMED)
        return refuse(error, "%d faults are armed already; reset the printer to clear them",
                      MAX_ARMED);

    if (trigger == AFTER_MM)
        amount *= dots_per_mm(printer->model->stock.dpi_y);
    Armed armed = {g_strdup(fault), trigger, count_so_far(printer, trigger) + llround(amount)};
    g_array_append_val(printer->faults.armed, armed);
    return true;
}

void printer_disarm(Printer *printer)
{
    g_array_set_size(printer->faults.armed, 0);
}

int64_t faults_allow(const Printer *printer, Trigger trigger, int64_t most)
{
    for (unsigned i = 0; i < printer->faults.armed->len; i++) {
        const Armed *armed = &g_array_index(printer->faults.armed, Armed, i);
        if (armed->trigger == trigger)
            most = MIN(most, armed->count - count_so_far(printer, trigger));
    }
    return most;
}

void faults_strike(Printer *printer)
{
    for (unsigned i = 0; i < printer->faults.armed->len;) {
        const Armed *armed = &g_array_index(printer->faults.armed, Armed, i);
        if (count_so_far(printer, armed->trigger) < armed->count) {
            i++;
            continue;
        }
        if (action_of(armed->fault) == N_ACTIONS)
            printer_set(printer, armed->fault, NULL);
        else
            printer_do(printer, action_of(armed->fault), NULL);
        g_array_remove_index(printer->faults.armed, i);
    }
}

Countdown faults_last_armed(const Printer *printer)
{
    const GArray *all = printer->faults.armed;
    if (all->len == 0)
        return (Countdown){0};
    const Armed *armed = &g_array_index(all, Armed, all->len - 1);
    Countdown countdown = {.trigger = armed->trigger,
                           armed->count - count_so_far(printer, armed->trigger)};
    g_strlcpy(countdown.fault, armed->fault, sizeof countdown.fault);
    if (armed->trigger == AFTER_MM)
        countdown.left = llround(countdown.left / dots_per_mm(printer->model->stock.dpi_y));
    return countdown;
}
