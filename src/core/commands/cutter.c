#include "core/commands/cutter.h"

#include "core/commands/batch.h"
#include "core/commands/handlers.h"
#include "core/commands/logos.h"
#include "core/commands/marks.h"

/* A model file can take the cutter from a command set that has cuts. */
static bool has_cutter(Printer *printer)
{
    if (!printer->model->has_cutter)
        diagnose(printer, DIAG_NO_EFFECT, "This model has no cutter, so nothing was cut");
    return printer->model->has_cutter;
}

void cut_here(Printer *printer, Cut cut)
{
    batch_print(printer);
    if (has_cutter(printer))
        head_cut(&printer->head, cut);
}

static void feed_to_blade_and_cut(Printer *printer, Cut cut, int rows)
{
    print_and_move(printer, 0); /* so that a band before the cut is not part of one after it */
    print_automatic_logo(printer, BOTTOM_LOGO);
    batch_print(printer);
    int to_mark = marks_rows_to_cut(printer);
    rows = MIN(rows, max_feed(printer));
    head_feed(&printer->head, to_mark >= 0 ? to_mark : printer->dialect->cutter_distance + rows);
    cut_here(printer, cut);
}

void feed_and_cut(Printer *printer, Cut cut, int rows)
{
    feed_to_blade_and_cut(printer, cut, rows);
    print_automatic_logo(printer, TOP_LOGO);
}

static void cut_now(Printer *printer, const Call *call)
{
    cut_here(printer, call->arg[0] ? CUT_PARTIAL : CUT_FULL);
}

void cut_fully(Printer *printer, const Call *call)
{
    cut_here(printer, CUT_FULL);
}

static void cut_partly(Printer *printer, const Call *call)
{
    cut_here(printer, CUT_PARTIAL);
}

static void feed_and_cut_fully(Printer *printer, const Call *call)
{
    feed_and_cut(printer, CUT_FULL, dots_down(printer, call->arg[0]));
}

static void feed_and_cut_partly(Printer *printer, const Call *call)
{
    feed_and_cut(printer, CUT_PARTIAL, dots_down(printer, call->arg[0]));
}

static void cut_later(Printer *printer, Cut cut, int units)
{
    batch_print(printer);
    if (has_cutter(printer))
        head_cut_later(&printer->head, cut, dots_down(printer, units));
}

static void cut_fully_later(Printer *printer, const Call *call)
{
    cut_later(printer, CUT_FULL, call->arg[0]);
}

static void cut_partly_later(Printer *printer, const Call *call)
{
    cut_later(printer, CUT_PARTIAL, call->arg[0]);
}

static void cut_and_pull_back(Printer *printer, Cut cut, int units)
{
    feed_to_blade_and_cut(printer, cut, dots_down(printer, units));
    head_feed(&printer->head, -printer->dialect->cutter_distance);
    print_automatic_logo(printer, TOP_LOGO);
}

static void cut_fully_and_pull_back(Printer *printer, const Call *call)
{
    cut_and_pull_back(printer, CUT_FULL, call->arg[0]);
}

static void cut_partly_and_pull_back(Printer *printer, const Call *call)
{
    cut_and_pull_back(printer, CUT_PARTIAL, call->arg[0]);
}

static const Command commands[] = {
    {"GS V", "m:fully|partly", N_("Cut, with no feed"), cut_now, AT_LINE_START},
    {"GS V <65>", "extra", N_("Feed to the blade and cut fully"), feed_and_cut_fully,
     AT_LINE_START},
    {"GS V <66>", "extra", N_("Feed to the blade and cut partly"), feed_and_cut_partly,
     AT_LINE_START},
    {"GS V <97>", "extra", N_("Cut fully when this spot reaches the blade"), cut_fully_later,
     AT_LINE_START},
    {"GS V <98>", "extra", N_("Cut partly when this spot reaches the blade"), cut_partly_later,
     AT_LINE_START},
    {"GS V <103>", "extra", N_("Feed to the blade, cut fully and pull back"),
     cut_fully_and_pull_back, AT_LINE_START},
    {"GS V <104>", "extra", N_("Feed to the blade, cut partly and pull back"),
     cut_partly_and_pull_back, AT_LINE_START},
    {"ESC i", "", N_("Cut partly, with no feed"), cut_partly, IN_STANDARD_MODE},
    {"ESC m", "", N_("Cut partly, with no feed"), cut_partly, IN_STANDARD_MODE},
    {0},
};

const Family cutter_family = {"Cutting", commands};
