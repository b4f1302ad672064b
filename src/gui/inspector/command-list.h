/* Each command that the printer has taken: offset, bytes, name and meaning. */
#pragma once

#include "gui/desk.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_COMMAND_LIST (platen_command_list_get_type())
G_DECLARE_FINAL_TYPE(PlatenCommandList, platen_command_list, PLATEN, COMMAND_LIST, GtkBox)

void platen_command_list_attach(PlatenCommandList *self, PlatenDesk *desk);
