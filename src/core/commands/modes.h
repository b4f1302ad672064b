/* What commands have set about the look of what follows. ESC @ puts it all back. */
#pragma once

#include "core/device/dialect.h"

#define MAX_TABS 32

typedef enum { KANJI_OFF, KANJI_ON_FROM_START, KANJI_ON } KanjiMode;
typedef enum { CODES_OF_FONT, CODES_JIS, CODES_SHIFT_JIS, CODES_SHIFT_JIS_2004 } CodeSystem;

/* In dots. Standard mode and page mode each have their own. */
typedef struct {
    int line;
    int character;
    int wide_left, wide_right;
} Spacing;

typedef struct {
    int scale_x, scale_y;
    int underline; /* dots; 0 for none */
} Size;

typedef struct {
    int font;
    Size narrow, wide;  /* for single-byte and multi-byte characters */
    int underline_dots; /* what ESC ! turns on */
    int bold, double_strike, italic, reverse, overline, smooth;
    int turn; /* clockwise quarters */
    int ink, background, shadow;

    int code_page; /* the number of ESC t */
    int national_set;
    int user_characters;
    int kanji, code_system, utf8;

    int align, upside_down, stacking;
    int margin, width; /* in dots, as asked for */
    int unit_x, unit_y;
    Spacing spacing[2];
    int tabs[MAX_TABS], n_tabs;

    int64_t set_at[N_MODES];
} Modes;

/* The factory's. */
Modes modes_default(const Model *model, const Settings *settings);

/* For NV memory: text, by name, so that it outlives changes to the structure. */
char *modes_format(const Modes *modes);
/* Passes over what it does not know, and what is out of range for the model. */
void modes_parse(Modes *modes, const Model *model, const char *text);
