/* A zoom is a number of pixels for each thermal dot, or one of these. */
#pragma once

#include <gtk/gtk.h>

#include "core/device/receipt.h"

#define ZOOM_BEST_FIT 0.0     /* a pixel a dot, or less if the paper would not fit */
#define ZOOM_FIT_WIDTH (-1.0) /* larger too */
#define ZOOM_ACTUAL_SIZE (-2.0)
#define MAX_ZOOM 16.0

/* Pixels for each dot. `fit` is the zoom at which the paper fills the widget. */
double zoom_resolve(double zoom, double fit, GtkWidget *widget, const Stock *stock);
/* The next stop above or below `pixels`. Above 1, the stops keep dots whole. */
double zoom_step(double pixels, bool in);
/* "Best Fit", "200%" */
char *zoom_label(double zoom);
