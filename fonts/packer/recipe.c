#include "recipe.h"

#include "tool.h"

#include "core/glyphs/packed.h"

#include <string.h>

typedef struct {
    const char *path;
    int line;
    GHashTable *sets; /* name -> GArray of Span */
    GArray *faces;
} Reader;

G_NORETURN static void reject(const Reader *reader, const char *word, const char *expected)
{
    fail("%s:%d: expected %s, not \"%s\"", reader->path, reader->line, expected, word);
}

static int parse_number(const Reader *reader, const char *text, int base, int min, int max)
{
    gint64 number = 0;
    g_autoptr(GError) error = NULL;
    if (!g_ascii_string_to_signed(text, base, min, max, &number, &error))
        fail("%s:%d: %s", reader->path, reader->line, error->message);
    return (int)number;
}

/* "3-7", both ends included, or "3". */
static Span parse_span(const Reader *reader, const char *text, int base, int limit)
{
    g_autofree char *first = g_strndup(text, strcspn(text, "-"));
    const char *last = strchr(text, '-') ? strchr(text, '-') + 1 : text;
    int start = parse_number(reader, first, base, 0, limit - 1);
    return (Span){start, parse_number(reader, last, base, start, limit - 1) + 1};
}

/* The name of a set, or a range of characters. */
static void add_characters(const Reader *reader, const char *word, GArray *characters)
{
    const GArray *set = g_hash_table_lookup(reader->sets, word);
    if (set) {
        g_array_append_vals(characters, set->data, set->len);
    } else {
        Span range = parse_span(reader, word, 16, N_PACKED_CHARACTERS);
        g_array_append_val(characters, range);
    }
}

/* The value, if the word is "key=value". */
static const char *value_of(const char *word, const char *key)
{
    return g_str_has_prefix(word, key) && word[strlen(key)] == '=' ? word + strlen(key) + 1 : NULL;
}

static void parse_fit_option(const Reader *reader, const char *word, Fit *fit)
{
    const char *value = strchr(word, '=') ? strchr(word, '=') + 1 : "";
    if (value_of(word, "stand"))
        fit->baseline = parse_number(reader, value, 10, 0, DOTS_MAX);
    else if (value_of(word, "columns"))
        fit->columns = parse_span(reader, value, 10, DOTS_MAX);
    else if (value_of(word, "rows"))
        fit->rows = parse_span(reader, value, 10, DOTS_MAX);
    else if (value_of(word, "shift"))
        fit->shift = parse_number(reader, value, 10, -DOTS_MAX, DOTS_MAX);
    else if (value_of(word, "widen"))
        fit->scale_x = parse_number(reader, value, 10, 100, 300);
    else if (value_of(word, "heighten"))
        fit->scale_y = parse_number(reader, value, 10, 100, 300);
    else if (value_of(word, "joined"))
        fit->joined = parse_number(reader, value, 10, 0, 1);
    else
        reject(reader, word, "an option that fonts/README.md lists");
}

/* set NAME CHARACTERS... */
static void read_set(Reader *reader, char **words)
{
    GArray *characters = g_array_new(false, false, sizeof(Span));
    for (char **word = words + 1; *word; word++)
        add_characters(reader, *word, characters);
    g_hash_table_insert(reader->sets, g_strdup(words[0]), characters);
}

static void clear_step(void *data)
{
    Step *step = data;
    g_free(step->font);
    g_array_unref(step->characters);
}

static void clear_face(void *data)
{
    FaceRecipe *face = data;
    g_free(face->name);
    g_array_unref(face->steps);
}

/* face NAME WIDTH HEIGHT BASELINE OPTIONS... */
static void read_face(Reader *reader, char **words)
{
    if (g_strv_length(words) < 4)
        reject(reader, words[0], "a name, width, height and baseline");
    FaceRecipe face = {.name = g_strdup(words[0]), .stroke = 1};
    face.width = parse_number(reader, words[1], 10, 4, GLYPH_MAX_HEIGHT);
    face.height = parse_number(reader, words[2], 10, 4, GLYPH_MAX_HEIGHT);
    face.baseline = parse_number(reader, words[3], 10, 1, face.height);
    face.fit =
        (Fit){face.baseline, {0, face.width}, {0, face.height}, .scale_x = 100, .scale_y = 100};
    face.steps = g_array_new(false, false, sizeof(Step));
    g_array_set_clear_func(face.steps, clear_step);

    for (char **word = words + 4; *word; word++) {
        if (value_of(*word, "stroke"))
            face.stroke = parse_number(reader, value_of(*word, "stroke"), 10, 1, face.width / 4);
        else
            parse_fit_option(reader, *word, &face.fit);
    }
    g_array_append_val(reader->faces, face);
}

/* from FONT CHARACTERS... OPTIONS... */
static void read_step(Reader *reader, char **words)
{
    if (reader->faces->len == 0)
        reject(reader, "from", "a face first");
    FaceRecipe *face = &g_array_index(reader->faces, FaceRecipe, reader->faces->len - 1);
    Step step = {g_strdup(words[0]), g_array_new(false, false, sizeof(Span)), face->fit};
    for (char **word = words + 1; *word; word++) {
        if (strchr(*word, '='))
            parse_fit_option(reader, *word, &step.fit);
        else
            add_characters(reader, *word, step.characters);
    }
    g_array_append_val(face->steps, step);
}

static void read_line(Reader *reader, const char *line)
{
    int n_words = 0;
    g_auto(GStrv) words = NULL;
    if (!*line || *line == '#')
        return;
    if (!g_shell_parse_argv(line, &n_words, &words, NULL) || n_words < 3)
        reject(reader, line, "three words or more");

    if (g_str_equal(words[0], "set"))
        read_set(reader, words + 1);
    else if (g_str_equal(words[0], "face"))
        read_face(reader, words + 1);
    else if (g_str_equal(words[0], "from"))
        read_step(reader, words + 1);
    else
        reject(reader, words[0], "set, face or from");
}

GArray *recipe_read(const char *path)
{
    g_autoptr(GHashTable) sets =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    Reader reader = {path, 1, sets, g_array_new(false, false, sizeof(FaceRecipe))};
    g_array_set_clear_func(reader.faces, clear_face);

    g_auto(GStrv) lines = read_lines(path);
    for (char **line = lines; *line; line++, reader.line++)
        read_line(&reader, g_strstrip(*line));
    return reader.faces;
}
