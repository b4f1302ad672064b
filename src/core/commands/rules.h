/* Vertical rules, which run down everything printed or fed in standard mode. */
#pragma once

#include "core/compose/canvas.h"
#include "core/printer.h"

#define THIN_RULE 1

/* `style` is GS ( Q's, or 0 to end the rule. False if there are too many. */
bool set_vertical_rule(Printer *printer, int x, int style);
bool has_vertical_rules(Printer *printer);
void draw_vertical_rules(Printer *printer, Canvas *canvas);
