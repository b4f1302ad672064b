/* The paper strip: all that has been printed, rising from the bottom edge as from the printer.
 *
 * It is a GtkScrollable, with two properties of its own:
 *   zoom       see zoom.h
 *   following  it stays at the end as paper comes. Scrolling back clears it.
 * and these signals:
 *   painted    with the GtkSnapshot, for whatever goes over the paper
 *   scrolled   other than by following, or by a change of size or zoom
 *   pointed    with the PaperPoint under the pointer, or NULL; see pointer.h */
#pragma once

#include <gtk/gtk.h>

#include "gui/paper/sheet.h"
#include "gui/spot.h"

#define PLATEN_TYPE_STRIP (platen_strip_get_type())
G_DECLARE_FINAL_TYPE(PlatenStrip, platen_strip, PLATEN, STRIP, GtkWidget)

/* Shows `receipts` and then `uncut`. The history is read as it paints, and must outlast it. */
void platen_strip_update(PlatenStrip *self, History *history, Range receipts, Receipt *uncut);
/* Forgets the paper. Call it when the history's indices begin again. */
void platen_strip_clear(PlatenStrip *self);
/* Makes the number beside that receipt stand out. */
void platen_strip_mark_number(PlatenStrip *self, int64_t receipt);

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
/* The same for the start of a box, unless that is in view already. */
void platen_strip_reveal(PlatenStrip *self, Place place);
/* Brings the start of a receipt to the top of the view. */
void platen_strip_turn_to(PlatenStrip *self, int64_t receipt);

/* False if that receipt is not on the strip. */
bool platen_strip_area_of(PlatenStrip *self, Place place, graphene_rect_t *area);
/* The receipts of which some part is in view. */
Range platen_strip_in_view(PlatenStrip *self);
/* NULL if that receipt is not on the strip. It lasts until the strip changes. */
const Sheet *platen_strip_sheet(PlatenStrip *self, int64_t receipt);
/* Keeps what is at `point` there, but for going on following. */
void platen_strip_zoom_about(PlatenStrip *self, double zoom, graphene_point_t point);
/* What the zoom comes to. */
double platen_strip_pixels_per_dot(PlatenStrip *self);
