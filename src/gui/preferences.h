/* What is remembered from one run to the next. Only what the user does in the window is saved, and
 * a window reads it only as it opens, so that printers side by side keep their own ways. */
#pragma once

#include <gio/gio.h>

#include "station/station.h"

/* `folder` has the compiled schema. */
GSettings *preferences_open(const char *folder, GError **error);

/* Fills in what the command line has left open. */
void preferences_recall(GSettings *preferences, StationOptions *options);
void preferences_remember_model(GSettings *preferences, const Model *model);
/* Each model has its own. Sensors are not remembered: a printer starts in working order. */
void preferences_remember_setting(GSettings *preferences, const Model *model,
                                  const Settings *settings, Setting setting);
/* Sets a property from a key now, and the key whenever the property changes. */
void preferences_keep(GSettings *preferences, const char *key, void *object, const char *property);
