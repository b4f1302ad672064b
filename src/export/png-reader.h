/* A picture file as a printer would print it. */
#pragma once

#include "core/compose/bitmap.h"

#define PNG_MAX_PIXELS (16 << 20)

/* Any PNG. What is transparent is paper, and greys and colours are dithered. */
Bitmap *bitmap_from_png(GBytes *png, GError **error);
Bitmap *bitmap_from_png_file(const char *path, GError **error);
