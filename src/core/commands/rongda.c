/* The Rongda RD-V2, which gives many of Epson's codes other meanings. */
#include "core/commands/handlers.h"
#include "core/commands/images.h"
#include "core/commands/marks.h"
#include "core/commands/pictures.h"
#include "core/commands/status.h"

#define LINE_DOTS 24
#define FORM_FEED_MM 125
#define SMALL_FONT 1

typedef struct {
    int right_margin;
} Rongda;

static void carriage_return(Printer *printer, const Call *call)
{
    print_and_feed_lines(printer, 1);
}

static void form_feed(Printer *printer, const Call *call)
{
    if (!print_and_feed_to_next_mark(printer))
        print_and_feed(printer, rows_in_mm(printer, FORM_FEED_MM));
}

static void feed_lines(Printer *printer, const Call *call)
{
    print_and_feed(printer, call->arg[0] * LINE_DOTS);
}

static void set_line_gap(Printer *printer, const Call *call)
{
    current_spacing(printer)->line = call->arg[0];
}

static void set_upside_down(Printer *printer, const Call *call)
{
    set_line_mode(printer, &printer->modes.upside_down, call->arg[0]);
}

static void set_overline(Printer *printer, const Call *call)
{
    printer->modes.overline = call->arg[0];
}

static void set_turn(Printer *printer, const Call *call)
{
    printer->modes.turn = (4 - call->arg[0]) % 4;
}

static void set_stacking(Printer *printer, const Call *call)
{
    printer->modes.stacking = call->arg[0] ? STACK_AT_BOTTOM : STACK_AT_TOP;
}

static void magnify_across(Printer *printer, const Call *call)
{
    printer->modes.narrow.scale_x = call->arg[0];
}

static void magnify_down(Printer *printer, const Call *call)
{
    printer->modes.narrow.scale_y = call->arg[0];
}

/* Its manual ignores the whole command, where Epson's would stop at the bad parameter. */
static void magnify(Printer *printer, const Call *call)
{
    if (MIN(call->arg[0], call->arg[1]) < 1 || MAX(call->arg[0], call->arg[1]) > 8) {
        reject(printer, "the sizes are %d and %d, and must be 1-8", call->arg[0], call->arg[1]);
        return;
    }
    printer->modes.narrow.scale_x = call->arg[0];
    printer->modes.narrow.scale_y = call->arg[1];
}

static void set_margins(Printer *printer, Rongda *state, int left, int right)
{
    Modes *modes = &printer->modes;
    int width = printer->model->stock.width - left - right;
    if (width <= 0) {
        reject(printer, "margins of %d and %d dots leave no room to print", left, right);
    } else if (set_line_mode(printer, &modes->width, width)) {
        modes->margin = left;
        state->right_margin = right;
    }
}

static int dots_in_columns(Printer *printer, int columns)
{
    return columns * (printer->dialect->fonts[0]->width + current_spacing(printer)->character);
}

static void set_left_margin(Printer *printer, const Call *call)
{
    Rongda *state = call->state;
    set_margins(printer, state, dots_in_columns(printer, call->arg[0]), state->right_margin);
}

static void set_right_margin(Printer *printer, const Call *call)
{
    set_margins(printer, call->state, printer->modes.margin,
                dots_in_columns(printer, call->arg[0]));
}

/* The pages are numbered in the model's file. */
static void select_characters(Printer *printer, int font, int code_page, KanjiMode kanji)
{
    const Dialect *dialect = printer->dialect;
    printer->modes.font = MIN(font, dialect->n_fonts - 1);
    printer->modes.code_page = dialect->code_pages[code_page] ? code_page : 0;
    printer->modes.kanji = kanji;
}

static void start_chinese(Printer *printer, const Call *call)
{
    select_characters(printer, 0, 0, KANJI_ON);
}

static void end_chinese(Printer *printer, const Call *call)
{
    select_characters(printer, 0, 0, KANJI_OFF);
}

static void select_small_set_1(Printer *printer, const Call *call)
{
    select_characters(printer, SMALL_FONT, 1, KANJI_OFF);
}

static void select_small_set_2(Printer *printer, const Call *call)
{
    select_characters(printer, SMALL_FONT, 2, KANJI_OFF);
    diagnose(
        printer, DIAG_NOT_EMULATED,
        "After ESC 7, bytes below hex 80 print as ASCII, but the manual's barely legible table has "
        "signs and katakana there; send ESC 6 for small ASCII");
}

static size_t measure_graphics(Printer *printer, const Call *call)
{
    return call->arg[0];
}

static void add_magnified_graphics(Printer *printer, const Call *call)
{
    const Size *size = &printer->modes.narrow;
    add_columns_to_line(printer, call->data, call->arg[0], 8,
                        (Scale){size->scale_x, size->scale_y});
}

static void add_columns(Printer *printer, const Call *call)
{
    add_columns_to_line(printer, call->data, call->arg[1], call->arg[0] >= 32 ? 24 : 8,
                        (Scale){call->arg[0] & 1 ? 1 : 2, 1});
}

/* The positions, and a closing CR if it comes. */
static size_t measure_curve(Printer *printer, const Call *call)
{
    size_t size = (size_t)2 * call->arg[0];
    if (call->size <= size)
        return call->size < size ? size : size + 1;
    return call->data[size] == '\r' ? size + 1 : size;
}

static void print_curve_row(Printer *printer, const Call *call)
{
    if (!block_may_print(printer))
        return;
    int width = print_area_width(printer);
    int reach = 0;
    g_auto(Picture) row = {{bitmap_new(width, 1)}};
    for (int i = 0; i < call->arg[0]; i++) {
        int x = read_16(call->data + 2 * i);
        reach = MAX(reach, x + 1);
        bitmap_fill(row.inks[INK_BLACK], (Box){x, 0, 1, 1});
    }
    if (reach > width)
        diagnose(printer, DIAG_IMAGE_CLIPPED,
                 "A curve leaves the print area, so some of its dots were lost; keep them below %d",
                 width);
    print_picture(printer, &row, (Scale){1, 1}, (Placement){.placed = true});
}

#define SETS_CHARACTERS (SETS_FONT | SETS_CODE_PAGE)

static const Command commands[] = {
    {"HT"},
    {"LF"},
    {"ESC @"},
    {"ESC J"},
    {"ESC D"},
    {"ESC $", "n16:0-383"},
    {"ESC SP"},
    {"ESC a", "n:left|centre|right!"},
    {"ESC -", "n:off|on"},
    {"GS B"},
    {"GS *", "x:1-72 y:1-20 ..."},
    {"GS /", SCALE_MODE "!"},
    {"FS q"},
    {"FS p"},
    {"ESC ACK SOH"},

    {"CR", "", N_("Print the line and feed"), carriage_return},
    {"FF", "", N_("Print the line and feed to the next black mark, or 125 mm"), form_feed},
    {"ESC d", "n", N_("Print the line and feed by lines of 24 dots"), feed_lines},
    {"ESC 1", "n", N_("Set the gap below each line"), set_line_gap},
    {"ESC c", "n:off|on!", N_("Print lines upside down"), set_upside_down},
    {"ESC +", "n:off|on", N_("Overline"), set_overline},
    {"FS I", "n:off|a_quarter|a_half|three_quarters!", N_("Turn characters anticlockwise"),
     set_turn},
    {"FS r", "n:at_the_top|at_the_bottom!", N_("Line up mixed heights"), set_stacking},
    {"ESC l", "columns:0-32", N_("Set the left margin"), set_left_margin},
    {"ESC Q", "columns:0-32", N_("Set the right margin"), set_right_margin},
    {"ESC U", "n:1-8", N_("Magnify across"), magnify_across, SETS_SIZE},
    {"ESC V", "n:1-8", N_("Magnify down"), magnify_down, SETS_SIZE},
    {"ESC X", "across down", N_("Magnify"), magnify, SETS_SIZE},
    {"FS &", "", N_("Start Chinese mode"), start_chinese, SETS_CHARACTERS},
    {"FS .", "", N_("End Chinese mode"), end_chinese, SETS_CHARACTERS},
    {"ESC 6", "", N_("Select the first small character set"), select_small_set_1, SETS_CHARACTERS},
    {"ESC 7", "", N_("Select the second small character set"), select_small_set_2, SETS_CHARACTERS},
    {"ESC K", "width16:0-511 ...", N_("Add a band of 8 dots to the line, magnified"),
     add_magnified_graphics, .measure = measure_graphics},
    {"ESC *", "m:0-1,32-33 width16:0-511 ...", N_("Add a band of a picture to the line"),
     add_columns, .measure = measure_columns},
    {"ESC '", "dots16:0-511 ...", N_("Print one row of curves"), print_curve_row,
     .measure = measure_curve},
    {"ESC v", "", N_("Send status in turn"), send_summary_status},
    {0},
};

const Family rongda_family = {"Rongda", commands, sizeof(Rongda)};
