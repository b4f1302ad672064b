/* Print that is held back, to come out all at once and perhaps the other way round. */
#pragma once

#include "core/compose/canvas.h"
#include "core/printer.h"

bool batch_is_open(Printer *printer);
/* Takes over the canvas if a batch is open. */
bool batch_keep(Printer *printer, Canvas *canvas);
/* Prints what is held. The batch stays open. */
void batch_print(Printer *printer);
