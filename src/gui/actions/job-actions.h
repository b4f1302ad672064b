/* The window's actions that bring a job in: opening, dropping, pasting and watching a file. */
#pragma once

#include "gui/window.h"

/* `watching` gets the name of the watched file. The button that it is in shows only meanwhile. */
void add_job_actions(PlatenWindow *window, PlatenMonitor *monitor, GtkLabel *watching);
