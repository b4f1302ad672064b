/* The magnetic card reader. */
#pragma once

#include "core/printer.h"

/* One of the letters that ESC M takes for it. */
void card_reader_command(Printer *printer, int letter);
