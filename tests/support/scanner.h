/* Reads symbols back with two independent readers: zbarimg and ZXingReader. */
#pragma once

#include "core/compose/bitmap.h"

/* What either reader finds, each string once, in no particular order. It adds the quiet zone.
 * DataMatrix and Aztec need a blank row above and below, and MaxiCode a picture to itself.
 * The readers differ on UPC-E, CODABAR and DataBar, so those come back in two spellings. */
GStrv scanner_read(const Bitmap *picture);

/* One field of ZXing's report on a lone symbol, such as "EC Level". NULL if there is none. */
char *scanner_read_field(const Bitmap *symbol, const char *field);
