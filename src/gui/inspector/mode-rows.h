/* The modes that something was printed in, each leading to the command that set it. */
#pragma once

#include "gui/spot.h"
#include "gui/widgets/util.h"

void show_modes(GtkListBox *list, PlatenMonitor *monitor, const Item *item);
