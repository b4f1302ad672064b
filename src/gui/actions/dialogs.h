/* The window's actions that open another: Preferences, Keyboard Shortcuts and About. */
#pragma once

#include "gui/window.h"

/* It also applies the preferred style. */
void add_dialog_actions(PlatenWindow *window, GSettings *preferences);
