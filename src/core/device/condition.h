/* The facts about a printer that its status bytes and its lamps are made from. */
#pragma once

#include <stdint.h>

typedef enum {
    CONDITION_POWERED = 1 << 0,
    CONDITION_OFFLINE = 1 << 1,
    CONDITION_PAPER_END = 1 << 2,
    CONDITION_NEAR_END = 1 << 3,
    CONDITION_HEAD_UP = 1 << 4,
    CONDITION_CUTTER_JAM =
        1 << 5, /* from the jam until recovery, which may come after it is freed */
    CONDITION_OVERHEAT = 1 << 6,
    CONDITION_FATAL_ERROR = 1 << 7, /* until a power cycle */
    CONDITION_ERROR = 1 << 8,       /* any of the three before */
    CONDITION_DRAWER_OPEN = 1 << 9,
    CONDITION_TICKET_PRESENT = 1 << 10,
    CONDITION_FEEDING = 1 << 11, /* by the FEED button */
    CONDITION_PRINTING = 1 << 12,
    CONDITION_BUFFER_FULL = 1 << 13,
    CONDITION_BATTERY_LOW = 1 << 14,
    CONDITION_PAPER_STOP = 1 << 15, /* at paper end, or at near end if the host asked for that */
    CONDITION_OPENED_IN_PRINT = 1 << 16, /* the head was lifted with printing under way */
} Condition;

typedef uint32_t Conditions;

#define CONDITIONS_OF_ERROR (CONDITION_CUTTER_JAM | CONDITION_OVERHEAT | CONDITION_FATAL_ERROR)
#define CONDITIONS_THAT_STOP (CONDITION_PAPER_END | CONDITION_HEAD_UP | CONDITIONS_OF_ERROR)

/* "paper-end"; 0 if there is none of that name. */
Condition condition_from_name(const char *name);
const char *condition_name(Condition condition);
/* "paper end" */
const char *condition_words(Condition condition);
/* "offline, paper end"; empty for none. */
char *conditions_describe(Conditions conditions);
