/* The print buffer: the characters and pictures of the line that has not been printed yet. */
#pragma once

#include "core/compose/cell.h"

/* How things of different heights line up. */
typedef enum { STACK_ON_BASELINE, STACK_AT_TOP, STACK_AT_BOTTOM } Stacking;

typedef struct {
    int x;      /* the print position, from the left of the print area */
    int reach;  /* the furthest that it has been */
    bool moved; /* by a tab or a position command */
    bool never_wraps;
    int ascent, descent, tallest;
    int n_pictures;
    GArray *pieces, *characters;
} Line;

Line *line_new(void);
void line_free(Line *line);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Line, line_free)

void line_clear(Line *line);
void line_move_to(Line *line, int x);

/* `source` gives the item its offset, length and modes. */
void line_add_character(Line *line, const Style *style, gunichar character, const Glyph *glyph,
                        const Item *source);
/* Lays a mark over the last character. False if there is none. */
bool line_add_mark(Line *line, gunichar mark, const Glyph *glyph, const Item *source);
/* Takes over the picture. */
void line_add_picture(Line *line, Bitmap *picture, Ink ink, int ascent, const Item *source);
/* In a style that prints its every character from the face. */
void line_add_text(Line *line, const Style *style, const char *text, const Item *source);

int line_count(const Line *line);
bool line_is_empty(const Line *line);
/* Moving back can put any amount into a line, so the buffer has an end. */
bool line_is_full(const Line *line);
int line_height(const Line *line, Stacking stacking);
/* Where its first byte came from. It is not empty. */
int64_t line_offset(const Line *line);
/* Its characters in the order that they came. */
char *line_text(const Line *line);

/* On a canvas `width` wide and line_height() tall, starting at `left`. */
Canvas *line_render(const Line *line, int width, int left, Stacking stacking);
