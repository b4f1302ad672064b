/* The part of a model that only the core reads: how its firmware understands a job. */
#pragma once

#include "core/compose/line.h"
#include "core/glyphs/encoding.h"
#include "core/protocol/command-table.h"

#define MAX_FONTS 5
#define N_CONDITIONS 17

typedef enum {
    STATUS_PRINTER, /* DLE EOT 1 to 5 */
    STATUS_OFFLINE,
    STATUS_ERROR,
    STATUS_PAPER,
    STATUS_EXIT,
    STATUS_PAPER_SENSORS, /* GS r 1 and 2 */
    STATUS_DRAWER,
    STATUS_AUTOMATIC,
    STATUS_EXTENDED,
    STATUS_SUMMARY, /* a vendor's own */
    N_STATUS_KINDS,
} StatusKind;

/* Up to four bytes, as one number: their idle value, and the bits that each condition flips. */
typedef struct {
    int length;
    uint32_t idle;
    uint32_t flips[N_CONDITIONS];
} StatusFormat;

/* Styles of single-byte text that multi-byte text follows too. */
enum { WIDE_FOLLOWS_SIZE = 1, WIDE_FOLLOWS_UNDERLINE = 2, WIDE_FOLLOWS_REVERSE = 4 };

#define NOT_SENT (-1)

struct Dialect {
    const CommandSet *set;
    char **with, **without;
    CommandTable *commands, *deselected_commands;
    bool interprets_offline; /* up to the first thing that needs the head */
    bool multi_tone;

    int beeps[N_CONDITIONS]; /* as each condition begins */

    double paper_mm;
    int cutter_distance; /* dots from the head */
    int unit_x, unit_y;  /* default motion units to the inch */
    int max_feed_mm;     /* by one command */
    int page_height, max_page_height;

    const Face *fonts[MAX_FONTS], *wide_font;
    int n_fonts, default_font;
    int line_spacing;
    bool spacing_is_gap; /* it is added below a line, rather than being the least pitch */
    int stacking;        /* a Stacking */
    int underline;       /* dots, until ESC - chooses */
    unsigned wide_follows;
    bool four_byte_codes; /* of GB18030 */
    const CodePage *code_pages[256];
    int max_user_characters;

    int pin_pitch;            /* rows that one bit of a user's character fills */
    bool pictures_widen_area; /* past the margins, rather than being clipped to them */

    int nv_image_bytes, nv_graphics_bytes, download_image_bytes, download_graphics_bytes;

    int model_id, type_id, multibyte_type_id, version_id, column_mode_id; /* or NOT_SENT */
    StatusFormat status[N_STATUS_KINDS];
    int status_repeat_ms;
    int card_reader_mode;

    Settings defaults;
    bool has_setting[N_SETTINGS];
};
