#include "core/commands/style.h"

#include "core/commands/handlers.h"

void select_font(Printer *printer, int font)
{
    if (font >= printer->dialect->n_fonts) {
        reject(printer, "this model has no font %c", 'A' + font);
        return;
    }
    printer->modes.font = font;
    explain(printer, "Select font %c", 'A' + font);
}

void set_underline(Printer *printer, int dots)
{
    printer->modes.narrow.underline = dots;
    if (dots > 0)
        printer->modes.underline_dots = dots;
}

static void set_print_mode(Printer *printer, const Call *call)
{
    Modes *modes = &printer->modes;
    int bits = call->arg[0];
    modes->font = MIN(bits & 0x01, printer->dialect->n_fonts - 1);
    modes->bold = (bits & 0x08) != 0;
    modes->narrow =
        (Size){bits & 0x20 ? 2 : 1, bits & 0x10 ? 2 : 1, bits & 0x80 ? modes->underline_dots : 0};
    explain(printer, "Set the print mode: font %c", 'A' + modes->font);
    explain_also(printer, bits & 0x08, N_("bold"));
    explain_also(printer, bits & 0x20, N_("double width"));
    explain_also(printer, bits & 0x10, N_("double height"));
    explain_also(printer, bits & 0x80, N_("underlined"));
}

static void set_size(Printer *printer, const Call *call)
{
    Modes *modes = &printer->modes;
    if (call->arg[0] & 0x88) {
        reject(printer, "each half of n (hex %02X) is a size less one, and must be 0-7",
               call->arg[0]);
        return;
    }
    modes->narrow.scale_x = modes->wide.scale_x = (call->arg[0] >> 4) + 1;
    modes->narrow.scale_y = modes->wide.scale_y = (call->arg[0] & 7) + 1;
    explain(printer, "Set the character size: %d wide, %d high", modes->narrow.scale_x,
            modes->narrow.scale_y);
}

static void set_font(Printer *printer, const Call *call)
{
    select_font(printer, call->arg[0] >= 'a' ? call->arg[0] - 'a' : call->arg[0]);
}

static void set_underline_dots(Printer *printer, const Call *call)
{
    set_underline(printer, call->arg[0]);
}

static void set_bold(Printer *printer, const Call *call)
{
    printer->modes.bold = call->arg[0];
}

static void set_double_strike(Printer *printer, const Call *call)
{
    printer->modes.double_strike = call->arg[0];
}

static void set_reverse(Printer *printer, const Call *call)
{
    printer->modes.reverse = call->arg[0];
}

static void set_smoothing(Printer *printer, const Call *call)
{
    printer->modes.smooth = call->arg[0];
}

static void set_turn(Printer *printer, const Call *call)
{
    printer->modes.turn = call->arg[0] != 0;
}

static void set_line_colour(Printer *printer, const Call *call)
{
    set_line_mode(printer, &printer->modes.ink, call->arg[0]);
}

/* 48 is none, 49 the first colour; the paper has no third, so that prints as the second. */
static int ink_of(int colour)
{
    return colour == '0' ? NO_INK : colour == '1' ? INK_BLACK : INK_RED;
}

static void set_text_colour(Printer *printer, const Call *call)
{
    printer->modes.ink = ink_of(call->arg[0]);
}

static void set_background(Printer *printer, const Call *call)
{
    printer->modes.background = ink_of(call->arg[0]);
}

static void set_shadow(Printer *printer, const Call *call)
{
    printer->modes.shadow = call->arg[0] ? ink_of(call->arg[1]) : NO_INK;
}

static const Command commands[] = {
    {"ESC !", "n", N_("Set the font, bold, double size and underline at once"), set_print_mode,
     SETS_FONT | SETS_SIZE | SETS_BOLD | SETS_UNDERLINE},
    {"GS !", "n", N_("Set the character size"), set_size, SETS_SIZE},
    {"ESC M", "n:0-4,97-98*", N_("Select a font"), set_font, SETS_FONT},
    {"ESC -", "n:off|1_dot|2_dots", N_("Underline"), set_underline_dots, SETS_UNDERLINE},
    {"ESC E", "n:bit", N_("Bold"), set_bold, SETS_BOLD},
    {"ESC G", "n:bit", N_("Double strike"), set_double_strike, SETS_BOLD},
    {"GS B", "n:bit", N_("White on black"), set_reverse, SETS_REVERSE},
    {"GS b", "n:bit", N_("Smooth enlarged characters"), set_smoothing},
    {"ESC V", "n:off|on|on", N_("Turn characters a quarter clockwise"), set_turn},
    {"ESC r", "n:black|red", N_("Select the colour"), set_line_colour},
    {"GS ( N <48>", "colour:48-51", N_("Select the colour of text"), set_text_colour, BLOCK},
    {"GS ( N <49>", "colour:48-51", N_("Select the colour behind text"), set_background, BLOCK},
    {"GS ( N <50>", "n:off|on colour:48-51", N_("Shadow text"), set_shadow, BLOCK},
    {0},
};

const Family style_family = {"Character style", commands};
