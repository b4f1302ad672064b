/* Makes the accented letters that a font lacks, so that they match those that it has. */
#pragma once

#include "font.h"

/* Like font_glyph(), but will put marks from `accents` on a letter from `font`. */
bool accented_glyph(Font *font, Font *accents, gunichar character, Dots *glyph);
