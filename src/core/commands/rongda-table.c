/* The RD-V2's FS V: one row of a table. It sends the rules' count and places, the cells' count and
 * places, and then each cell's style, text and NUL. Places are in millimetres. */
#include "core/commands/characters.h"
#include "core/commands/handlers.h"

#include <math.h>

#define MAX_CELLS 16
#define MAX_CELL_TEXT 255
#define MAX_RULE_MM 48
#define MAX_CELL_MM 45

enum { CELL_BOLD = 0x02, CELL_UNDERLINED = 0x04, CELL_REVERSED = 0x08 };

typedef struct {
    int x;
    Canvas *text;
} Cell;

static size_t measure_row(Printer *printer, const Call *call)
{
    size_t at = call->arg[0];
    if (call->size <= at || call->data[at] > MAX_CELLS)
        return at + 1;
    int n_cells = call->data[at];
    at += 1 + n_cells;

    for (int cell = 0; cell < n_cells; cell++) {
        size_t start = ++at;
        while (at < call->size && call->data[at] != NUL && at - start < MAX_CELL_TEXT)
            at++;
        if (at++ >= call->size)
            break;
    }
    return at;
}

static int dots_in_mm(const Printer *printer, int mm)
{
    const Stock *stock = &printer->model->stock;
    return MIN(lround(mm * dots_per_mm(stock->dpi_x)), stock->width - 1);
}

static bool places_are_within(Printer *printer, const uint8_t *places, int count, int most)
{
    for (int i = 0; i < count; i++) {
        if (places[i] > most) {
            reject(printer, "a place is %d mm, and must be 0-%d", places[i], most);
            return false;
        }
    }
    return true;
}

/* Moves `*at` past the cell. */
static Canvas *render_cell(Printer *printer, const uint8_t **at)
{
    Modes *modes = &printer->modes;
    uint8_t style = *(*at)++;
    modes->bold = (style & CELL_BOLD) != 0;
    modes->narrow.underline = (style & CELL_UNDERLINED) != 0;
    modes->reverse = (style & CELL_REVERSED) != 0;

    line_clear(printer->line);
    printer->line->never_wraps = true;
    const uint8_t *byte = *at;
    for (; *byte != NUL && byte - *at < MAX_CELL_TEXT; byte++)
        if (*byte >= ' ')
            characters_take(printer, byte, 1);
    characters_end_run(printer);
    *at = byte + 1;

    Canvas *text = line_render(printer->line, printer->line->reach, 0, modes->stacking);
    line_clear(printer->line);
    return text;
}

static bool fit_side_by_side(const Cell *cells, int count, int paper_width)
{
    for (const Cell *cell = cells; cell < cells + count; cell++) {
        int end = cell->x + cell->text->width;
        if (end > paper_width)
            return false;
        for (const Cell *other = cells; other < cells + count; other++)
            if (other->text->width > 0 && other->x > cell->x && other->x < end)
                return false;
    }
    return true;
}

/* The manual's example puts cells of five wide characters 4 mm apart, which can be read only if
 * their text runs along the paper. So a row that does not fit across is turned. */
static void turn_if_crowded(Printer *printer, Cell *cells, int count)
{
    if (fit_side_by_side(cells, count, printer->model->stock.width))
        return;
    diagnose(printer, DIAG_SUBSTITUTED,
             "The table's cells do not fit side by side, so their text was turned to run along the "
             "paper; to keep it upright, shorten it or place the cells further apart");
    for (int i = 0; i < count; i++)
        cells[i].text = canvas_turn(cells[i].text, 3);
}

/* Takes over the cells' text. */
static Canvas *render_row(Printer *printer, const Call *call, const Cell *cells, int count)
{
    int height = printer->dialect->fonts[printer->modes.font]->height;
    for (int i = 0; i < count; i++)
        height = MAX(height, cells[i].text->height);

    Canvas *row = canvas_new(printer->model->stock.width, height + current_spacing(printer)->line);
    for (int i = 0; i < count; i++) {
        canvas_draw(row, cells[i].text, cells[i].x, height - cells[i].text->height);
        canvas_free(cells[i].text);
    }
    for (int i = 0; i < call->arg[0]; i++)
        bitmap_fill(canvas_ink(row, INK_BLACK),
                    (Box){dots_in_mm(printer, call->data[i]), 0, 1, row->height});
    return row;
}

static void print_row(Printer *printer, const Call *call)
{
    int count = call->data[call->arg[0]];
    const uint8_t *places = call->data + call->arg[0] + 1;
    if (count > MAX_CELLS) {
        reject(printer, "it has %d cells, and may have %d; the bytes after that were taken as text",
               count, MAX_CELLS);
        return;
    }
    if (!places_are_within(printer, call->data, call->arg[0], MAX_RULE_MM) ||
        !places_are_within(printer, places, count, MAX_CELL_MM) || !block_may_print(printer))
        return;

    Modes before = printer->modes;
    printer->modes.margin = 0;
    printer->modes.width = printer->model->stock.width;
    Cell cells[MAX_CELLS];
    const uint8_t *at = places + count;
    for (int i = 0; i < count; i++)
        cells[i] = (Cell){dots_in_mm(printer, places[i]), render_cell(printer, &at)};
    turn_if_crowded(printer, cells, count);
    print_block(printer, render_row(printer, call, cells, count), (Placement){.placed = true});
    printer->modes = before;
}

static const Command commands[] = {
    {"FS V", "rules:0-17 ...", N_("Print one row of a table"), print_row, .measure = measure_row},
    {0},
};

const Family rongda_table_family = {"Rongda", commands};
