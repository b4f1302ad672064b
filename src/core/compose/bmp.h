/* Windows BMP files, as GS D carries them. */
#pragma once

#include "core/compose/bitmap.h"

/* Enough of a file to tell its size. */
#define BMP_PREFIX 6

/* 0 if it is no BMP. */
size_t bmp_file_size(const uint8_t *prefix);
/* Uncompressed, with 1, 4, 8, 24 or 32 bits to a pixel. Greys are dithered, or else rounded. */
Bitmap *bitmap_from_bmp(const uint8_t *file, size_t size, bool dithered, GError **error);
