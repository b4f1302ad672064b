#include "core/commands/characters.h"
#include "core/commands/handlers.h"

#define MAX_CHARACTER_SPACING 255

static void tab(Printer *printer, const Call *call)
{
    const Modes *modes = &printer->modes;
    int width = print_area_width(printer);
    if (modes->n_tabs > 0 && printer->line->x >= width && printer->line->x > 0)
        print_and_feed_lines(printer, 1);

    for (int i = 0; i < modes->n_tabs; i++) {
        if (modes->tabs[i] > printer->line->x) {
            line_move_to(printer->line, MIN(modes->tabs[i], width));
            return;
        }
    }
    explain(printer, "Nothing, as there is no further tab stop");
}

static bool ends_tabs(const Call *call)
{
    size_t size = call->size;
    return size > 0 && call->data[size - 1] <= (size > 1 ? call->data[size - 2] : 0);
}

static size_t measure_tabs(Printer *printer, const Call *call)
{
    if (call->size > MAX_TABS && call->data[MAX_TABS] != NUL)
        return MAX_TABS;
    return ends_tabs(call) ? call->size : call->size + 1;
}

static void set_tabs(Printer *printer, const Call *call)
{
    Modes *modes = &printer->modes;
    Style style = narrow_style(printer);
    modes->n_tabs = call->size - ends_tabs(call);
    g_autoptr(GString) columns = g_string_new(NULL);
    for (int i = 0; i < modes->n_tabs; i++) {
        modes->tabs[i] = call->data[i] * cell_extent(&style).width;
        g_string_append_printf(columns, "%s%d", i ? ", " : "", call->data[i]);
    }
    if (!ends_tabs(call))
        diagnose(printer, DIAG_BAD_PARAMETER,
                 "ESC D has no NUL after %d stops, so the bytes after them were taken as text",
                 MAX_TABS);
    explain(printer, "Set tab stops: %s", columns->len ? columns->str : N_("none"));
}

static void move_to(Printer *printer, int x)
{
    int width = print_area_width(printer);
    if (x < 0 || x > width)
        reject(printer, "dot %d is outside the print area, which is %d wide", x, width);
    else
        line_move_to(printer->line, x);
}

static void set_position(Printer *printer, const Call *call)
{
    move_to(printer, dots_along(printer, call->arg[0]));
}

static void shift_position(Printer *printer, const Call *call)
{
    int dots = dots_along(printer, (int16_t)call->arg[0]);
    explain(printer, dots < 0 ? N_("Move %d dots to the left") : N_("Move %d dots to the right"),
            ABS(dots));
    move_to(printer, printer->line->x + dots);
}

static void set_alignment(Printer *printer, const Call *call)
{
    if (set_line_mode(printer, &printer->modes.align, call->arg[0]))
        printer->modes.set_at[MODE_ALIGN] = printer->interpreter.origin.offset;
}

static void set_upside_down(Printer *printer, const Call *call)
{
    set_line_mode(printer, &printer->modes.upside_down, call->arg[0]);
}

/* Margins belong to standard mode, so a page's direction does not swap their unit. */
static int dots_across_paper(const Printer *printer, int units)
{
    const Stock *stock = &printer->model->stock;
    return MIN(units * stock->dpi_x / printer->modes.unit_x, stock->width);
}

static void set_margin(Printer *printer, const Call *call)
{
    set_line_mode(printer, &printer->modes.margin, dots_across_paper(printer, call->arg[0]));
}

static void set_width(Printer *printer, const Call *call)
{
    set_line_mode(printer, &printer->modes.width, dots_across_paper(printer, call->arg[0]));
}

static void set_default_line_spacing(Printer *printer, const Call *call)
{
    current_spacing(printer)->line = printer->dialect->line_spacing;
}

static void set_line_spacing(Printer *printer, const Call *call)
{
    int dots = MIN(dots_down(printer, call->arg[0]), max_feed(printer));
    current_spacing(printer)->line = dots;
    explain(printer, "Set the line spacing: %d dots", dots);
}

static void set_character_spacing(Printer *printer, const Call *call)
{
    current_spacing(printer)->character =
        MIN(dots_along(printer, call->arg[0]), MAX_CHARACTER_SPACING);
}

static void set_motion_units(Printer *printer, const Call *call)
{
    printer->modes.unit_x = call->arg[0] ? call->arg[0] : printer->dialect->unit_x;
    printer->modes.unit_y = call->arg[1] ? call->arg[1] : printer->dialect->unit_y;
}

static const Command commands[] = {
    {"HT", "", N_("Move to the next tab stop"), tab},
    {"ESC D", "...", N_("Set tab stops"), set_tabs, .measure = measure_tabs},
    {"ESC $", "n16", N_("Move to a position in the line"), set_position},
    {"ESC \\", "n16", N_("Move along the line, either way"), shift_position},
    {"ESC a", "n:left|centre|right", N_("Align lines"), set_alignment},
    {"ESC {", "n:bit", N_("Print lines upside down"), set_upside_down},
    {"GS L", "n16", N_("Set the left margin"), set_margin},
    {"GS W", "n16", N_("Set the width of the print area"), set_width},
    {"ESC 2", "", N_("Use the default line spacing"), set_default_line_spacing},
    {"ESC 3", "n", N_("Set the line spacing"), set_line_spacing},
    {"ESC SP", "n", N_("Set the space after each character"), set_character_spacing},
    {"GS P", "x y", N_("Set the motion units, in parts of an inch"), set_motion_units},
    {0},
};

const Family layout_family = {"Layout", commands};
