/* Follows the recipe, and writes the faces as one binary file with a C file that includes it. */
#include "accent.h"
#include "recipe.h"
#include "rules.h"
#include "tool.h"

#include "core/glyphs/packed.h"

#define SOFT_HYPHEN 0xAD

typedef struct {
    const char *own_dir, *x11_dir, *unifont;
    GHashTable *open; /* the recipe's name -> Font */
} Shelf;

/* A face as it is being packed. */
typedef struct {
    const FaceRecipe *recipe;
    FaceGlyphs *index;
    GByteArray *bitmaps;
    unsigned n_glyphs;
} Packing;

static char *shelf_path(const Shelf *shelf, const char *name)
{
    if (g_str_equal(name, "unifont"))
        return g_strdup(shelf->unifont);
    if (g_str_has_suffix(name, ".txt"))
        return g_build_filename(shelf->own_dir, name, NULL);
    return g_strdup_printf("%s/%s.pcf.gz", shelf->x11_dir, name);
}

static Font *shelf_get(Shelf *shelf, const char *name)
{
    if (!g_hash_table_contains(shelf->open, name)) {
        g_autofree char *path = shelf_path(shelf, name);
        g_hash_table_insert(shelf->open, g_strdup(name), font_open(path));
    }
    return g_hash_table_lookup(shelf->open, name);
}

static Dots empty_cell(const FaceRecipe *face)
{
    return (Dots){face->width, face->height, face->baseline};
}

static bool has_glyph(const Packing *packing, gunichar character)
{
    return packing->index->numbers[character][0] || packing->index->numbers[character][1];
}

static void add_glyph(Packing *packing, gunichar character, const Dots *cell)
{
    packing->index->numbers[character][0] = packing->n_glyphs >> 8;
    packing->index->numbers[character][1] = packing->n_glyphs & 0xFF;
    packing->n_glyphs++;

    for (int y = 0; y < cell->height; y++) {
        uint8_t row[DOTS_MAX / 8] = {0};
        for (int x = 0; x < cell->width; x++)
            row[x / 8] |= cell->at[y][x] << (7 - x % 8);
        g_byte_array_append(packing->bitmaps, row, (cell->width + 7) / 8);
    }
}

static void add_missing_glyph(Packing *packing)
{
    const FaceRecipe *face = packing->recipe;
    int left = face->width / 12, right = face->width - 2 - face->width / 8;
    int top = face->height / 6, bottom = face->baseline - 1;
    Dots box = empty_cell(face);
    dots_line(&box, left, top, right, top);
    dots_line(&box, left, bottom, right, bottom);
    dots_line(&box, left, top, left, bottom);
    dots_line(&box, right, top, right, bottom);
    add_glyph(packing, NO_CHARACTER, &box);
}

static void add_rules(Packing *packing)
{
    for (gunichar character = U'─'; character <= U'◥'; character++) {
        Dots cell = empty_cell(packing->recipe);
        if (rules_draw(character, packing->recipe->stroke, &cell))
            add_glyph(packing, character, &cell);
    }
}

/* Fonts have placeholders for characters that are unassigned or have no shape. */
static bool draw(const Step *step, Shelf *shelf, gunichar character, Dots *cell)
{
    if (g_unichar_type(character) == G_UNICODE_FORMAT && character != SOFT_HYPHEN)
        return true;
    if (!g_unichar_isdefined(character) || g_unichar_iscntrl(character))
        return false;

    if (step->like)
        character = step->like;
    Dots glyph;
    Font *font = shelf_get(shelf, step->font);
    if (step->accents ? !accented_glyph(font, shelf_get(shelf, step->accents), character, &glyph)
                      : !font_glyph(font, character, &glyph))
        return false;
    fit_glyph(&step->fit, &glyph, cell);
    return true;
}

static void add_step(Packing *packing, const Step *step, Shelf *shelf)
{
    for (unsigned i = 0; i < step->characters->len; i++) {
        Span range = g_array_index(step->characters, Span, i);
        for (int character = range.start; character < range.end; character++) {
            Dots cell = empty_cell(packing->recipe);
            if (!has_glyph(packing, character) && draw(step, shelf, character, &cell))
                add_glyph(packing, character, &cell);
        }
    }
}

static void pack_face(const FaceRecipe *face, Shelf *shelf, GByteArray *data)
{
    g_autofree FaceGlyphs *index = g_new0(FaceGlyphs, 1);
    g_autoptr(GByteArray) bitmaps = g_byte_array_new();
    Packing packing = {face, index, bitmaps, MISSING_GLYPH};

    add_missing_glyph(&packing);
    add_rules(&packing);
    for (unsigned i = 0; i < face->steps->len; i++)
        add_step(&packing, &g_array_index(face->steps, Step, i), shelf);
    g_byte_array_append(data, (const uint8_t *)index, sizeof *index);
    g_byte_array_append(data, bitmaps->data, bitmaps->len);
}

static void write_source(const char *path, const char *rows, const char *data_path)
{
    g_autofree char *source =
        g_strdup_printf("/* Generated from fonts/recipe.txt. */\n"
                        "#include \"core/glyphs/packed.h\"\n"
                        "__asm__(\".pushsection .rodata; .globl face_data; .hidden face_data\\n\"\n"
                        "        \"face_data: .incbin \\\"%s\\\"; .popsection\");\n"
                        "extern const uint8_t face_data[];\n"
                        "const Face packed_faces[] = {\n%s};\n"
                        "const unsigned n_packed_faces = G_N_ELEMENTS(packed_faces);\n",
                        data_path, rows);
    write_file(path, source, strlen(source));
}

int main(int argc, char **argv)
{
    if (argc != 6)
        fail("Usage: pack-faces RECIPE X11-FONT-DIR UNIFONT.hex OUTPUT.c OUTPUT.bin");

    g_autoptr(GArray) faces = recipe_read(argv[1]);
    g_autoptr(GHashTable) fonts =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)font_free);
    g_autofree char *own_dir = g_path_get_dirname(argv[1]);
    Shelf shelf = {own_dir, argv[2], argv[3], fonts};

    g_autoptr(GByteArray) data = g_byte_array_new();
    g_autoptr(GString) rows = g_string_new(NULL);
    for (unsigned i = 0; i < faces->len; i++) {
        const FaceRecipe *face = &g_array_index(faces, FaceRecipe, i);
        g_string_append_printf(rows, "    {\"%s\", %d, %d, %d, (const void *)(face_data + %u)},\n",
                               face->name, face->width, face->height, face->baseline, data->len);
        pack_face(face, &shelf, data);
    }
    write_file(argv[5], data->data, data->len);
    write_source(argv[4], rows->str, argv[5]);
    return 0;
}
