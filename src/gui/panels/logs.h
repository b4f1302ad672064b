/* Fills lists with what the printer has said. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/log-list.h"

void show_replies(PlatenLogList *list, PlatenMonitor *monitor);
/* The station's notices and the jobs' diagnostics, which it counts on `tab`. */
void show_diagnostics(PlatenLogList *list, AdwViewStackPage *tab, PlatenMonitor *monitor);
