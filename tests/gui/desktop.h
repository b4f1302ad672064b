/* A display and home folders of the test's own, and ways to use a window as a person would. */
#pragma once

#include "gui/paper/strip.h"
#include "gui/window.h"

/* Calls g_test_init(), starts Xvfb and connects GTK to it. */
void desktop_start(int *argc, char ***argv);
/* The same in a network of the test's own, which has only loopback and `address`. False if the
 * system allows no such thing. */
bool desktop_start_isolated(int *argc, char ***argv, const char *address);
/* Runs the tests, and removes the folders. */
int desktop_run(void);
/* A path in the test's own folder. */
char *desktop_path(const char *name);

/* Runs the main loop until the condition holds, and fails if it never does. */
#define WAIT_UNTIL(condition)                                                                      \
    do {                                                                                           \
        unsigned watchdog = start_watchdog(G_STRLOC ": " #condition);                              \
        while (!(condition))                                                                       \
            g_main_context_iteration(NULL, TRUE);                                                  \
        g_source_remove(watchdog);                                                                 \
    } while (0)

/* A timer that ends the test. */
unsigned start_watchdog(const char *what);

/* Until the widget has been laid out and painted as it now is. */
void wait_for_frame(void *widget);

/* These look at what is in `root` and is not hidden, on any of its pages. */

/* The first with this name; NULL if there is none. */
void *find_named(void *root, const char *name);
/* How many labels and inscriptions on the pages in view contain `text`. */
unsigned count_labels(void *root, const char *text);
/* Presses the button, or flips the switch, of this name. */
void press(void *root, const char *name);

/* The real pointer and keyboard, through xdotool. The window hears of it in its own time. */

void point_at(void *widget, graphene_point_t point);
void click_at(void *widget, graphene_point_t point);
/* "ctrl+f" */
void press_keys(void *window, const char *keys);

GBytes *clipboard_bytes(const char *media_type);
char *clipboard_text(void);
/* The window of this type that is on the screen, or NULL. */
void *find_window(GType type);
/* Accepts this path in the file chooser that is open, or is about to be. */
void choose_path(const char *path);

/* Has the strip paint itself now. */
GskRenderNode *frame_of(PlatenStrip *strip);
/* What the strip shows, on a transparent ground. */
cairo_surface_t *picture_of(PlatenStrip *strip);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)

typedef enum { SEEN_GROUND, SEEN_PAPER, SEEN_BLACK, SEEN_RED, SEEN_GREY } Seen;
Seen seen_at(cairo_surface_t *picture, double x, double y);
