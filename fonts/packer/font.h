/* The fonts that glyphs are taken from: PCF, Unifont's .hex, and our own pictures. */
#pragma once

#include "dots.h"

#include <glib.h>

typedef struct Font Font;

/* The name's ending tells the format. */
Font *font_open(const char *path);
void font_free(Font *font);
/* False if the font lacks the character. */
bool font_glyph(Font *font, gunichar character, Dots *glyph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Font, font_free)
