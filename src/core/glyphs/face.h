/* The bitmap fonts that are packed into the program. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#define GLYPH_MAX_HEIGHT 24

/* A whole cell, spacing included. The top bit of a row is leftmost; bits beyond the cell are 0. */
typedef struct {
    uint32_t rows[GLYPH_MAX_HEIGHT];
} Glyph;

typedef struct FaceGlyphs FaceGlyphs;

typedef struct {
    const char *name;
    int width, height; /* of the cell */
    int baseline;      /* rows above it */
    const FaceGlyphs *glyphs;
} Face;

/* NULL if there is none of that name. */
const Face *face_find(const char *name);
/* For listing them: NULL past the last. */
const Face *face_at(unsigned index);

/* If the face lacks the character, gives an empty box and returns false. The glyph of a combining
 * mark is placed to be laid over the cell of its base. */
bool face_glyph(const Face *face, gunichar character, Glyph *glyph);
