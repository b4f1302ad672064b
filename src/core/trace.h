/* Makes the steps of the trace from frames. All of it does nothing unless someone listens. */
#pragma once

#include "core/protocol/parser.h"

/* How many of `length` bytes to parse next, so that long runs end at the same places always. */
size_t trace_room(Printer *printer, size_t length);

/* Around the running of a frame, whose handler may explain() it. */
void trace_begin(Printer *printer, const Parser *parser);
void trace_end(Printer *printer, const Frame *frame);
/* The bytes of the interpreter's origin start a run called `name`, or go on with it. */
void trace_run(Printer *printer, const char *name, const uint8_t *bytes, const char *meaning);
void trace_character(Printer *printer, gunichar character);
void trace_unfinished(Printer *printer, const Parser *parser);
/* Hands out the run that is open. */
void trace_close(Printer *printer);
