/* Cuts, for the command sets that ask for them in their own ways. */
#pragma once

#include "core/protocol/command.h"

/* Where the blade is. */
void cut_here(Printer *printer, Cut cut);
/* For the sets whose ESC i is a full cut. */
void cut_fully(Printer *printer, const Call *call);
/* Feeds the print past the blade, and `rows` more. */
void feed_and_cut(Printer *printer, Cut cut, int rows);
