/* "Allow other devices": opens the TCP port to the network, and shows the address to type. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_SHARING (platen_sharing_get_type())
G_DECLARE_FINAL_TYPE(PlatenSharing, platen_sharing, PLATEN, SHARING, AdwBin)

void platen_sharing_attach(PlatenSharing *self, PlatenMonitor *monitor);

/* What to type into a client. For a link on all interfaces, this machine's address on each
 * network, which may be none. */
GStrv addresses_to_type(const LinkInfo *link);
