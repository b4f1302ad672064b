/* Vertical rules, which run down everything printed or fed in standard mode. */
#pragma once

#include "core/compose/canvas.h"
#include "core/printer.h"

bool has_vertical_rules(Printer *printer);
void draw_vertical_rules(Printer *printer, Canvas *canvas);
