#include "core/glyphs/face.h"

#include "core/glyphs/packed.h"

const Face *face_at(unsigned index)
{
    return index < n_packed_faces ? &packed_faces[index] : NULL;
}

const Face *face_find(const char *name)
{
    for (unsigned i = 0; i < n_packed_faces; i++)
        if (g_str_equal(packed_faces[i].name, name))
            return &packed_faces[i];
    return NULL;
}

static unsigned glyph_number(const Face *face, gunichar character)
{
    if (character >= N_PACKED_CHARACTERS)
        return MISSING_GLYPH;
    const uint8_t *number = face->glyphs->numbers[character];
    return number[0] << 8 | number[1];
}

bool face_glyph(const Face *face, gunichar character, Glyph *glyph)
{
    unsigned number = glyph_number(face, character);
    int stride = (face->width + 7) / 8;
    const uint8_t *bytes = face->glyphs->bitmaps + (size_t)number * stride * face->height;

    *glyph = (Glyph){0};
    if (stride == 2) /* nearly all text, which is worth a loop with no branches */
        for (int y = 0, height = face->height; y < height; y++, bytes += 2)
            glyph->rows[y] = (uint32_t)(bytes[0] << 8 | bytes[1]) << 16;
    else
        for (int y = 0; y < face->height; y++)
            for (int i = 0; i < stride; i++)
                glyph->rows[y] |= (uint32_t)*bytes++ << (24 - 8 * i);
    return number != MISSING_GLYPH;
}
