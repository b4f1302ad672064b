/* What the printer tells on its handshake lines. A host sees DTR as DSR, and RTS as CTS. */
#pragma once

#include "links/host.h"

typedef struct {
    bool dtr, rts;
} ModemLines;

/* Both are on while there is power, but for the handshake's own while the printer is busy. */
static inline ModemLines modem_lines(const HostState *state)
{
    Handshake handshake = state->settings.values[SETTING_HANDSHAKE];
    bool powered = state->conditions & CONDITION_POWERED;
    return (ModemLines){
        .dtr = powered && !(state->busy && handshake == HANDSHAKE_DTR),
        .rts = powered && !(state->busy && handshake == HANDSHAKE_RTS),
    };
}
