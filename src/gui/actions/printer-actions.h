/* What the window's menus, buttons and keys do: the actions in its group "win". */
#pragma once

#include "gui/window.h"

void window_add_actions(PlatenWindow *window, PlatenMonitor *monitor);
void window_set_accelerators(GtkApplication *application);
