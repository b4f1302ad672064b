#include "core/commands/handlers.h"
#include "core/commands/long-reply.h"
#include "core/commands/marks.h"

/* What may be set in standard mode, for the next page. */
typedef struct {
    Box printable; /* on the paper; its y is unused */
    Box area;
    Direction direction;
} PageSetup;

static void reset_area(const Printer *printer, PageSetup *setup)
{
    setup->area = (Box){0, 0, setup->printable.width,
                        MIN(printer->dialect->page_height, setup->printable.height)};
}

static void init(Printer *printer, void *state)
{
    PageSetup *setup = state;
    setup->printable = (Box){0, 0, printer->model->stock.width, printer->dialect->max_page_height};
    reset_area(printer, setup);
}

static void start_writing(Printer *printer, const PageSetup *setup)
{
    if (!printer->page)
        return;
    lay_line(printer);
    line_clear(printer->line);
    printer->page->area = setup->area;
    printer->page->direction = setup->direction;
    printer->page->baseline = printer->dialect->fonts[0]->baseline;
}

static void enter_page_mode(Printer *printer, const Call *call)
{
    const PageSetup *setup = call->state;
    if (printer->page) {
        diagnose(printer, DIAG_NO_EFFECT, "ESC L does nothing in page mode");
    } else if (!at_line_start(printer)) {
        diagnose(printer, DIAG_NOT_AT_LINE_START,
                 "ESC L was ignored, as it works only at the start of a line; send LF before it");
    } else {
        printer->page = page_new(setup->printable.width, setup->printable.height);
        printer->page->offset = call->offset;
        start_writing(printer, setup);
    }
}

static void leave_page_mode(Printer *printer, const Call *call)
{
    diagnose_unprinted(printer, DIAG_DISCARDED_TEXT, N_("ESC S came"));
    discard_print_buffer(printer);
    reset_area(printer, call->state);
}

static void print_page(Printer *printer, const Call *call)
{
    const PageSetup *setup = call->state;
    lay_line(printer);
    print_canvas(printer,
                 page_render(printer->page, printer->model->stock.width, setup->printable.x));
}

static void form_feed(Printer *printer, const Call *call)
{
    if (printer->page) {
        print_page(printer, call);
        leave_page_mode(printer, call);
    } else if (!print_and_feed_to_next_mark(printer)) {
        diagnose(printer, DIAG_NO_EFFECT,
                 "FF does nothing here: there is no page, and no black marks are in use");
    }
}

static void cancel(Printer *printer, const Call *call)
{
    if (long_reply_answer(printer, CAN)) {
        explain(printer, "End the reply");
    } else if (printer->page) {
        lay_line(printer);
        allowance_spend(printer, printer->page->area.height);
        page_erase_area(printer->page);
    } else {
        diagnose(printer, DIAG_NO_EFFECT, "CAN does nothing in standard mode");
    }
}

static void set_direction(Printer *printer, const Call *call)
{
    PageSetup *setup = call->state;
    setup->direction = call->arg[0];
    start_writing(printer, setup);
}

/* Areas are measured on the paper, whatever the direction. */
static Box box_in_dots(const Printer *printer, int x, int y, int width, int height)
{
    const Stock *stock = &printer->model->stock;
    const Modes *modes = &printer->modes;
    return (Box){x * stock->dpi_x / modes->unit_x, y * stock->dpi_y / modes->unit_y,
                 MAX(width * stock->dpi_x / modes->unit_x, 1),
                 MAX(height * stock->dpi_y / modes->unit_y, 1)};
}

static void set_area(Printer *printer, const Call *call)
{
    PageSetup *setup = call->state;
    Box page = {0, 0, setup->printable.width, setup->printable.height};
    Box area = box_intersect(
        page, box_in_dots(printer, call->arg[0], call->arg[1], call->arg[2], call->arg[3]));
    if (box_is_empty(area)) {
        reject(printer, "the area starts outside the page, which is %d by %d dots", page.width,
               page.height);
        return;
    }
    setup->area = area;
    start_writing(printer, setup);
    if (printer->page)
        page_take_in_area(printer->page);
}

static void set_printable(Printer *printer, const Call *call)
{
    PageSetup *setup = call->state;
    Box paper = {0, 0, printer->model->stock.width, printer->dialect->max_page_height};
    Box printable =
        box_intersect(paper, box_in_dots(printer, call->arg[2], 0, call->arg[0], call->arg[1]));
    if (box_is_empty(printable)) {
        reject(printer, "the page starts outside the paper, which is %d dots wide", paper.width);
        return;
    }
    setup->printable = printable;
    setup->area = (Box){0, 0, printable.width, printable.height};
}

static void move_baseline_to(Printer *printer, int y)
{
    int depth = page_depth(printer->page);
    if (y < 0 || y > depth) {
        reject(printer, "dot %d is outside the area, which is %d deep", y, depth);
        return;
    }
    lay_line(printer);
    printer->page->baseline = y;
}

static void set_baseline(Printer *printer, const Call *call)
{
    move_baseline_to(printer, dots_down(printer, call->arg[0]));
}

static void shift_baseline(Printer *printer, const Call *call)
{
    int dots = dots_down(printer, (int16_t)call->arg[0]);
    explain(printer,
            dots < 0 ? N_("Move the baseline %d dots up") : N_("Move the baseline %d dots down"),
            ABS(dots));
    move_baseline_to(printer, printer->page->baseline + dots);
}

static const Command commands[] = {
    {"ESC L", "", N_("Enter page mode"), enter_page_mode},
    {"ESC S", "", N_("Leave page mode, discarding the page"), leave_page_mode, IN_PAGE_MODE},
    {"FF", "", N_("Print the page and leave page mode, or feed to the next black mark"), form_feed},
    {"ESC FF", "", N_("Print the page and keep it"), print_page, IN_PAGE_MODE},
    {"CAN", "", N_("Erase the page's area"), cancel},
    {"ESC T", "n:from_top_left|from_bottom_left|from_bottom_right|from_top_right",
     N_("Set the page's direction"), set_direction},
    {"ESC W", "x16 y16 width16:1-65535 height16:1-65535", N_("Set the page's area"), set_area},
    {"GS $", "n16", N_("Set the page's baseline"), set_baseline, IN_PAGE_MODE},
    {"GS \\", "n16", N_("Move the page's baseline, either way"), shift_baseline, IN_PAGE_MODE},
    {"GS ( P <48>", "width16:1-65535 height16:1-65535 x16 c:1", N_("Set the size of pages"),
     set_printable, BLOCK | AT_LINE_START},
    {0},
};

const Family page_family = {"Page mode", commands, sizeof(PageSetup), init};
