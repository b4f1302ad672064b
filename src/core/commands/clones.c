/* What popular clients send to Epson's clones and its impact printers, beyond the thermal set. */
#include "core/commands/cutter.h"
#include "core/commands/handlers.h"

static void buzz(Printer *printer, const Call *call)
{
    signal_event(printer, EVENT_BUZZER, call->arg[0] == 1 ? N_("%d beep") : N_("%d beeps"),
                 call->arg[0]);
}

static void set_spacing_in_60ths(Printer *printer, const Call *call)
{
    current_spacing(printer)->line = call->arg[0] * printer->model->stock.dpi_y / 60;
}

static void set_spacing_in_360ths(Printer *printer, const Call *call)
{
    current_spacing(printer)->line = call->arg[0] * printer->model->stock.dpi_y / 360;
}

static void set_italic(Printer *printer, const Call *call)
{
    printer->modes.italic = call->arg[0];
}

static void feed_units_backwards(Printer *printer, const Call *call)
{
    print_and_move(printer, -dots_down(printer, call->arg[0]));
}

static void feed_lines_backwards(Printer *printer, const Call *call)
{
    print_and_move(printer, -call->arg[0] * current_spacing(printer)->line);
}

static const Command commands[] = {
    {"ESC B", "times:1-9 length:1-9", N_("Sound the buzzer"), buzz},
    {"ESC A", "n", N_("Set the line spacing, in 60ths of an inch"), set_spacing_in_60ths},
    {"ESC +", "n", N_("Set the line spacing, in 360ths of an inch"), set_spacing_in_360ths},
    {"ESC 4", "n:bit", N_("Italics"), set_italic},
    {"GS |", "n", N_("Select the print density")},
    {"ESC ? <10>", "n:0", N_("Reset, as one client spells it")},
    {"ESC i", "", N_("Cut fully, with no feed"), cut_fully, IN_STANDARD_MODE},
    {"ESC K", "n", N_("Print the line and feed backwards by motion units"), feed_units_backwards,
     IN_STANDARD_MODE},
    {"ESC e", "n", N_("Print the line and feed backwards by lines"), feed_lines_backwards,
     IN_STANDARD_MODE},
    {"ESC U", "n:bit", N_("Print in one direction only")},
    {"ESC <", "", N_("Send the head home")},
    {0},
};

const Family clone_family = {"Clones and impact printers", commands};
