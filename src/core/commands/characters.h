/* From the bytes of text to characters in the line. */
#pragma once

#include "core/commands/modes.h"

/* Text of the interpreter's origin. */
void characters_take(Printer *printer, const uint8_t *bytes, size_t length);
/* Something other than text has come. */
void characters_end_run(Printer *printer);
/* A multi-byte character is half read. */
bool characters_are_pending(Printer *printer);

/* The printer's own words, in UTF-8, in the style that is set. */
void add_text(Printer *printer, const char *text);

Style narrow_style(Printer *printer);
const CodePage *current_code_page(const Printer *printer);
