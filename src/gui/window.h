/* The window: the paper and the front panel, with the other panels in a sidebar. */
#pragma once

#include "gui/desk.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_WINDOW (platen_window_get_type())
G_DECLARE_FINAL_TYPE(PlatenWindow, platen_window, PLATEN, WINDOW, AdwApplicationWindow)

/* The station must outlast the window. `application` may be NULL. */
PlatenWindow *platen_window_new(GtkApplication *application, Station *station,
                                GSettings *preferences);
PlatenDesk *platen_window_desk(PlatenWindow *self);
