/* The window's actions on receipts: stepping, copying, saving, printing again and clearing. */
#pragma once

#include "gui/desk.h"
#include "gui/window.h"

void add_receipt_actions(PlatenWindow *window, PlatenDesk *desk);
GMenuModel *receipt_menu_new(void);
