/* What the tests of these links add to the station's rig. They look at the link named last. */
#pragma once

#include "station/rig.h"

/* It has only the links that the arguments name. */
Rig *link_rig_new(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* It lasts until the program ends. */
const char *link_rig_address(Rig *rig);
void link_rig_await_state(Rig *rig, LinkHealth health, const char *words);
void link_rig_expect_refusal(const char *arguments, const char *words);

/* Makes a pty and a symbolic link to it in the test's folder, and returns its master. */
int plug_in_pty(const char *name);
/* Closes the master and removes the link. */
void unplug_pty(int master, const char *name);
