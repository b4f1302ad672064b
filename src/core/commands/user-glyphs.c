#include "core/commands/user-glyphs.h"

#include "core/commands/handlers.h"
#include "core/commands/images.h"

typedef struct {
    GHashTable *narrow, *wide; /* of Glyph */
} UserGlyphs;

static void init(Printer *printer, void *state)
{
    UserGlyphs *glyphs = state;
    glyphs->narrow = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    glyphs->wide = g_hash_table_new_full(NULL, NULL, NULL, g_free);
}

static void clear(void *state)
{
    UserGlyphs *glyphs = state;
    g_hash_table_unref(glyphs->narrow);
    g_hash_table_unref(glyphs->wide);
}

static UserGlyphs *glyphs_of(Printer *printer)
{
    return family_state(printer, &user_glyph_family);
}

static void *key_of(int high, int low)
{
    return GINT_TO_POINTER(high << 8 | low);
}

const Glyph *user_glyph(Printer *printer, uint8_t code)
{
    return g_hash_table_lookup(glyphs_of(printer)->narrow, key_of(printer->modes.font, code));
}

const Glyph *user_wide_glyph(Printer *printer, uint8_t first, uint8_t second)
{
    return g_hash_table_lookup(glyphs_of(printer)->wide, key_of(first, second));
}

void forget_user_glyphs(Printer *printer)
{
    g_hash_table_remove_all(glyphs_of(printer)->narrow);
}

static int max_columns(const Printer *printer)
{
    return printer->modes.font == 0 ? 12 : 9;
}

/* Each character is its width and then its columns. One that is too wide ends the command. */
static size_t measure_characters(Printer *printer, const Call *call)
{
    size_t at = 0;
    for (int code = call->arg[1]; code <= call->arg[2]; code++) {
        if (at >= call->size || call->data[at] > max_columns(printer))
            return at + 1;
        at += 1 + call->arg[0] * call->data[at];
    }
    return at;
}

static void store(GHashTable *table, void *key, const Bitmap *bitmap, const Face *face)
{
    Glyph glyph = glyph_from_bitmap(bitmap, face);
    g_hash_table_insert(table, key, g_memdup2(&glyph, sizeof glyph));
}

static void define_characters(Printer *printer, const Call *call)
{
    UserGlyphs *glyphs = call->state;
    const Dialect *dialect = printer->dialect;
    const uint8_t *at = call->data;
    if (call->arg[1] > call->arg[2]) {
        reject(printer, "the first code is above the last; the bytes after it were taken as text");
        return;
    }
    forget_downloaded_image(printer);

    for (int code = call->arg[1]; code <= call->arg[2]; code++, at += 1 + call->arg[0] * *at) {
        if (*at > max_columns(printer)) {
            reject(printer,
                   "a character is %d dots wide, and the font allows %d; the bytes after "
                   "that were taken as text",
                   *at, max_columns(printer));
            return;
        }
        if (!user_glyph(printer, code) &&
            g_hash_table_size(glyphs->narrow) >= (unsigned)dialect->max_user_characters) {
            diagnose(printer, DIAG_BAD_PARAMETER,
                     "This model holds %d user-defined characters, so the rest were not kept; "
                     "delete one with ESC ? first",
                     dialect->max_user_characters);
            continue;
        }
        g_autoptr(Bitmap) columns = bitmap_from_columns(at + 1, *at, 8 * call->arg[0]);
        g_autoptr(Bitmap) dots = bitmap_scale(columns, 1, dialect->pin_pitch);
        store(glyphs->narrow, key_of(printer->modes.font, code), dots,
              dialect->fonts[printer->modes.font]);
    }
}

static void delete_character(Printer *printer, const Call *call)
{
    g_hash_table_remove(glyphs_of(printer)->narrow, key_of(printer->modes.font, call->arg[0]));
}

static void use_characters(Printer *printer, const Call *call)
{
    printer->modes.user_characters = call->arg[0];
}

static size_t measure_wide_character(Printer *printer, const Call *call)
{
    const Face *face = printer->dialect->wide_font;
    return (size_t)face->width * bytes_for_dots(face->height);
}

static void define_wide_character(Printer *printer, const Call *call)
{
    const Face *face = printer->dialect->wide_font;
    g_autoptr(Bitmap) dots = bitmap_from_columns(call->data, face->width, face->height);
    store(glyphs_of(printer)->wide, key_of(call->arg[0], call->arg[1]), dots, face);
}

static void delete_wide_character(Printer *printer, const Call *call)
{
    g_hash_table_remove(glyphs_of(printer)->wide, key_of(call->arg[0], call->arg[1]));
}

/* The rows that JIS, Shift JIS and the others keep for users. */
#define WIDE_CODE "first:119,236,254 second:33-254"

static const Command commands[] = {
    {"ESC &", "height:3 first:32-126 last:32-126 ...", N_("Define characters"), define_characters,
     .measure = measure_characters},
    {"ESC %", "n:bit", N_("Use defined characters"), use_characters},
    {"ESC ?", "n:32-126", N_("Delete a defined character"), delete_character},
    {"FS 2", WIDE_CODE " ...", N_("Define a multi-byte character"), define_wide_character,
     .measure = measure_wide_character},
    {"FS ?", WIDE_CODE, N_("Delete a defined multi-byte character"), delete_wide_character},
    {0},
};

const Family user_glyph_family = {"User-defined characters", commands, sizeof(UserGlyphs), init,
                                  clear};
