/* The paper strip: all that has been printed, rising from the bottom edge as from the printer.
 *
 * It is a GtkScrollable, with two properties of its own:
 *   zoom       pixels for each thermal dot; 0 shrinks the paper, if need be, to fit the width
 *   following  it stays at the end as paper comes. Scrolling back clears it. */
#pragma once

#include <gtk/gtk.h>

#include "station/history.h"

#define PLATEN_TYPE_STRIP (platen_strip_get_type())
G_DECLARE_FINAL_TYPE(PlatenStrip, platen_strip, PLATEN, STRIP, GtkWidget)

/* Shows `receipts` and then `uncut`. The history is read as it paints, and must outlast it. */
void platen_strip_update(PlatenStrip *self, History *history, Range receipts, Receipt *uncut);
/* Forgets the paper. Call it when the history's indices begin again. */
void platen_strip_clear(PlatenStrip *self);

/* A place on the paper. */
typedef struct {
    int64_t receipt; /* its index in the history; the uncut paper's is one past the last */
    double x, y;     /* in dots from the first printable one, so negative in the left margin */
} PaperPoint;

/* False if there is no paper at that point of the widget. */
bool platen_strip_to_paper(PlatenStrip *self, graphene_point_t point, PaperPoint *place);
/* False if that receipt is not on the strip. The point may be out of view. */
bool platen_strip_from_paper(PlatenStrip *self, PaperPoint place, graphene_point_t *point);
/* Brings a place to the middle of the view, or as near as it can come. */
void platen_strip_scroll_to(PlatenStrip *self, PaperPoint place);
