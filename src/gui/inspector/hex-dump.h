/* Bytes as text. */
#pragma once

#include "gui/monitor.h"

/* Pango markup: rows of offset, hex and characters, for as many of `bytes` as are kept and are
 * worth reading. NULL if none is kept. */
char *hex_dump_markup(History *history, Range bytes);
/* "1B 40 ...", in lines. Platen reads it back as a dump. */
char *hex_text(GBytes *bytes);
