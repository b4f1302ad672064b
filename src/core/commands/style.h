/* Changes of style that several command sets make, each with its own bytes. */
#pragma once

#include "core/printer.h"

/* 0 is font A. Refuses, with bad-parameter, one that the model lacks. */
void select_font(Printer *printer, int font);
/* 0 turns it off, and keeps the thickness for ESC ! to turn on again. */
void set_underline(Printer *printer, int dots);
