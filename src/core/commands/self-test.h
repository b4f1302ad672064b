/* What the printer prints of its own: its test pages, and the dump of what it receives. */
#pragma once

#include "core/printer.h"

/* On a printer that has just restarted. */
void print_self_test(Printer *printer);
void hex_dump_start(Printer *printer);

bool hex_dump_is_on(Printer *printer);
void hex_dump_take(Printer *printer, uint8_t byte);
/* Prints a line that is not full. */
void hex_dump_flush(Printer *printer);
/* Flushes; the third press in a row ends the dump. False if there is no dump. */
bool hex_dump_press_button(Printer *printer);
