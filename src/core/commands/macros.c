#include "core/commands/macros.h"

#include "core/commands/handlers.h"

#include <string.h>

#define MACRO_SIZE 2048
/* One GS ^ can ask for over 100 km. */
#define MAX_MACRO_MM 100000

typedef struct {
    uint8_t bytes[MACRO_SIZE];
    size_t size;
    bool recording;
    size_t recorded; /* it may be more than fits */

    int plays_left;
    size_t at;
    Microseconds pause;
    bool by_button, awaits_button;
    Origin origin;
    int64_t rows_before;
} Macro;

static Macro *macro_of(Printer *printer)
{
    return family_state(printer, &macro_family);
}

void macro_record(Printer *printer, const uint8_t *bytes, size_t length)
{
    Macro *macro = macro_of(printer);
    if (!macro->recording)
        return;
    if (macro->recorded < MACRO_SIZE)
        memcpy(macro->bytes + macro->recorded, bytes, MIN(length, MACRO_SIZE - macro->recorded));
    macro->recorded += length;
}

void macro_cancel_definition(Printer *printer)
{
    Macro *macro = macro_of(printer);
    if (macro->recording)
        diagnose(printer, DIAG_BAD_PARAMETER,
                 "%s cannot be part of a macro, so the macro was dropped; end it with GS : first",
                 printer->interpreter.origin.name);
    macro->recording = false;
}

static void start_or_end_definition(Printer *printer, const Call *call)
{
    Macro *macro = call->state;
    if (macro->plays_left > 0)
        return;
    size_t size = macro->recording ? macro->recorded - call->length : 0;
    if (size > MACRO_SIZE)
        diagnose(printer, DIAG_LIMIT_REACHED,
                 "The macro has %zu bytes, of which only the first %d were kept", size, MACRO_SIZE);
    explain(printer, macro->recording ? N_("End the macro") : N_("Start the macro"));
    macro->size = MIN(size, MACRO_SIZE);
    macro->recorded = 0;
    macro->recording = !macro->recording;
}

static void start_playing(Printer *printer, const Call *call)
{
    Macro *macro = call->state;
    if (macro->plays_left > 0)
        return;
    if (macro->size == 0) {
        diagnose(printer, DIAG_NO_EFFECT, "GS ^ does nothing, as no macro is defined");
        return;
    }
    macro->plays_left = call->arg[0];
    macro->at = 0;
    macro->pause = call->arg[1] * 100000;
    macro->by_button = call->arg[2];
    macro->awaits_button = macro->by_button && macro->plays_left > 0;
    macro->origin = printer->interpreter.origin;
    macro->rows_before = printer->head.wear.rows;
}

bool macro_is_playing(Printer *printer)
{
    return macro_of(printer)->plays_left > 0;
}

static void forget_unfinished_command(Printer *printer)
{
    Parser *parser = &printer->interpreter.replay_parser;
    if (!parser_is_idle(parser))
        parser_abandon(parser, 0);
}

void macro_stop(Printer *printer)
{
    Macro *macro = macro_of(printer);
    macro->plays_left = 0;
    macro->awaits_button = false;
}

bool macro_play(Printer *printer)
{
    Macro *macro = macro_of(printer);
    if (macro->awaits_button)
        return false;
    if (printer->head.wear.rows - macro->rows_before > rows_in_mm(printer, MAX_MACRO_MM)) {
        outlet_diagnose(&printer->outlet, macro->origin.offset, DIAG_LIMIT_REACHED,
                        "The macro had used %d m of paper, so it was stopped", MAX_MACRO_MM / 1000);
        macro_stop(printer);
        return true;
    }

    if (macro->at == 0)
        forget_unfinished_command(printer);
    /* A copy, since a command of the macro may restart the printer and wipe it. */
    Origin origin = macro->origin;
    size_t taken =
        interpreter_replay(printer, macro->bytes + macro->at, macro->size - macro->at, &origin);
    if (macro->plays_left == 0 || (macro->at += taken) < macro->size)
        return true;

    macro->at = 0;
    if (--macro->plays_left > 0) {
        macro->awaits_button = macro->by_button;
        head_pause(&printer->head, macro->pause);
    }
    return true;
}

bool macro_awaits_button(Printer *printer)
{
    return macro_of(printer)->awaits_button;
}

bool macro_press_button(Printer *printer)
{
    bool was_waiting = macro_awaits_button(printer);
    macro_of(printer)->awaits_button = false;
    return was_waiting;
}

static const Command commands[] = {
    {"GS :", "", N_("Start or end the macro"), start_or_end_definition},
    {"GS ^", "times pause m:at_once|on_FEED", N_("Play the macro"), start_playing, CANCELS_MACRO},
    {0},
};

const Family macro_family = {"Macros", commands, sizeof(Macro), .survives_initialize = true};
