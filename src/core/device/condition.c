#include "core/device/condition.h"

#include "core/error.h"

#include <string.h>

static const struct {
    const char *name, *words;
} infos[] = {
    {"powered", N_("powered")},
    {"offline", N_("offline")},
    {"paper-end", N_("paper end")},
    {"near-end", N_("near end")},
    {"head-up", N_("head up")},
    {"cutter-jam", N_("cutter jam")},
    {"overheat", N_("overheat")},
    {"fatal-error", N_("fatal error")},
    {"error", N_("error")},
    {"drawer-open", N_("drawer open")},
    {"ticket-present", N_("ticket present")},
    {"feeding", N_("feeding")},
    {"printing", N_("printing")},
    {"buffer-full", N_("buffer full")},
    {"battery-low", N_("battery low")},
    {"paper-stop", N_("stopped for paper")},
    {"opened-in-print", N_("opened in print")},
};

Condition condition_from_name(const char *name)
{
    for (unsigned bit = 0; bit < G_N_ELEMENTS(infos); bit++)
        if (strcmp(name, infos[bit].name) == 0)
            return 1 << bit;
    return 0;
}

const char *condition_name(Condition condition)
{
    return infos[g_bit_nth_lsf(condition, -1)].name;
}

const char *condition_words(Condition condition)
{
    return infos[g_bit_nth_lsf(condition, -1)].words;
}

char *conditions_describe(Conditions conditions)
{
    /* The general says nothing beside the particular. */
    if (conditions & CONDITIONS_OF_ERROR)
        conditions &= ~CONDITION_ERROR;
    if (conditions & CONDITION_PAPER_END)
        conditions &= ~CONDITION_PAPER_STOP;

    GString *text = g_string_new(NULL);
    for (unsigned bit = 0; bit < G_N_ELEMENTS(infos); bit++) {
        if (conditions & 1 << bit) {
            g_string_append(text, text->len ? ", " : "");
            g_string_append(text, infos[bit].words);
        }
    }
    return g_string_free(text, FALSE);
}
