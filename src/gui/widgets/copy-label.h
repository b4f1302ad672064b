/* An address or a command, with a button that copies it. */
#pragma once

#include "gui/widgets/util.h"

#define PLATEN_TYPE_COPY_LABEL (platen_copy_label_get_type())
G_DECLARE_FINAL_TYPE(PlatenCopyLabel, platen_copy_label, PLATEN, COPY_LABEL, GtkBox)

GtkWidget *platen_copy_label_new(const char *text);
/* It hides itself while the text is NULL. */
void platen_copy_label_set_text(PlatenCopyLabel *self, const char *text);
