/* The window's keys, and the window that lists them. */
#pragma once

#include <gtk/gtk.h>

void add_shortcuts(GtkWidget *window);
GtkWindow *shortcuts_window_new(void);
