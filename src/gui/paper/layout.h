/* Where each receipt lies along the strip. It keeps their sizes only: the history has the dots. */
#pragma once

#include "gui/paper/sheet.h"
#include "station/history.h"

/* A sheet keeps its `top` when older ones give way, so that what is in view stays still. */
typedef struct {
    GArray *sheets; /* of Sheet: the receipts, and then the uncut paper */
    int64_t first;  /* the index in the history of the first sheet */
    double zoom;
    int widest; /* of all the sheets since it was last cleared, at a zoom of 1 */
} Layout;

void layout_init(Layout *layout);
void layout_finish(Layout *layout);
void layout_clear(Layout *layout);

/* Catches up with `receipts`, which `uncut` follows. */
void layout_update(Layout *layout, History *history, Range receipts, const Receipt *uncut);
void layout_set_zoom(Layout *layout, double zoom);

/* By its index in the history; NULL if there is none. */
const Sheet *layout_sheet(const Layout *layout, int64_t index);
/* The index of the uncut paper, or less than `first` if there are no sheets. */
int64_t layout_last(const Layout *layout);
/* The last sheet that starts at or above `y`, or else the first. */
int64_t layout_index_at(const Layout *layout, double y);
/* From the top of the first sheet to the bottom of the last. */
Range layout_span(const Layout *layout);
