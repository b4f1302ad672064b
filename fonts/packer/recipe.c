#include "recipe.h"

#include "tool.h"

#include "core/glyphs/packed.h"

#include <string.h>

typedef struct {
    const char *path;
    int line;
    GHashTable *sets; /* name -> GArray of Span */
    GArray *faces;
    Fit defaults;
} Reader;

G_NORETURN static void reject(const Reader *reader, const char *word, const char *expected)
{
    fail("%s:%d: expected %s, not \"%s\"", reader->path, reader->line, expected, word);
}

static int parse_number(const Reader *reader, const char *text, int min, int max)
{
    gint64 number = 0;
    g_autoptr(GError) error = NULL;
    if (!g_ascii_string_to_signed(text, 10, min, max, &number, &error))
        fail("%s:%d: %s", reader->path, reader->line, error->message);
    return (int)number;
}

static Span parse_span(const Reader *reader, const char *text, int base, int limit)
{
    Span span;
    if (!span_parse(text, base, limit, &span))
        reject(reader, text, base == 16 ? "a set or a range of characters" : "a range in the cell");
    return span;
}

static void parse_strikes(const Reader *reader, const char *text, Fit *fit)
{
    g_auto(GStrv) places = g_strsplit(text, ",", DOTS_MAX);
    for (fit->n_strikes = 0; places[fit->n_strikes]; fit->n_strikes++)
        fit->strikes[fit->n_strikes] = parse_span(reader, places[fit->n_strikes], 10, DOTS_MAX);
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

/* Of "key=value". */
static const char *value_of(const char *word)
{
    return strchr(word, '=') ? strchr(word, '=') + 1 : "";
}

static void parse_fit_option(const Reader *reader, const char *word, Fit *fit)
{
    const char *value = value_of(word);
    if (g_str_has_prefix(word, "stand="))
        fit->baseline = parse_number(reader, value, 0, DOTS_MAX);
    else if (g_str_has_prefix(word, "join="))
        fit->join = parse_number(reader, value, 0, 4);
    else if (g_str_has_prefix(word, "columns="))
        fit->columns = parse_span(reader, value, 10, DOTS_MAX);
    else if (g_str_has_prefix(word, "rows="))
        fit->rows = parse_span(reader, value, 10, DOTS_MAX);
    else if (g_str_has_prefix(word, "widen="))
        fit->scale_x = parse_number(reader, value, 100, 300);
    else if (g_str_has_prefix(word, "heighten="))
        fit->scale_y = parse_number(reader, value, 100, 300);
    else if (g_str_has_prefix(word, "strike-columns="))
        parse_strikes(reader, value, fit);
    else if (g_str_has_prefix(word, "strike-rows="))
        fit->strike_rows = parse_number(reader, value, 1, 2);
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
    g_array_unref(step->characters);
}

static void clear_face(void *data)
{
    FaceRecipe *face = data;
    g_array_unref(face->steps);
}

static FaceRecipe *current_face(const Reader *reader, const char *word)
{
    if (reader->faces->len == 0)
        reject(reader, word, "a face first");
    return &g_array_index(reader->faces, FaceRecipe, reader->faces->len - 1);
}

/* with OPTIONS... */
static void read_defaults(Reader *reader, char **words)
{
    const FaceRecipe *face = current_face(reader, "with");
    reader->defaults = (Fit){.scale_x = 100,
                             .scale_y = 100,
                             .baseline = face->baseline,
                             .columns = {0, face->width},
                             .rows = {0, face->height},
                             .strike_rows = 1};
    for (char **word = words; *word; word++)
        parse_fit_option(reader, *word, &reader->defaults);
}

/* face NAME WIDTH HEIGHT BASELINE STROKE */
static void read_face(Reader *reader, char **words)
{
    if (g_strv_length(words) != 5)
        reject(reader, words[0], "a name, width, height, baseline and stroke");
    FaceRecipe face = {.name = g_intern_string(words[0])};
    face.width = parse_number(reader, words[1], 4, PACKED_MAX_WIDTH);
    face.height = parse_number(reader, words[2], 4, GLYPH_MAX_HEIGHT);
    face.baseline = parse_number(reader, words[3], 1, face.height);
    face.stroke = parse_number(reader, words[4], 1, MIN(face.width, face.height) / 4);
    face.steps = g_array_new(false, false, sizeof(Step));
    g_array_set_clear_func(face.steps, clear_step);
    g_array_append_val(reader->faces, face);
    read_defaults(reader, (char *[]){NULL});
}

/* from FONT CHARACTERS... OPTIONS... */
static void read_step(Reader *reader, char **words)
{
    Step step = {.font = g_intern_string(words[0]),
                 .characters = g_array_new(false, false, sizeof(Span)),
                 .fit = reader->defaults};
    for (char **word = words + 1; *word; word++) {
        if (g_str_has_prefix(*word, "accents="))
            step.accents = g_intern_string(value_of(*word));
        else if (g_str_has_prefix(*word, "like="))
            step.like = parse_span(reader, value_of(*word), 16, N_PACKED_CHARACTERS).start;
        else if (strchr(*word, '='))
            parse_fit_option(reader, *word, &step.fit);
        else
            add_characters(reader, *word, step.characters);
    }
    g_array_append_vals(current_face(reader, "from")->steps, &step, 1);
}

static void read_line(Reader *reader, const char *line)
{
    int n_words = 0;
    g_auto(GStrv) words = NULL;
    if (!*line || *line == '#')
        return;
    if (!g_shell_parse_argv(line, &n_words, &words, NULL) || n_words < 2)
        reject(reader, line, "two words or more");

    if (g_str_equal(words[0], "set"))
        read_set(reader, words + 1);
    else if (g_str_equal(words[0], "face"))
        read_face(reader, words + 1);
    else if (g_str_equal(words[0], "with"))
        read_defaults(reader, words + 1);
    else if (g_str_equal(words[0], "from"))
        read_step(reader, words + 1);
    else
        reject(reader, words[0], "set, face, with or from");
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
