/* Keeps the painted pieces of paper that are in view, so that scrolling paints only new ones. */
#pragma once

#include <gtk/gtk.h>

#include "gui/paper/sheet.h"

typedef struct Tiles Tiles;

Tiles *tiles_new(void);
void tiles_free(Tiles *tiles);

/* Draws the part of a sheet that is in `view`. The view counts from the sheet's top left corner,
 * and lands at the snapshot's origin. */
void tiles_draw(Tiles *tiles, GtkSnapshot *snapshot, const Sheet *sheet, Receipt *receipt, Box view,
                Look look);
/* Lets go of the tiles that were not drawn since the last call. */
void tiles_end_frame(Tiles *tiles);
