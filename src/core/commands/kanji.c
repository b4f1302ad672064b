#include "core/commands/handlers.h"

static void start_kanji(Printer *printer, const Call *call)
{
    printer->modes.kanji = KANJI_ON;
    if (setting(printer, SETTING_MULTIBYTE) == MULTIBYTE_NONE)
        diagnose(printer, DIAG_NO_EFFECT,
                 "FS & does nothing, as no multi-byte font is fitted; fit one with the setting "
                 "multibyte, as in --set multibyte=gb18030");
}

static void end_kanji(Printer *printer, const Call *call)
{
    printer->modes.kanji = KANJI_OFF;
}

static void set_code_system(Printer *printer, const Call *call)
{
    printer->modes.code_system = CODES_JIS + call->arg[0];
}

static void set_print_mode(Printer *printer, const Call *call)
{
    int bits = call->arg[0];
    Size *wide = &printer->modes.wide;
    *wide =
        (Size){bits & 0x04 ? 2 : 1, bits & 0x08 ? 2 : 1, bits & 0x80 ? MAX(wide->underline, 1) : 0};
    explain(printer,
            wide->underline ? N_("Set the multi-byte print mode: %d wide, %d high, underlined")
                            : N_("Set the multi-byte print mode: %d wide, %d high"),
            wide->scale_x, wide->scale_y);
}

static void set_underline(Printer *printer, const Call *call)
{
    printer->modes.wide.underline = call->arg[0];
}

static void set_quadruple(Printer *printer, const Call *call)
{
    printer->modes.wide.scale_x = printer->modes.wide.scale_y = 1 + call->arg[0];
}

static void set_spacing(Printer *printer, const Call *call)
{
    current_spacing(printer)->wide_left = MIN(dots_along(printer, call->arg[0]), 255);
    current_spacing(printer)->wide_right = MIN(dots_along(printer, call->arg[1]), 255);
}

static const Command commands[] = {
    {"FS &", "", N_("Start multi-byte mode"), start_kanji, SETS_CODE_PAGE},
    {"FS .", "", N_("End multi-byte mode"), end_kanji},
    {"FS C", "n:JIS|Shift_JIS|Shift_JIS-2004", N_("Select the Japanese code system"),
     set_code_system, SETS_CODE_PAGE},
    {"FS !", "n", N_("Set multi-byte double size and underline at once"), set_print_mode},
    {"FS -", "n:off|1_dot|2_dots", N_("Underline multi-byte characters"), set_underline},
    {"FS W", "n:bit", N_("Double the size of multi-byte characters"), set_quadruple},
    {"FS S", "left right", N_("Set the space around multi-byte characters"), set_spacing},
    {"FS ( A <48>", "font:0-2*", N_("Select a multi-byte font, of which one is fitted"), NULL,
     BLOCK},
    {0},
};

const Family kanji_family = {"Multi-byte characters", commands};
