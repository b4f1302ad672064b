#pragma once

#include <glib.h>

/* Every message in this domain is one line that names the cause and, if there is one, the cure. */
#define PLATEN_ERROR (platen_error_quark())

typedef enum {
    PLATEN_ERROR_INVALID, /* the user asked for something that cannot be */
    PLATEN_ERROR_DAMAGED, /* stored data cannot be read */
    PLATEN_ERROR_TOO_NEW, /* stored data comes from a later release */
    PLATEN_ERROR_FAILED,
} PlatenError;

GQuark platen_error_quark(void);

/* Sets a PLATEN_ERROR_INVALID and returns false, for `return refuse(error, ...)`. */
gboolean refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Marks a phrase that the window translates, with gui/phrasebook.h. All below the window speaks
 * English. The formats of refuse(), diagnose() and their like need no mark. */
#ifndef N_
#define N_(String) (String)
#endif
