#include "font.h"

#include "tool.h"

#include <ft2build.h>
#include FT_FREETYPE_H

#define HEX_HEIGHT 16
#define HEX_BASELINE 14

struct Font {
    FT_Library library;
    FT_Face face;
    GHashTable *glyphs; /* character -> Dots, for the formats that FreeType does not read */
};

static void open_pcf(Font *font, const char *path)
{
    if (FT_Init_FreeType(&font->library) || FT_New_Face(font->library, path, 0, &font->face) ||
        FT_Select_Size(font->face, 0) || FT_Select_Charmap(font->face, FT_ENCODING_UNICODE))
        fail("%s is not a Unicode bitmap font", path);
}

static bool pcf_glyph(FT_Face face, gunichar character, Dots *glyph)
{
    FT_UInt index = FT_Get_Char_Index(face, character);
    if (!index || FT_Load_Glyph(face, index, FT_LOAD_MONOCHROME))
        return false;

    FT_GlyphSlot slot = face->glyph;
    *glyph = (Dots){.width = slot->advance.x / 64,
                    .height = face->available_sizes->height,
                    .baseline = face->size->metrics.ascender / 64};
    if (glyph->width > DOTS_MAX || glyph->height > DOTS_MAX)
        fail("%s is too large a font", face->family_name);
    for (int y = 0; y < (int)slot->bitmap.rows; y++)
        for (int x = 0; x < (int)slot->bitmap.width; x++)
            if (slot->bitmap.buffer[y * slot->bitmap.pitch + x / 8] & 0x80 >> x % 8)
                dots_set(glyph, slot->bitmap_left + x, glyph->baseline - slot->bitmap_top + y);
    return true;
}

static Dots *add_glyph(Font *font, gunichar character)
{
    Dots *glyph = g_new0(Dots, 1);
    g_hash_table_insert(font->glyphs, GUINT_TO_POINTER(character), glyph);
    return glyph;
}

/* A line is the character's number, a colon, and its dots row after row, all in hexadecimal. */
static void read_hex(Font *font, const char *path)
{
    g_auto(GStrv) lines = read_lines(path);
    for (char **line = lines; *line && **line; line++) {
        char *digits = NULL;
        Dots *glyph = add_glyph(font, g_ascii_strtoull(*line, &digits, 16));
        if (*digits++ != ':' || strlen(digits) * 4 / HEX_HEIGHT > DOTS_MAX)
            fail("%s:%td: not a line of Unifont", path, line - lines + 1);

        *glyph = (Dots){(int)strlen(digits) * 4 / HEX_HEIGHT, HEX_HEIGHT, HEX_BASELINE};
        for (int i = 0; i < glyph->width * glyph->height; i++)
            if (g_ascii_xdigit_value(digits[i / 4]) & 8 >> i % 4)
                dots_set(glyph, i % glyph->width, i / glyph->width);
    }
}

/* Reads the rows under a line that names their characters. Returns the line after them. */
static char **read_picture_block(Font *font, char **heading)
{
    char **line = heading + 1;
    g_auto(GStrv) names = g_regex_split_simple(" +", *heading, 0, 0);
    for (int i = 0; names[i]; i++) {
        Dots *glyph =
            add_glyph(font, g_str_is_ascii(names[i]) ? g_ascii_strtoull(names[i], NULL, 16)
                                                     : g_utf8_get_char(names[i]));
        for (line = heading + 1; *line && **line; line++) {
            g_auto(GStrv) rows = g_strsplit(*line, " ", -1);
            if (g_strv_length(rows) != g_strv_length(names) || strlen(rows[i]) > DOTS_MAX ||
                glyph->height == DOTS_MAX)
                fail("The pictures under \"%s\" do not match it, or are too large", *heading);
            glyph->width = (int)strlen(rows[i]);
            for (int x = 0; x < glyph->width; x++)
                glyph->at[glyph->height][x] = rows[i][x] == '@';
            glyph->baseline = ++glyph->height;
        }
    }
    return line;
}

static void read_pictures(Font *font, const char *path)
{
    g_auto(GStrv) lines = read_lines(path);
    for (char **line = lines; *line;)
        line = **line && **line != '#' ? read_picture_block(font, line) : line + 1;
}

Font *font_open(const char *path)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        fail("%s is missing: install the fonts that fonts/README.md lists, or set the Meson "
             "options x11_font_dir and unifont_hex",
             path);

    Font *font = g_new0(Font, 1);
    font->glyphs = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    if (g_str_has_suffix(path, ".hex"))
        read_hex(font, path);
    else if (g_str_has_suffix(path, ".txt"))
        read_pictures(font, path);
    else
        open_pcf(font, path);
    return font;
}

void font_free(Font *font)
{
    if (font->library)
        FT_Done_FreeType(font->library);
    g_hash_table_unref(font->glyphs);
    g_free(font);
}

bool font_glyph(Font *font, gunichar character, Dots *glyph)
{
    if (font->face)
        return pcf_glyph(font->face, character, glyph);
    const Dots *found = g_hash_table_lookup(font->glyphs, GUINT_TO_POINTER(character));
    if (found)
        *glyph = *found;
    return found != NULL;
}
