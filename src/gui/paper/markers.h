/* A sign in the paper's margin for each diagnostic. */
#pragma once

#include "gui/paper/strip.h"

typedef struct Markers Markers;

Markers *markers_new(void);
void markers_free(Markers *markers);

/* Draws those that are in view. Several on one line share a sign. */
void markers_draw(Markers *markers, PlatenStrip *strip, GtkSnapshot *snapshot,
                  PlatenMonitor *monitor);
/* The LogRows, warnings first, whose sign was last drawn at `point`, or NULL. They last until the
 * next frame. */
const GPtrArray *markers_at(const Markers *markers, graphene_point_t point);
