/* Dots on their way to the head, with the items that they show. */
#pragma once

#include "core/device/receipt.h"

typedef struct {
    int width, height;
    Bitmap *inks[N_INKS]; /* NULL until that ink is used */
    GArray *items;
    bool is_blank_line; /* it shows in the text as an empty line */
} Canvas;

Canvas *canvas_new(int width, int height);
void canvas_free(Canvas *canvas);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Canvas, canvas_free)

/* To draw on. */
Bitmap *canvas_ink(Canvas *canvas, Ink ink);
/* The canvas takes over what the item points to. */
void canvas_add_item(Canvas *canvas, Item item);

/* Lays `source` over `target`, dots and items. What falls outside is lost. */
void canvas_draw(Canvas *target, const Canvas *source, int x, int y);
/* Clears the dots inside the box, and the pictures and characters whose middle is in it. */
void canvas_erase(Canvas *canvas, Box box);
/* Takes over `canvas`. */
Canvas *canvas_turn(Canvas *canvas, int clockwise_quarters);

/* In plain text: 0 for a mark, and 2 for a wide character. */
static inline int character_columns(gunichar code)
{
    return g_unichar_ismark(code) ? 0 : g_unichar_iswide(code) ? 2 : 1;
}
