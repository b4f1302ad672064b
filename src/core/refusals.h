/* The words for commands that do not run. */
#pragma once

#include "core/protocol/parser.h"

/* Gives the diagnostic, and the meaning in the trace, for the parser's frame. */
void explain_refusal(Printer *printer, const Parser *parser);
