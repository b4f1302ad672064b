#include "core/commands/marks.h"

#include "core/commands/handlers.h"

MarkSetup *mark_setup(Printer *printer)
{
    return family_state(printer, &mark_family);
}

static bool sensor_is_on(Printer *printer)
{
    SensorChoice choice = mark_setup(printer)->sensor;
    return choice == SENSOR_AS_SET ? setting(printer, SETTING_MARK_SENSOR) : choice == SENSOR_ON;
}

static int rows_to_mark(Printer *printer, int adjustment)
{
    return sensor_is_on(printer) ? head_rows_to_mark(&printer->head, adjustment) : -1;
}

int marks_rows_to_next(Printer *printer)
{
    int rows = rows_to_mark(printer, mark_setup(printer)->print_adjustment);
    return rows == 0 ? rows_in_mm(printer, setting(printer, SETTING_MARK_PITCH_MM)) : rows;
}

int marks_rows_to_cut(Printer *printer)
{
    int rows = rows_to_mark(printer, mark_setup(printer)->cut_adjustment);
    return rows >= 0 && model_has_command(printer, "GS ( F") ? rows : -1;
}

bool print_and_feed_to_next_mark(Printer *printer)
{
    if (marks_rows_to_next(printer) < 0)
        return false;
    print_and_feed(printer, 0);
    feed_paper(printer, marks_rows_to_next(printer));
    return true;
}

void diagnose_no_marks(Printer *printer)
{
    diagnose(printer, DIAG_NO_EFFECT, "%s does nothing, as %s", printer->interpreter.origin.name,
             sensor_is_on(printer) ? "the paper has no marks; load some with mark-pitch-mm"
                                   : "the black mark sensor is off");
}

/* Stays where it is, if that is the place. */
static void feed_to(Printer *printer, int adjustment)
{
    if (rows_to_mark(printer, adjustment) < 0) {
        diagnose_no_marks(printer);
        return;
    }
    print_and_feed(printer, 0);
    feed_paper(printer, rows_to_mark(printer, adjustment));
}

static void feed_to_print_start(Printer *printer, const Call *call)
{
    feed_to(printer, mark_setup(printer)->print_adjustment);
}

static void feed_mark_to_blade(Printer *printer, const Call *call)
{
    feed_to(printer, printer->dialect->cutter_distance);
}

static const Command commands[] = {
    {"GS FF", "", "Feed marked paper to where printing starts", feed_to_print_start,
     IN_STANDARD_MODE},
    {"FS ( L <33>", "...", "Describe the labels", NULL, BLOCK | NOT_EMULATED},
    {"FS ( L <34>", "n", "Send the labels' layout", NULL, BLOCK | NOT_EMULATED},
    {"FS ( L <48>", "m:48", "Send the label's position", NULL, BLOCK | NOT_EMULATED},
    {"FS ( L <65>", "m:48-49", "Feed the label out to be peeled", feed_mark_to_blade,
     BLOCK | AT_LINE_START},
    {"FS ( L <66>", "m:48-49", "Feed the label's end to the blade", feed_mark_to_blade,
     BLOCK | AT_LINE_START},
    {"FS ( L <67>", "m:48-50", "Feed the next label to where printing starts", feed_to_print_start,
     BLOCK | AT_LINE_START},
    {"FS ( L <80>", "...", "Set the margin for checking labels", NULL, BLOCK},
    {0},
};

const Family mark_family = {"Black marks and labels", commands, sizeof(MarkSetup),
                            .survives_initialize = true};
