#include "core/device/condition.h"

#include <glib.h>
#include <string.h>

static const char *const names[] = {
    "powered",  "offline",     "paper-end",   "near-end",    "head-up",         "cutter-jam",
    "overheat", "fatal-error", "error",       "drawer-open", "ticket-present",  "feeding",
    "printing", "buffer-full", "battery-low", "paper-stop",  "opened-in-print",
};

Condition condition_from_name(const char *name)
{
    for (unsigned bit = 0; bit < G_N_ELEMENTS(names); bit++)
        if (strcmp(name, names[bit]) == 0)
            return 1 << bit;
    return 0;
}

const char *condition_name(Condition condition)
{
    return names[g_bit_nth_lsf(condition, -1)];
}

char *conditions_describe(Conditions conditions)
{
    /* The general says nothing beside the particular. */
    if (conditions & CONDITIONS_OF_ERROR)
        conditions &= ~CONDITION_ERROR;
    if (conditions & CONDITION_PAPER_END)
        conditions &= ~CONDITION_PAPER_STOP;

    GString *text = g_string_new(NULL);
    for (unsigned bit = 0; bit < G_N_ELEMENTS(names); bit++) {
        if (conditions & 1 << bit) {
            g_string_append(text, text->len ? ", " : "");
            g_string_append(text,
                            1 << bit == CONDITION_PAPER_STOP ? "stopped for paper" : names[bit]);
        }
    }
    return g_strdelimit(g_string_free(text, FALSE), "-", ' ');
}
