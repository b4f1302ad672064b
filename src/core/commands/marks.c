#include "core/commands/marks.h"

#include "core/commands/handlers.h"

/* Parameters of FS ( L. */
#define ONWARDS 49
#define IN_DOTS 80

MarkSetup *mark_setup(Printer *printer)
{
    return family_state(printer, &mark_family);
}

bool mark_sensor_is_on(Printer *printer)
{
    SensorChoice choice = mark_setup(printer)->sensor;
    return choice == SENSOR_AS_SET ? setting(printer, SETTING_MARK_SENSOR) : choice == SENSOR_ON;
}

static int rows_to_mark(Printer *printer, int adjustment)
{
    return mark_sensor_is_on(printer) ? head_rows_to_mark(&printer->head, adjustment) : -1;
}

static int pitch_in_rows(const Printer *printer)
{
    return rows_in_mm(printer, setting(printer, SETTING_MARK_PITCH_MM));
}

int marks_rows_to_next(Printer *printer)
{
    int rows = rows_to_mark(printer, mark_setup(printer)->print_adjustment);
    return rows == 0 ? pitch_in_rows(printer) : rows;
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
    const char *cause = N_("the black mark sensor is off; turn it on, as in --set mark-sensor=on");
    if (mark_sensor_is_on(printer))
        cause = N_("the paper has no marks; load some with mark-pitch-mm");
    else if (model_has_command(printer, "BS L L"))
        cause = N_("the printer is in receipt mode; send BS L L first");
    diagnose(printer, DIAG_NO_EFFECT, "%s does nothing, as %s", printer->interpreter.origin.name,
             cause);
}

/* If that is where it stands, it stays, or with `onwards` goes to the same place on the next. */
static void feed_to(Printer *printer, int adjustment, bool onwards)
{
    if (rows_to_mark(printer, adjustment) < 0) {
        diagnose_no_marks(printer);
        return;
    }
    print_and_feed(printer, 0);
    int rows = rows_to_mark(printer, adjustment);
    feed_paper(printer, rows == 0 && onwards ? pitch_in_rows(printer) : rows);
}

static void feed_to_print_start(Printer *printer, const Call *call)
{
    feed_to(printer, mark_setup(printer)->print_adjustment, call->arg[0] == ONWARDS);
}

static void feed_mark_to_blade(Printer *printer, const Call *call)
{
    feed_to(printer, printer->dialect->cutter_distance, call->arg[0] == ONWARDS);
}

/* Labels are peeled where they are cut, and printing can always start on this one or the next. */
static void send_position(Printer *printer, const Call *call)
{
    bool at_blade = rows_to_mark(printer, printer->dialect->cutter_distance) == 0;
    bool at_start = rows_to_mark(printer, mark_setup(printer)->print_adjustment) == 0;
    const char position[] = {0x40 | (at_blade ? 0x03 : 0) | (at_start ? 0x04 : 0), 0x43, '\0'};
    reply_block(printer, "\x37\x38", position, "%s, %s",
                at_start ? N_("at the start of a label") : N_("not at the start of a label"),
                at_blade ? N_("at the blade") : N_("not at the blade"));
}

/* Layouts are told from the paper that is loaded: in dots, or else in tenths of a millimetre. */
static int layout_pitch(Printer *printer, int unit)
{
    if (rows_to_mark(printer, 0) < 0)
        return 0;
    return unit == IN_DOTS ? pitch_in_rows(printer) : 10 * setting(printer, SETTING_MARK_PITCH_MM);
}

static void send_label_layout(Printer *printer, const Call *call)
{
    int unit = call->arg[0];
    int pitch = layout_pitch(printer, unit);
    int width = unit == IN_DOTS ? printer->model->stock.width : 10 * printer->dialect->paper_mm;
    g_autofree char *text =
        g_strdup_printf("%d\x1F%d\x1F%d\x1F\x1F\x1F\x1F\x1F%d", unit, pitch ? 3 : 0, pitch, width);
    reply_block(printer, "\x37\x4B", text, pitch ? N_("marked paper") : N_("plain paper"));
}

static void send_paper_layout(Printer *printer, const Call *call)
{
    int pitch = layout_pitch(printer, call->arg[0]);
    g_autofree char *text = g_strdup_printf("%d\x1F%d\x1F%.0d\x1F\x1F\x1F\x1F\x1F\x1F\x1F",
                                            call->arg[0], pitch ? 49 : 48, pitch);
    reply_block(printer, "\x37\x39", text, pitch ? N_("marked paper") : N_("plain paper"));
}

static const Command commands[] = {
    {"GS FF", "", N_("Feed marked paper to where printing starts"), feed_to_print_start,
     IN_STANDARD_MODE},
    {"GS ( E <50>", "unit:64,80", N_("Send the paper layout"), send_paper_layout, BLOCK},
    {"FS ( L <33>", "...", N_("Describe the labels"), NULL, BLOCK | NOT_EMULATED},
    {"FS ( L <34>", "unit:64,80", N_("Send the labels' layout"), send_label_layout, BLOCK},
    {"FS ( L <48>", "m:48", N_("Send the label's position"), send_position, BLOCK},
    {"FS ( L <65>", "m:48-49", N_("Feed the label out to be peeled"), feed_mark_to_blade,
     BLOCK | AT_LINE_START},
    {"FS ( L <66>", "m:48-49", N_("Feed the label's end to the blade"), feed_mark_to_blade,
     BLOCK | AT_LINE_START},
    {"FS ( L <67>", "m:48-50", N_("Feed the next label to where printing starts"),
     feed_to_print_start, BLOCK | AT_LINE_START},
    {"FS ( L <80>", "...", N_("Set the margin for checking labels"), NULL, BLOCK},
    {0},
};

const Family mark_family = {"Black marks and labels", commands, sizeof(MarkSetup),
                            .survives_initialize = true};
