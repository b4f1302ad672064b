/* Pointing at the paper: what lights up, what a click selects, and the receipt's menu. */
#pragma once

#include "gui/desk.h"
#include "gui/paper/strip.h"

/* It lasts as long as the strip, and sends the strip's signal "pointed". */
void pointer_attach(PlatenStrip *strip, PlatenDesk *desk);
