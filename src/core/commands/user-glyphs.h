/* Characters that the host has drawn. */
#pragma once

#include "core/glyphs/face.h"
#include "core/printer.h"

/* In the font that is selected; NULL if there is none. */
const Glyph *user_glyph(Printer *printer, uint8_t code);
const Glyph *user_wide_glyph(Printer *printer, uint8_t first, uint8_t second);
/* The single-byte ones, which share their memory with the downloaded image. */
void forget_user_glyphs(Printer *printer);
