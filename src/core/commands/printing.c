#include "core/commands/printing.h"

#include "core/commands/batch.h"
#include "core/commands/graphics.h"
#include "core/commands/handlers.h"
#include "core/commands/rules.h"

#include <math.h>

/* Far below any page, and far from overflow. */
#define MAX_BASELINE 1000000
#define QUOTED_CHARACTERS 24

/* What printing a line needs to know of the lines before. */
typedef struct {
    int overprinted; /* the height of what has been printed here with no feed */
    int band_height; /* of the last line, if it was nothing but a picture */
    int band_gap;    /* below it, unless that is wide enough to be meant */
    bool band_fed_by_units;
    int64_t reported_until; /* unprinted things from before this offset have been diagnosed */
} Recent;

static const Family recent_family = {.state_size = sizeof(Recent), .survives_initialize = true};

static bool is_sideways(const Printer *printer)
{
    return printer->page && printer->page->direction % 2;
}

static int dots_of(const Printer *printer, int units, bool vertical)
{
    const Stock *stock = &printer->model->stock;
    return vertical ? units * stock->dpi_y / printer->modes.unit_y
                    : units * stock->dpi_x / printer->modes.unit_x;
}

int dots_along(const Printer *printer, int units)
{
    return dots_of(printer, units, is_sideways(printer));
}

int dots_down(const Printer *printer, int units)
{
    return dots_of(printer, units, !is_sideways(printer));
}

int rows_in_mm(const Printer *printer, double mm)
{
    return lround(mm * dots_per_mm(printer->model->stock.dpi_y));
}

int max_feed(const Printer *printer)
{
    return rows_in_mm(printer, printer->dialect->max_feed_mm);
}

Spacing *current_spacing(Printer *printer)
{
    return &printer->modes.spacing[printer->page != NULL];
}

Ink ink_on_paper(const Printer *printer, Ink ink)
{
    return setting(printer, SETTING_PAPER_COLOURS) > 1 ? ink : INK_BLACK;
}

static int paper_width(const Printer *printer)
{
    return printer->model->stock.width;
}

static int left_margin(const Printer *printer)
{
    return MIN(printer->modes.margin, paper_width(printer));
}

int print_area_width(const Printer *printer)
{
    if (printer->page)
        return page_line_length(printer->page);
    return MIN(printer->modes.width, paper_width(printer) - left_margin(printer));
}

int room_in_line(const Printer *printer)
{
    return MAX(print_area_width(printer) - printer->line->x, 0);
}

bool at_line_start(const Printer *printer)
{
    return line_is_empty(printer->line) && !printer->line->moved;
}

bool set_line_mode(Printer *printer, int *mode, int value)
{
    if (printer->page || at_line_start(printer)) {
        *mode = value;
        return true;
    }
    const char *name = printer->interpreter.origin.name;
    if (*mode == value)
        diagnose(printer, DIAG_NO_EFFECT,
                 "%s works only at the start of a line, but would have changed nothing", name);
    else
        diagnose(printer, DIAG_NOT_AT_LINE_START,
                 "%s was ignored, as it works only at the start of a line; send it after the LF, "
                 "or before the line's text",
                 name);
    explain(printer, "Ignored: not at the start of a line");
    return false;
}

/* From the left of the print area, for something so wide. */
static int alignment_shift(const Printer *printer, int width)
{
    int spare = MAX(print_area_width(printer) - width, 0);
    return printer->page ? 0 : spare * printer->modes.align / 2;
}

/* An area that is too narrow grows to the right, and then into the left margin. */
static int area_left_for(const Printer *printer, int width)
{
    return MAX(MIN(left_margin(printer), paper_width(printer) - width), 0);
}

void print_canvas(Printer *printer, Canvas *canvas)
{
    draw_vertical_rules(printer, canvas);
    if (!batch_keep(printer, canvas))
        head_print(&printer->head, canvas);
}

static bool feeds_need_canvas(Printer *printer)
{
    return has_vertical_rules(printer) || batch_is_open(printer);
}

void feed_paper(Printer *printer, int rows)
{
    if (rows > 0 && feeds_need_canvas(printer))
        print_canvas(printer, canvas_new(paper_width(printer), rows));
    else
        head_feed(&printer->head, rows);
}

static void feed_blank_line(Printer *printer, int rows)
{
    if (!feeds_need_canvas(printer)) {
        head_feed_line(&printer->head, rows);
        return;
    }
    Canvas *canvas = canvas_new(paper_width(printer), rows);
    canvas->is_blank_line = true;
    print_canvas(printer, canvas);
}

static void lay_on_page(Printer *printer, Canvas *canvas, int x, int y)
{
    allowance_spend(printer, MAX(canvas->height, canvas->width));
    if (!page_lay(printer->page, canvas, x, y))
        diagnose(printer, DIAG_LIMIT_REACHED,
                 "The page holds too many things, so more were left out; print it with FF");
}

static void diagnose_overhang(Printer *printer, int top, int height)
{
    const Line *line = printer->line;
    int depth = page_depth(printer->page);
    int lost = MAX(-top, 0) + MAX(top + height - depth, 0);
    /* Letters can lose their margins. */
    if (lost <= (line->n_pictures > 0 ? 0 : height / 3))
        return;
    DiagnosticCode code = line->n_pictures > 0 ? DIAG_IMAGE_CLIPPED : DIAG_DISCARDED_TEXT;
    if (top < 0)
        outlet_diagnose(&printer->outlet, line_offset(line), code,
                        "On a page, a line stands on the baseline, which is only %d dots into the "
                        "area, so its top was cut off; move the baseline down with GS $",
                        printer->page->baseline);
    else
        outlet_diagnose(&printer->outlet, line_offset(line), code,
                        "A line passes the end of the page's area, which is %d dots deep, so it "
                        "was cut off; make the area larger with ESC W",
                        depth);
}

void lay_line(Printer *printer)
{
    Line *line = printer->line;
    if (line_is_empty(line))
        return;
    int x = line->x;
    int top = printer->page->baseline - line->ascent;
    diagnose_overhang(printer, top, line_height(line, STACK_ON_BASELINE));
    lay_on_page(printer, line_render(line, MAX(line->reach, 1), 0, STACK_ON_BASELINE), 0, top);
    line_clear(line);
    line_move_to(line, x);
}

/* Prints the buffer, which leaves the head just past it. Returns its height. */
static int print_line(Printer *printer)
{
    Line *line = printer->line;
    int height = line_height(line, printer->modes.stacking);
    if (printer->page) {
        lay_line(printer);
    } else if (!line_is_empty(line)) {
        int left = area_left_for(printer, line->reach) + alignment_shift(printer, line->reach);
        Canvas *canvas = line_render(line, paper_width(printer), left, printer->modes.stacking);
        print_canvas(printer, canvas_turn(canvas, printer->modes.upside_down ? 2 : 0));
    }
    line_clear(line);
    return height;
}

static void diagnose_stripes(Printer *printer, const Recent *recent)
{
    int units = recent->band_height * printer->modes.unit_y / printer->model->stock.dpi_y;
    bool is_gap = printer->dialect->spacing_is_gap;
    g_autofree char *cure = recent->band_fed_by_units
                                ? g_strdup_printf(N_("send ESC J %d after each"), units)
                                : g_strdup_printf(N_("send %s %d before them"),
                                                  is_gap ? "ESC 1" : "ESC 3", is_gap ? 0 : units);
    diagnose(printer, DIAG_IMAGE_STRIPES,
             "The bands of a picture are %d dots tall and %d apart, which leaves white stripes; %s",
             recent->band_height, recent->band_height + recent->band_gap, cure);
}

/* A band of a picture may be indented with spaces. */
static bool is_band(const Line *line)
{
    g_autofree char *text = line->n_pictures > 0 ? line_text(line) : NULL;
    return text && text[strspn(text, " ")] == '\0';
}

static void watch_for_stripes(Printer *printer, Recent *recent, int rows)
{
    const Line *line = printer->line;
    if (is_band(line)) {
        if (recent->band_gap > 0)
            diagnose_stripes(printer, recent);
        recent->band_height = line_height(line, printer->modes.stacking);
    } else if (!line_is_empty(line) || !recent->overprinted) { /* but not the LF of a CR LF */
        recent->band_height = 0;
    }
    /* A spacing meant for half dots is two and a half bands. A feed so long parts two pictures. */
    recent->band_fed_by_units = g_strcmp0(printer->interpreter.origin.name, "ESC J") == 0;
    int farthest = (recent->band_fed_by_units ? 2 : 3) * MAX(recent->band_height, 24);
    recent->band_gap = recent->band_height && rows <= farthest ? rows - recent->band_height : 0;
}

/* Prints the buffer, and ends `rows` below its top. */
static void print_and_advance(Printer *printer, int rows)
{
    Recent *recent = family_state(printer, &recent_family);
    watch_for_stripes(printer, recent, rows);
    int height = print_line(printer);
    recent->overprinted = rows == 0 ? MAX(recent->overprinted, height) : 0;

    if (printer->page)
        printer->page->baseline = CLAMP(printer->page->baseline + rows, 0, MAX_BASELINE);
    else
        feed_paper(printer, rows - height);
}

static int height_printed_here(Printer *printer)
{
    const Recent *recent = family_state(printer, &recent_family);
    return MAX(line_height(printer->line, printer->modes.stacking), recent->overprinted);
}

static int pitch_for(Printer *printer, int height)
{
    int spacing = current_spacing(printer)->line;
    if (!printer->dialect->spacing_is_gap)
        return MAX(spacing, height);
    return spacing + (height ? height : printer->dialect->fonts[printer->modes.font]->height);
}

void print_and_feed_lines(Printer *printer, int lines)
{
    int height = height_printed_here(printer);
    int left = max_feed(printer);
    if (lines == 0)
        print_and_advance(printer, height);

    for (int i = 0; i < lines && left > 0; i++, height = 0) {
        int rows = MIN(pitch_for(printer, height), left);
        left -= rows;
        if (height > 0 || printer->page) {
            print_and_advance(printer, rows);
        } else {
            print_and_advance(printer, 0);
            feed_blank_line(printer, rows);
        }
    }
}

void print_and_feed(Printer *printer, int rows)
{
    print_and_move(printer, MAX(rows, height_printed_here(printer)));
}

void print_and_move(Printer *printer, int rows)
{
    int most = max_feed(printer);
    print_and_advance(printer, CLAMP(rows, -most, most));
}

void print_without_feeding(Printer *printer, const Call *call)
{
    print_and_move(printer, 0);
}

bool block_may_print(Printer *printer)
{
    if (printer->page || line_is_empty(printer->line))
        return true;
    diagnose(printer, DIAG_NOT_AT_LINE_START,
             "%s came after text in the same line, so nothing was printed; send LF before it",
             printer->interpreter.origin.name);
    return false;
}

int block_position(const Printer *printer, int width)
{
    return printer->line->x + alignment_shift(printer, printer->line->x + width);
}

static void lay_block(Printer *printer, Canvas *block, int x, int hanging)
{
    const Page *page = printer->page;
    int top = page->baseline + hanging - block->height;
    if (top < 0 || top + block->height > page_depth(page))
        diagnose(printer, DIAG_IMAGE_CLIPPED,
                 "On a page, %s stands on the baseline, which is %d dots into an area of %d, so "
                 "not all its %d rows fit; move the baseline with GS $",
                 printer->interpreter.origin.name, page->baseline, page_depth(page), block->height);
    lay_line(printer);
    line_move_to(printer->line, MIN(x + block->width, print_area_width(printer)));
    lay_on_page(printer, block, x, top);
}

void print_block(Printer *printer, Canvas *block, Placement placement)
{
    int x = placement.placed ? placement.x : block_position(printer, block->width);
    if (printer->page) {
        lay_block(printer, block, x, placement.hanging);
        return;
    }

    int left = left_margin(printer);
    int right = left + print_area_width(printer);
    if (placement.widens_area) {
        left = area_left_for(printer, x + block->width);
        right = paper_width(printer);
    }
    Canvas *canvas = canvas_new(paper_width(printer), block->height);
    canvas_draw(canvas, block, left + x, 0);
    canvas_free(block);
    for (Ink ink = 0; ink < N_INKS; ink++)
        if (canvas->inks[ink])
            bitmap_erase(canvas->inks[ink], (Box){right, 0, canvas->width, canvas->height});

    print_and_advance(printer, 0);
    bool turns = printer->modes.upside_down && !placement.never_upside_down;
    print_canvas(printer, canvas_turn(canvas, turns ? 2 : 0));
}

Canvas *render_text(const Printer *printer, const Face *face, const char *text)
{
    g_autoptr(Line) line = line_new();
    Style style = style_plain(face);
    Item source = new_item(printer, ITEM_TEXT, (Box){0});
    source.modes.scale_x = source.modes.scale_y = 1;
    source.modes.bold = source.modes.reverse = false;
    source.modes.underline = 0;
    line_add_text(line, &style, text, &source);
    return line_render(line, line->reach, 0, STACK_ON_BASELINE);
}

int count_unprinted(const Printer *printer)
{
    return line_count(printer->line) + (printer->page ? printer->page->unprinted : 0);
}

/* What is thrown away is put down to the command that does it, and what is left over to itself. */
static int64_t offset_for(const Printer *printer, DiagnosticCode code, int64_t own)
{
    return code == DIAG_UNPRINTED_TEXT ? own : printer->interpreter.origin.offset;
}

static void diagnose_line(Printer *printer, DiagnosticCode code, const char *because)
{
    g_autofree char *text = line_text(printer->line);
    g_autofree char *start =
        g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), QUOTED_CHARACTERS));
    g_autofree char *what =
        *text ? g_strdup_printf("\"%s%s\"", start, strcmp(start, text) ? "..." : "")
              : g_strdup(N_("A picture"));
    outlet_diagnose(&printer->outlet, offset_for(printer, code, line_offset(printer->line)), code,
                    "%s was not printed, as %s before the end of its line; send LF after it", what,
                    because);
}

void diagnose_unprinted(Printer *printer, DiagnosticCode code, const char *because)
{
    Recent *recent = family_state(printer, &recent_family);
    if (code == DIAG_UNPRINTED_TEXT) {
        if (recent->reported_until == printer->interpreter.offset)
            return;
        recent->reported_until = printer->interpreter.offset;
    }

    if (printer->page && count_unprinted(printer) > 0)
        outlet_diagnose(&printer->outlet, offset_for(printer, code, printer->page->offset), code,
                        "A page was not printed, as %s before its end; send FF after it", because);
    else if (!line_is_empty(printer->line))
        diagnose_line(printer, code, because);
    if (graphics_are_buffered(printer))
        outlet_diagnose(
            &printer->outlet, offset_for(printer, code, buffered_graphics_offset(printer)), code,
            "A stored picture was not printed, as %s; send GS ( L function 50 after it", because);
    if (code == DIAG_UNPRINTED_TEXT && batch_is_open(printer))
        diagnose(printer, code, "A batch was not printed, as %s; end it with ESC ( Y", because);
}

void discard_print_buffer(Printer *printer)
{
    line_clear(printer->line);
    g_clear_pointer(&printer->page, page_free);
}
