/* The Rongta 9-pin impact printer. Its head moves across still paper, so it can print twice on one
 * line. */
#include "core/commands/handlers.h"
#include "core/commands/images.h"
#include "core/commands/marks.h"
#include "core/commands/pictures.h"

#define MAX_UNITS_BACK 48
#define MAX_LINES_BACK 2

static void feed_units(Printer *printer, const Call *call)
{
    print_and_move(printer, dots_down(printer, call->arg[0]));
}

static void feed_backwards(Printer *printer, int count, int most, int rows_each)
{
    if (count > most)
        diagnose(printer, DIAG_BAD_PARAMETER,
                 "%s printed the line but did not feed back, as n is %d and must be 0-%d",
                 printer->interpreter.origin.name, count, most);
    print_and_move(printer, count > most ? 0 : -count * rows_each);
}

static void feed_units_backwards(Printer *printer, const Call *call)
{
    feed_backwards(printer, call->arg[0], MAX_UNITS_BACK, 1);
}

static void feed_lines_backwards(Printer *printer, const Call *call)
{
    feed_backwards(printer, call->arg[0], MAX_LINES_BACK, current_spacing(printer)->line);
}

static void add_columns(Printer *printer, const Call *call)
{
    add_columns_to_line(printer, call->data, call->arg[1], 8,
                        (Scale){call->arg[0] ? 1 : 2, printer->dialect->pin_pitch});
}

static void set_wide_underline(Printer *printer, const Call *call)
{
    printer->modes.wide.underline = call->arg[0] != 0;
}

static void adjust_marks(Printer *printer, const Call *call)
{
    if (!mark_sensor_is_on(printer)) {
        diagnose_no_marks(printer);
        return;
    }
    MarkSetup *setup = mark_setup(printer);
    int rows = rows_in_mm(printer, call->arg[2] * 0.125) * (call->arg[1] ? -1 : 1);
    *(call->arg[0] == 1 ? &setup->print_adjustment : &setup->cut_adjustment) = rows;
}

static const Command commands[] = {
    {"HT"},
    {"LF"},
    {"ESC @"},
    {"ESC d"},
    {"ESC D"},
    {"ESC 2"},
    {"ESC 3"},
    {"ESC SP"},
    {"ESC a"},
    {"ESC {"},
    {"ESC !"},
    {"ESC M", "n:0-1*"},
    {"ESC -", "n:off|on"},
    {"ESC E"},
    {"ESC G"},
    {"ESC R", "n:0-15"},
    {"ESC t"},
    {"ESC %"},
    {"ESC ?"},
    {"ESC &", "height:2-3 first:32-126 last:32-126 ..."},
    {"FS &"},
    {"FS ."},
    {"FS !"},
    {"FS W"},
    {"FS S", "left:0-32 right:0-32"},
    {"FS 2", "first:254 second:161-254 ..."},
    {"FS ?", "first:254 second:161-254"},
    {"DLE EOT"},
    {"GS r", "n:1-2*"},
    {"GS a"},
    {"ESC p", "m:0* on off"},
    {"ESC c 5"},
    {"ESC U", "n:bit", N_("Print in both directions")},
    {"ESC <"},
    {"GS FF"},
    {"GS V"},
    {"GS V <65>"},
    {"GS V <66>"},
    {"ESC ACK SOH"},

    {"CR", "", N_("Print the line, with no feed"), print_without_feeding},
    {"ESC J", "n", N_("Print the line and feed by motion units"), feed_units},
    {"ESC K", "n", N_("Print the line and feed backwards by motion units"), feed_units_backwards},
    {"ESC e", "n", N_("Print the line and feed backwards by lines"), feed_lines_backwards},
    {"ESC *", "m:0-1 width16:0-1023 ...", N_("Add a band of a picture to the line"), add_columns,
     .measure = measure_columns},
    {"FS -", "n:off|on|on", N_("Underline multi-byte characters"), set_wide_underline},
    {"GS ( F", "place:1-2 m:forwards|backwards n16",
     N_("Move where marked paper is printed or cut"), adjust_marks, BLOCK},
    {0},
};

const Family rongta_family = {"Rongta", commands};
