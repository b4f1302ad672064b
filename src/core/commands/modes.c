#include "core/commands/modes.h"

#include <string.h>

#define TAB_COLUMNS 8
#define MAX_DOTS 65535

Modes modes_default(const Model *model, const Settings *settings)
{
    const Dialect *dialect = model->dialect;
    Modes modes = {
        .font = dialect->default_font,
        .narrow = {1, 1},
        .wide = {1, 1},
        .underline_dots = dialect->underline,
        .background = NO_INK,
        .shadow = NO_INK,
        .kanji = settings->values[SETTING_MULTIBYTE_AT_START] ? KANJI_ON_FROM_START : KANJI_OFF,
        .stacking = dialect->stacking,
        .width = model->stock.width,
        .unit_x = dialect->unit_x,
        .unit_y = dialect->unit_y,
        .spacing = {{dialect->line_spacing}, {dialect->line_spacing}},
        .n_tabs = MAX_TABS,
    };
    for (int i = 0; i < MAX_TABS; i++)
        modes.tabs[i] = (i + 1) * TAB_COLUMNS * dialect->fonts[modes.font]->width;
    for (Mode mode = 0; mode < N_MODES; mode++)
        modes.set_at[mode] = NO_OFFSET;
    return modes;
}

/* These names are stored: add to them, and change none. */
static const struct {
    const char *name;
    size_t offset;
    int minimum, maximum;
} saved[] = {
    {"font", offsetof(Modes, font), 0, MAX_FONTS - 1},
    {"width", offsetof(Modes, narrow.scale_x), 1, 8},
    {"height", offsetof(Modes, narrow.scale_y), 1, 8},
    {"underline", offsetof(Modes, narrow.underline), 0, 8},
    {"wide-width", offsetof(Modes, wide.scale_x), 1, 8},
    {"wide-height", offsetof(Modes, wide.scale_y), 1, 8},
    {"wide-underline", offsetof(Modes, wide.underline), 0, 8},
    {"bold", offsetof(Modes, bold), 0, 1},
    {"double-strike", offsetof(Modes, double_strike), 0, 1},
    {"reverse", offsetof(Modes, reverse), 0, 1},
    {"smooth", offsetof(Modes, smooth), 0, 1},
    {"turn", offsetof(Modes, turn), 0, 3},
    {"code-page", offsetof(Modes, code_page), 0, 255},
    {"national-set", offsetof(Modes, national_set), 0, N_NATIONAL_SETS - 1},
    {"kanji", offsetof(Modes, kanji), 0, KANJI_ON},
    {"code-system", offsetof(Modes, code_system), 0, CODES_SHIFT_JIS_2004},
    {"utf8", offsetof(Modes, utf8), 0, 1},
    {"align", offsetof(Modes, align), 0, ALIGN_RIGHT},
    {"upside-down", offsetof(Modes, upside_down), 0, 1},
    {"margin", offsetof(Modes, margin), 0, MAX_DOTS},
    {"area-width", offsetof(Modes, width), 0, MAX_DOTS},
    {"units-across", offsetof(Modes, unit_x), 1, 1200},
    {"units-down", offsetof(Modes, unit_y), 1, 1200},
    {"line-spacing", offsetof(Modes, spacing[0].line), 0, MAX_DOTS},
    {"character-spacing", offsetof(Modes, spacing[0].character), 0, 255},
    {"page-line-spacing", offsetof(Modes, spacing[1].line), 0, MAX_DOTS},
    {"page-character-spacing", offsetof(Modes, spacing[1].character), 0, 255},
};

char *modes_format(const Modes *modes)
{
    GString *text = g_string_new(NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(saved); i++)
        g_string_append_printf(text, "%s=%d\n", saved[i].name,
                               G_STRUCT_MEMBER(int, modes, saved[i].offset));
    return g_string_free(text, FALSE);
}

void modes_parse(Modes *modes, const Model *model, const char *text)
{
    Modes before = *modes;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        char *value = strchr(*line, '=');
        if (!value)
            continue;
        *value++ = '\0';
        int64_t number;
        for (unsigned i = 0; i < G_N_ELEMENTS(saved); i++)
            if (strcmp(*line, saved[i].name) == 0 &&
                g_ascii_string_to_signed(value, 10, saved[i].minimum, saved[i].maximum, &number,
                                         NULL))
                G_STRUCT_MEMBER(int, modes, saved[i].offset) = number;
    }
    if (modes->font >= model->dialect->n_fonts)
        modes->font = before.font;
    if (!model->dialect->code_pages[modes->code_page])
        modes->code_page = before.code_page;
}
