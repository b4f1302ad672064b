/* The macro: input that is recorded once, and played back to the interpreter. */
#pragma once

#include "core/printer.h"

/* All input passes this. */
void macro_record(Printer *printer, const uint8_t *bytes, size_t length);
void macro_cancel_definition(Printer *printer);

/* While it is, no input is taken. */
bool macro_is_playing(Printer *printer);
/* Plays a little. False if it has to wait for the FEED button. */
bool macro_play(Printer *printer);
void macro_stop(Printer *printer);
bool macro_awaits_button(Printer *printer);
/* False if it was not waiting for that. */
bool macro_press_button(Printer *printer);
