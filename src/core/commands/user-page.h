/* Code page 255, which is blank until the host draws its characters into NV memory. */
#pragma once

#include "core/glyphs/face.h"
#include "core/printer.h"

/* `byte` is 80 to FF. False unless that page is selected, and has been stored for the face. */
bool user_page_glyph(const Printer *printer, const Face *face, uint8_t byte, Glyph *glyph);
