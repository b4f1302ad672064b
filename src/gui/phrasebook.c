#include "gui/phrasebook.h"

#include "core/error.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define MAX_REMEMBERED 4096

/* All that is marked below the window, ending with NULL. po/meson.build makes it. */
extern const char *const marked_phrases[];

static const char *const joiners[] = {N_("%s: %s"), N_("%s; %s"), N_("%s, %s"), NULL};

typedef struct {
    const char *format;
    char **pieces; /* text, then a conversion and text in turn */
    GRegex *regex; /* with a group for each conversion; made when first needed */
} Pattern;

typedef struct {
    char *text;
    size_t untranslated; /* how many of its letters are still English */
} Reading;

struct Phrasebook {
    const char *(*look_up)(const char *phrase);
    GRegex *conversion;
    GHashTable *phrases; /* those with no conversions */
    GArray *patterns;
    GHashTable *readings; /* by their English */
};

static void clear_pattern(void *data)
{
    Pattern *pattern = data;
    g_strfreev(pattern->pieces);
    g_clear_pointer(&pattern->regex, g_regex_unref);
}

static void free_reading(void *data)
{
    g_free(((Reading *)data)->text);
    g_free(data);
}

static char **split_format(const Phrasebook *book, const char *format)
{
    char **pieces = g_regex_split(book->conversion, format, 0);
    /* Each "%%" joins the text on its two sides. */
    for (char **text = pieces; text[0] && text[1];) {
        if (!g_str_equal(text[1], "%%")) {
            text += 2;
            continue;
        }
        char *joined = g_strconcat(text[0], "%", text[2], NULL);
        for (int i = 0; i < 3; i++)
            g_free(text[i]);
        text[0] = joined;
        memmove(text + 1, text + 3, (g_strv_length(text + 3) + 1) * sizeof *text);
    }
    return pieces;
}

static void add_phrases(Phrasebook *book, const char *const *phrases)
{
    for (; *phrases; phrases++) {
        Pattern pattern = {*phrases, split_format(book, *phrases)};
        if (pattern.pieces[1]) {
            g_array_append_val(book->patterns, pattern);
        } else {
            g_hash_table_add(book->phrases, (void *)*phrases);
            clear_pattern(&pattern);
        }
    }
}

Phrasebook *phrasebook_new(const char *(*look_up)(const char *phrase))
{
    Phrasebook *book = g_new(Phrasebook, 1);
    *book = (Phrasebook){
        look_up,
        g_regex_new("(%[0-9$.]*[lz]*[%cdfgsuxX])", 0, 0, NULL),
        g_hash_table_new(g_str_hash, g_str_equal),
        g_array_new(FALSE, FALSE, sizeof(Pattern)),
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_reading),
    };
    g_array_set_clear_func(book->patterns, clear_pattern);
    add_phrases(book, marked_phrases);
    add_phrases(book, joiners);
    return book;
}

void phrasebook_free(Phrasebook *book)
{
    g_regex_unref(book->conversion);
    g_hash_table_unref(book->phrases);
    g_array_unref(book->patterns);
    g_hash_table_unref(book->readings);
    g_free(book);
}

/* Matching. */

static const char *group_for(const char *conversion)
{
    switch (conversion[strlen(conversion) - 1]) {
    case 's':
        return "(\\S.*?)";
    case 'c':
        return "(.)";
    case 'x':
    case 'X':
        return "([[:xdigit:]]+)";
    default:
        return "(-?[0-9.]+)";
    }
}

static GRegex *compile(char **pieces)
{
    g_autoptr(GString) source = g_string_new("^");
    for (int i = 0; pieces[i]; i++) {
        g_autofree char *text = g_regex_escape_string(pieces[i], -1);
        g_string_append(source, i % 2 ? group_for(pieces[i]) : text);
    }
    return g_regex_new(g_string_append_c(source, '$')->str, 0, 0, NULL);
}

/* The whole message and then its arguments, or NULL if it does not fit. */
static char **match(Pattern *pattern, const char *english)
{
    for (char **text = pattern->pieces;; text += 2) {
        if (!strstr(english, *text))
            return NULL;
        if (!text[1])
            break;
    }
    if (!pattern->regex)
        pattern->regex = compile(pattern->pieces);
    g_autoptr(GMatchInfo) found = NULL;
    return g_regex_match(pattern->regex, english, 0, &found) ? g_match_info_fetch_all(found) : NULL;
}

/* Translating. */

static size_t count_letters(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += g_ascii_isalpha(*text);
    return count;
}

/* `n` counts from 1. */
static bool takes_message(const Pattern *pattern, size_t n)
{
    return g_str_has_suffix(pattern->pieces[2 * n - 1], "s") &&
           !g_str_has_suffix(pattern->pieces[2 * n - 2], "\"");
}

static char *fill_in(const Phrasebook *book, const char *format, char **arguments)
{
    g_auto(GStrv) pieces = split_format(book, format);
    GString *text = g_string_new(pieces[0]);
    for (unsigned i = 1; pieces[0] && pieces[i]; i += 2) {
        size_t n = strchr(pieces[i], '$') ? strtoul(pieces[i] + 1, NULL, 10) : i / 2 + 1;
        g_string_append(text, n < g_strv_length(arguments) ? arguments[n] : "");
        g_string_append(text, pieces[i + 1]);
    }
    return g_string_free(text, FALSE);
}

/* Of the formats that fit, takes the one that leaves the least English. Among equals, that whose
 * own text comes first is the outermost. */
/* NOLINTNEXTLINE(misc-no-recursion): an argument is shorter than its message. */
static const Reading *read_message(Phrasebook *book, const char *english)
{
    Reading *best = g_hash_table_lookup(book->readings, english);
    if (best)
        return best;
    bool is_phrase = g_hash_table_contains(book->phrases, english);
    best = g_new(Reading, 1);
    *best = is_phrase ? (Reading){g_strdup(book->look_up(english))}
                      : (Reading){g_strdup(english), count_letters(english)};
    g_hash_table_insert(book->readings, g_strdup(english), best);

    size_t best_start = 0;
    for (unsigned i = 0; !is_phrase && i < book->patterns->len; i++) {
        Pattern *pattern = &g_array_index(book->patterns, Pattern, i);
        g_auto(GStrv) arguments = match(pattern, english);
        if (!arguments)
            continue;

        size_t start = *pattern->pieces[0] ? 0 : strlen(arguments[1]);
        size_t untranslated = 0;
        for (size_t n = 1; arguments[n]; n++) {
            Reading inner = takes_message(pattern, n)
                                ? *read_message(book, arguments[n])
                                : (Reading){arguments[n], count_letters(arguments[n])};
            char *text = g_strdup(inner.text);
            g_free(arguments[n]);
            arguments[n] = text;
            untranslated += inner.untranslated;
        }
        if (untranslated < best->untranslated ||
            (untranslated == best->untranslated && start < best_start)) {
            g_free(best->text);
            *best =
                (Reading){fill_in(book, book->look_up(pattern->format), arguments), untranslated};
            best_start = start;
        }
    }
    return best;
}

char *phrasebook_translate(Phrasebook *book, const char *english)
{
    if (g_hash_table_size(book->readings) > MAX_REMEMBERED)
        g_hash_table_remove_all(book->readings);
    return g_strdup(read_message(book, english)->text);
}
