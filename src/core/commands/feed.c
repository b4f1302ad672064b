#include "core/commands/handlers.h"

static void line_feed(Printer *printer, const Call *call)
{
    print_and_feed_lines(printer, 1);
}

static void carriage_return(Printer *printer, const Call *call)
{
    if (setting(printer, SETTING_AUTO_LINE_FEED))
        print_and_feed_lines(printer, 1);
    else if (model_has_setting(printer->model, SETTING_AUTO_LINE_FEED))
        explain(printer, "Nothing, as automatic line feed is off");
    else
        explain(printer, "Nothing, on this model");
}

static void feed_units(Printer *printer, const Call *call)
{
    print_and_feed(printer, dots_down(printer, call->arg[0]));
}

static void feed_lines(Printer *printer, const Call *call)
{
    print_and_feed_lines(printer, call->arg[0]);
}

static void return_to_line_start(Printer *printer, const Call *call)
{
    if (call->arg[0] == 0)
        line_clear(printer->line);
    else if (!at_line_start(printer))
        print_and_feed_lines(printer, 1);
}

static const Command commands[] = {
    {"LF", "", N_("Print the line and feed"), line_feed},
    {"CR", "", N_("Print the line and feed, if automatic line feed is on"), carriage_return},
    {"ESC J", "n", N_("Print the line and feed by motion units"), feed_units},
    {"ESC d", "n", N_("Print the line and feed by lines"), feed_lines},
    {"GS T", "n:discarding_it|printing_it", N_("Go to the start of the line"), return_to_line_start,
     IN_STANDARD_MODE},
    {0},
};

const Family feed_family = {"Printing and feeding", commands};
