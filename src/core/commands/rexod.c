/* The REXOD RX831. */
#include "core/commands/cutter.h"
#include "core/commands/handlers.h"
#include "core/commands/marks.h"
#include "core/commands/pictures.h"
#include "core/commands/self-test.h"
#include "core/commands/status.h"
#include "core/commands/style.h"

#define MAX_UNDERLINE 8
#define FEED_AND_CUT 66

static void set_thick_underline(Printer *printer, const Call *call)
{
    int dots = call->arg[0] >= '0' && call->arg[0] <= '7' ? call->arg[0] - '0' : call->arg[0];
    set_underline(printer, MIN(dots, MAX_UNDERLINE));
    explain(printer, "Set the underline's thickness: %d", MIN(dots, MAX_UNDERLINE));
}

static void set_turn(Printer *printer, const Call *call)
{
    printer->modes.turn = call->arg[0];
}

static void feed_to_next_mark(Printer *printer, const Call *call)
{
    if (!print_and_feed_to_next_mark(printer))
        diagnose_no_marks(printer);
}

static void test_print(Printer *printer, const Call *call)
{
    printer_restart(printer);
    print_self_test(printer);
}

/* Epson's other forms are framed as Epson's, so that their n does not print. */
static size_t measure_cut(Printer *printer, const Call *call)
{
    return call->arg[0] && strchr("ABabgh", call->arg[0]) ? 1 : 0;
}

static void cut(Printer *printer, const Call *call)
{
    if (call->arg[0] == FEED_AND_CUT) {
        explain(printer, "Feed %d dots past the blade and cut partly", call->data[0]);
        feed_and_cut(printer, CUT_PARTIAL, call->data[0]);
    } else if (call->arg[0] == 1 || call->arg[0] == '1') {
        explain(printer, "Cut partly, with no feed");
        cut_here(printer, CUT_PARTIAL);
    } else {
        reject(printer, "m is %d, and must be 1, 49 or 66; for a full cut, feed and send ESC i",
               call->arg[0]);
    }
}

static void send_id(Printer *printer, const Call *call)
{
    const Model *model = printer->model;
    const char *texts[] = {model->firmware, model->manufacturer, model->product, "", ""};
    const char *text = texts[call->arg[0] - 'A'];
    g_autoptr(GString) block = g_string_new("\x02I");
    g_string_append_len(g_string_append(block, text), "\x00\x03", 2);
    reply(printer, block->str, block->len, "%s", *text ? text : N_("nothing"));
}

static const Command commands[] = {
    {"HT"},
    {"LF"},
    {"CR"},
    {"ESC @"},
    {"ESC J"},
    {"ESC d"},
    {"ESC !"},
    {"GS !"},
    {"ESC M", "n:0-1*"},
    {"ESC E"},
    {"ESC G"},
    {"GS B"},
    {"ESC {"},
    {"FS &"},
    {"FS ."},
    {"ESC R", "n:0-13"},
    {"ESC t"},
    {"ESC $"},
    {"ESC \\"},
    {"ESC D"},
    {"ESC 2"},
    {"ESC 3"},
    {"ESC SP"},
    {"ESC a"},
    {"GS L"},
    {"GS W"},
    {"ESC *", "m:0-1,32-33 width16:0-1023 ..."},
    {"GS *"},
    {"GS /"},
    {"GS v 0", SCALE_MODE " bytes16:1-128 rows16:1-4095 ..."},
    {"FS p"},
    {"FS q"},
    {"DLE EOT", "n:1-5"},
    {"GS r", "n:1*"},
    {"ESC m"},
    {"ESC ACK SOH"},

    {"ESC -", "dots", N_("Underline, up to 8 dots thick"), set_thick_underline, SETS_UNDERLINE},
    {"ESC V", "n:off|a_quarter|a_half|three_quarters", N_("Turn characters clockwise"), set_turn},
    {"FF", "", N_("Print the line and feed to the next black mark"), feed_to_next_mark},
    {"GS FF", "", N_("Print the line and feed to the next black mark"), feed_to_next_mark},
    {"GS ( A", "", N_("Print the test page"), test_print, AT_LINE_START},
    {"GS V", "m ...", N_("Cut partly, with or without a feed"), cut, AT_LINE_START, measure_cut},
    {"ESC i", "", N_("Cut fully, with no feed"), cut_fully},
    {"ESC H", "", N_("Send the sensors' status at once"), send_summary_status, REALTIME},
    {"ESC Q", "n:65-69", N_("Send the printer's identity"), send_id},
    {0},
};

const Family rexod_family = {"REXOD", commands};
