#include "rules.h"

#include <string.h>

#define FIRST_BOX 0x2500
#define FIRST_BLOCK 0x2580

enum { LEFT, RIGHT, UP, DOWN };
enum { NONE = '.', LIGHT = 'l', HEAVY = 'h', DOUBLE = 'd' };

/* The arms of U+2500 to U+257F: left, right, up and down. The three diagonals have none. */
static const char box_arms[][5] = {
    // clang-format off
    "ll..", "hh..", "..ll", "..hh", "ll..", "hh..", "..ll", "..hh", /* ─━│┃┄┅┆┇ */
    "ll..", "hh..", "..ll", "..hh", ".l.l", ".h.l", ".l.h", ".h.h", /* ┈┉┊┋┌┍┎┏ */
    "l..l", "h..l", "l..h", "h..h", ".ll.", ".hl.", ".lh.", ".hh.", /* ┐┑┒┓└┕┖┗ */
    "l.l.", "h.l.", "l.h.", "h.h.", ".lll", ".hll", ".lhl", ".llh", /* ┘┙┚┛├┝┞┟ */
    ".lhh", ".hhl", ".hlh", ".hhh", "l.ll", "h.ll", "l.hl", "l.lh", /* ┠┡┢┣┤┥┦┧ */
    "l.hh", "h.hl", "h.lh", "h.hh", "ll.l", "hl.l", "lh.l", "hh.l", /* ┨┩┪┫┬┭┮┯ */
    "ll.h", "hl.h", "lh.h", "hh.h", "lll.", "hll.", "lhl.", "hhl.", /* ┰┱┲┳┴┵┶┷ */
    "llh.", "hlh.", "lhh.", "hhh.", "llll", "hlll", "lhll", "hhll", /* ┸┹┺┻┼┽┾┿ */
    "llhl", "lllh", "llhh", "hlhl", "lhhl", "hllh", "lhlh", "hhhl", /* ╀╁╂╃╄╅╆╇ */
    "hhlh", "hlhh", "lhhh", "hhhh", "ll..", "hh..", "..ll", "..hh", /* ╈╉╊╋╌╍╎╏ */
    "dd..", "..dd", ".d.l", ".l.d", ".d.d", "d..l", "l..d", "d..d", /* ═║╒╓╔╕╖╗ */
    ".dl.", ".ld.", ".dd.", "d.l.", "l.d.", "d.d.", ".dll", ".ldd", /* ╘╙╚╛╜╝╞╟ */
    ".ddd", "d.ll", "l.dd", "d.dd", "dd.l", "ll.d", "dd.d", "ddl.", /* ╠╡╢╣╤╥╦╧ */
    "lld.", "ddd.", "ddll", "lldd", "dddd", ".l.l", "l..l", "l.l.", /* ╨╩╪╫╬╭╮╯ */
    ".ll.", "....", "....", "....", "l...", "..l.", ".l..", "...l", /* ╰╱╲╳╴╵╶╷ */
    "h...", "..h.", ".h..", "...h", "lh..", "..lh", "hl..", "..hl", /* ╸╹╺╻╼╽╾╿ */
    // clang-format on
};

/* Where a line of this weight lies across a cell of this size; both lines, if it is double. */
static Span band(int size, int stroke, char weight)
{
    int start = (size - stroke) / 2;
    int margin = weight == DOUBLE ? stroke : weight == HEAVY;
    return (Span){start - margin, start + stroke + margin};
}

static Span unite(Span a, Span b)
{
    return (Span){MIN(a.start, b.start), MAX(a.end, b.end)};
}

/* From the arm's edge of the cell to the far side of `middle`. */
static Span reach(int arm, int size, Span middle)
{
    return arm == LEFT || arm == UP ? (Span){0, middle.end} : (Span){middle.start, size};
}

/* Draws the level arms whose weight is double, or is not. */
static void draw_level_arms(Dots *cell, const char *arms, int stroke, bool doubles)
{
    Span middle = unite(band(cell->width, stroke, arms[UP]), band(cell->width, stroke, arms[DOWN]));
    for (int arm = LEFT; arm <= RIGHT; arm++) {
        if (arms[arm] == NONE || (arms[arm] == DOUBLE) != doubles)
            continue;
        Span columns = reach(arm, cell->width, middle);
        /* A single line that ends at a double one stops at the nearer of the two. */
        if (!doubles && arms[UP] == DOUBLE && arms[DOWN] == DOUBLE && arms[!arm] == NONE)
            columns = arm == LEFT ? (Span){0, middle.start} : (Span){middle.end, cell->width};
        dots_fill(cell, columns, band(cell->height, stroke, arms[arm]));
    }
}

/* A double line is a wide one with its middle taken out. */
static void hollow_level_arms(Dots *cell, const char *arms, int stroke)
{
    Span rows = band(cell->height, stroke, LIGHT);
    for (int arm = LEFT; arm <= RIGHT; arm++) {
        Span columns = reach(arm, cell->width, band(cell->width, stroke, LIGHT));
        for (int y = rows.start; arms[arm] == DOUBLE && y < rows.end; y++)
            memset(&cell->at[y][columns.start], false, span_length(columns));
    }
}

static void draw_arms(Dots *cell, const char *arms, int stroke)
{
    const char turned[] = {arms[UP], arms[DOWN], arms[LEFT], arms[RIGHT]};
    const char *ways[] = {arms, turned};

    for (int way = 0; way < 2; way++, dots_transpose(cell))
        draw_level_arms(cell, ways[way], stroke, true);
    for (int way = 0; way < 2; way++, dots_transpose(cell))
        hollow_level_arms(cell, ways[way], stroke);
    for (int way = 0; way < 2; way++, dots_transpose(cell))
        draw_level_arms(cell, ways[way], stroke, false);
}

static int count_dashes(gunichar character)
{
    if (character >= U'┄' && character <= U'┋')
        return character < U'┈' ? 3 : 4;
    return character >= U'╌' && character <= U'╏' ? 2 : 0;
}

/* Breaks an upright line. */
static void cut_dashes(Dots *cell, int dashes)
{
    int gap = MAX(1, cell->height / dashes / 3);
    for (int dash = 1; dash <= dashes; dash++)
        memset(cell->at[cell->height * dash / dashes - gap], false, gap * sizeof cell->at[0]);
}

/* Two straight arms and a slant between them: at these sizes, that is an arc. */
static void draw_arc(Dots *cell, const char *arms, int stroke)
{
    int radius = cell->width / 4;
    int dx = arms[LEFT] == NONE ? 1 : -1, dy = arms[UP] == NONE ? 1 : -1;
    Span columns = band(cell->width, stroke, LIGHT), rows = band(cell->height, stroke, LIGHT);
    for (int y = rows.start; y < rows.end; y++) {
        for (int x = columns.start; x < columns.end; x++) {
            dots_line(cell, dx > 0 ? cell->width : 0, y, x + dx * radius, y);
            dots_line(cell, x + dx * radius, y, x, y + dy * radius);
            dots_line(cell, x, y + dy * radius, x, dy > 0 ? cell->height : 0);
        }
    }
}

static void draw_box(gunichar character, int stroke, Dots *cell)
{
    const char *arms = box_arms[character - FIRST_BOX];
    if (character >= U'╭' && character <= U'╰')
        draw_arc(cell, arms, stroke);
    else
        draw_arms(cell, arms, stroke);

    if (character == U'╱' || character == U'╳')
        dots_line(cell, cell->width - 1, 0, 0, cell->height - 1);
    if (character == U'╲' || character == U'╳')
        dots_line(cell, 0, 0, cell->width - 1, cell->height - 1);

    int dashes = count_dashes(character);
    if (dashes && arms[UP] != NONE) {
        cut_dashes(cell, dashes);
    } else if (dashes) {
        dots_transpose(cell);
        cut_dashes(cell, dashes);
        dots_transpose(cell);
    }
}

/* Whether the dot at `position` is among the first so many eighths of `size`. */
static bool in_eighths(int position, int size, int eighths)
{
    return position < (size * eighths + 4) / 8;
}

static bool block_has_dot(gunichar character, const Dots *cell, int x, int y)
{
    /* For U+2596 to U+259F: 1 is the upper left, 2 the upper right, 4 and 8 those below. */
    static const int quadrants[] = {4, 8, 1, 13, 9, 7, 11, 2, 6, 14};
    int from_right = cell->width - 1 - x, from_bottom = cell->height - 1 - y;
    bool left = in_eighths(x, cell->width, 4), lower = in_eighths(from_bottom, cell->height, 4);

    switch (character) {
    case U'▀':
        return !lower;
    case U'▐':
        return !left;
    case U'░':
        return y % 2 == 0 && (x + y / 2) % 2 == 0;
    case U'▒':
        return (x + y) % 2 == 0;
    case U'▓':
        return y % 2 == 0 || (x + y / 2) % 2 == 0;
    case U'▔':
        return in_eighths(y, cell->height, 1);
    case U'▕':
        return in_eighths(from_right, cell->width, 1);
    case U'◢':
        return from_right * cell->height <= y * cell->width;
    case U'◣':
        return x * cell->height <= y * cell->width;
    case U'◤':
        return x * cell->height <= from_bottom * cell->width;
    case U'◥':
        return from_right * cell->height <= from_bottom * cell->width;
    default:
        if (character <= U'█')
            return in_eighths(from_bottom, cell->height, (int)(character - U'▀'));
        if (character <= U'▏')
            return in_eighths(x, cell->width, (int)(U'▐' - character));
        return quadrants[character - U'▖'] >> (2 * lower + !left) & 1;
    }
}

bool rules_draw(gunichar character, int stroke, Dots *cell)
{
    if (character >= FIRST_BOX && character < FIRST_BLOCK) {
        draw_box(character, stroke, cell);
        return true;
    }
    if ((character < FIRST_BLOCK || character > U'▟') && (character < U'◢' || character > U'◥'))
        return false;
    for (int y = 0; y < cell->height; y++)
        for (int x = 0; x < cell->width; x++)
            cell->at[y][x] = block_has_dot(character, cell, x, y);
    return true;
}
