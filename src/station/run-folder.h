/* The user's private folder for the default pty and control socket. */
#pragma once

#include <glib.h>

#define DEFAULT_PTY_NAME "printer"
#define DEFAULT_CONTROL_NAME "control"

/* A path in $XDG_RUNTIME_DIR/platen, or else in /tmp/platen-UID. The folder is made if need be,
 * and it is an error if it is not the user's alone. */
char *run_folder_path(const char *name, GError **error);

/* The control socket that `option`, or else $PLATEN_CONTROL, names; NULL if neither does. */
const char *named_control_path(const char *option);
