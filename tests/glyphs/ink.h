/* Where a glyph has ink. */
#pragma once

#include "core/glyphs/face.h"

#define LEFTMOST_DOT 0x80000000u

static inline Glyph glyph_of(const Face *face, gunichar character)
{
    Glyph glyph;
    if (!face_glyph(face, character, &glyph))
        g_test_fail_printf("%s lacks U+%04X", face->name, character);
    return glyph;
}

/* The bits of a row that are in its first `count` columns. */
static inline uint32_t first_columns(int count)
{
    return ~(UINT32_MAX >> count);
}

/* Bit y is set if row y has ink in any of `columns`. */
static inline uint32_t inked_rows(Glyph glyph, uint32_t columns)
{
    uint32_t rows = 0;
    for (int y = 0; y < GLYPH_MAX_HEIGHT; y++)
        if (glyph.rows[y] & columns)
            rows |= 1u << y;
    return rows;
}

static inline uint32_t left_edge(const Face *face, gunichar character)
{
    return inked_rows(glyph_of(face, character), LEFTMOST_DOT);
}

static inline uint32_t right_edge(const Face *face, gunichar character)
{
    return inked_rows(glyph_of(face, character), LEFTMOST_DOT >> (face->width - 1));
}
