/* The window's actions that work the printer: its buttons, its power and its model. */
#pragma once

#include "gui/window.h"

void add_printer_actions(PlatenWindow *window, PlatenMonitor *monitor);

/* An item with the model as the target of `action`. */
void menu_append_model(GMenu *menu, const Model *model, const char *action);
/* One for each built-in model. */
void menu_append_models(GMenu *menu, const char *action);
