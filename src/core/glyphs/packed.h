/* The data that the programs in fonts/ generate at build time. */
#pragma once

#include "core/glyphs/encoding.h"
#include "core/glyphs/face.h"

/* Faces hold the Basic Multilingual Plane only. */
#define N_PACKED_CHARACTERS 0x10000
#define PACKED_MAX_WIDTH 24
/* The number of the empty box, which every character that a face lacks is given. */
#define MISSING_GLYPH 0

/* Made of bytes, high one first, so that it does not matter what machine packed it. */
struct FaceGlyphs {
    uint8_t numbers[N_PACKED_CHARACTERS][2];
    uint8_t bitmaps[]; /* in order of number; each row is padded to whole bytes */
};

extern const Face packed_faces[];
extern const unsigned n_packed_faces;

extern const CodePage packed_code_pages[];
extern const unsigned n_packed_code_pages;
