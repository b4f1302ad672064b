#include "core/device/model-keys.h"

#include "core/error.h"

#include <string.h>

typedef struct Key Key;
typedef bool (*Reader)(const Key *key, const char *value, void *field, GError **error);

struct Key {
    const char *group, *name;
    Reader read; /* NULL if it is read elsewhere */
    bool in_dialect;
    size_t offset;
    int minimum, maximum;
    const char *const *words;
};

char **split_list(const char *value)
{
    char **parts = g_strsplit(value, ",", -1);
    for (char **part = parts; *part; part++)
        g_strstrip(*part);
    return parts;
}

bool parse_word(const char *text, const char *const *words, int *index, GError **error)
{
    for (*index = 0; words[*index]; (*index)++)
        if (strcmp(text, words[*index]) == 0)
            return true;
    g_autofree char *all = g_strjoinv(", ", (char **)words);
    return refuse(error, "\"%s\" is not one of %s", text, all);
}

static bool read_text(const Key *key, const char *value, void *field, GError **error)
{
    if (key->maximum && strlen(value) > (size_t)key->maximum)
        return refuse(error, "it is longer than %d bytes", key->maximum);
    g_free(*(char **)field);
    *(char **)field = g_strdup(value);
    return true;
}

static bool read_number(const Key *key, const char *value, void *field, GError **error)
{
    int64_t number;
    if (!g_ascii_string_to_signed(value, 10, key->minimum, key->maximum, &number, NULL))
        return refuse(error, "\"%s\" is not a whole number from %d to %d", value, key->minimum,
                      key->maximum);
    *(int *)field = number;
    return true;
}

static bool read_decimal(const Key *key, const char *value, void *field, GError **error)
{
    char *end;
    double number = g_ascii_strtod(value, &end);
    if (*end || !(number >= key->minimum && number <= key->maximum))
        return refuse(error, "\"%s\" is not a number from %d to %d", value, key->minimum,
                      key->maximum);
    *(double *)field = number;
    return true;
}

static bool read_id(const Key *key, const char *value, void *field, GError **error)
{
    uint64_t byte = 0;
    if (*value && !g_ascii_string_to_unsigned(value, 16, 0, 255, &byte, NULL))
        return refuse(error, "\"%s\" is not one byte of hex", value);
    *(int *)field = *value ? (int)byte : NOT_SENT;
    return true;
}

static bool read_word(const Key *key, const char *value, void *field, GError **error)
{
    return parse_word(value, key->words, field, error);
}

static bool read_flag(const Key *key, const char *value, void *field, GError **error)
{
    static const char *const false_true[] = {"false", "true", NULL};
    int index;
    if (!parse_word(value, key->words ? key->words : false_true, &index, error))
        return false;
    *(bool *)field = index;
    return true;
}

static bool read_word_set(const Key *key, const char *value, void *field, GError **error)
{
    g_auto(GStrv) words = split_list(value);
    *(unsigned *)field = 0;
    for (char **word = words; *word; word++) {
        int bit;
        if (!parse_word(*word, key->words, &bit, error))
            return false;
        *(unsigned *)field |= 1U << bit;
    }
    return true;
}

/* "3 powered, 2 paper-end" */
static bool read_beeps(const Key *key, const char *value, void *field, GError **error)
{
    int *beeps = memset(field, 0, N_CONDITIONS * sizeof *beeps);
    g_auto(GStrv) parts = split_list(value);
    for (char **part = parts; *part; part++) {
        char *name;
        int64_t count = g_ascii_strtoll(*part, &name, 10);
        Condition condition = condition_from_name(g_strchug(name));
        if (count < 1 || count > 9 || !condition)
            return refuse(error, "each part must be 1 to 9 and a condition, as in \"2 paper-end\"");
        beeps[g_bit_nth_lsf(condition, -1)] = count;
    }
    return true;
}

static bool read_face(const Key *key, const char *value, void *field, GError **error)
{
    if ((*(const Face **)field = face_find(value)))
        return true;
    g_autoptr(GString) names = g_string_new(NULL);
    for (unsigned i = 0; face_at(i); i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "", face_at(i)->name);
    return refuse(error, "\"%s\" is not one of %s", value, names->str);
}

static bool read_fonts(const Key *key, const char *value, void *field, GError **error)
{
    Dialect *dialect = field;
    g_auto(GStrv) names = split_list(value);
    if (!names[0] || g_strv_length(names) > MAX_FONTS)
        return refuse(error, "it must name 1 to %d fonts", MAX_FONTS);
    for (dialect->n_fonts = 0; names[dialect->n_fonts]; dialect->n_fonts++)
        if (!read_face(key, names[dialect->n_fonts], &dialect->fonts[dialect->n_fonts], error))
            return false;
    return true;
}

static bool read_command_set(const Key *key, const char *value, void *field, GError **error)
{
    Dialect *dialect = field;
    if (!(dialect->set = command_set_find(value))) {
        g_autoptr(GString) names = g_string_new(NULL);
        for (unsigned i = 0; command_set_at(i); i++)
            g_string_append_printf(names, "%s%s", i ? ", " : "", command_set_at(i)->name);
        return refuse(error, "\"%s\" is not one of %s", value, names->str);
    }
    return true;
}

/* The list grows, and takes its names out of the opposite list of the model that is extended. */
static void extend_names(char ***list, char **opposite, const char *value)
{
    g_auto(GStrv) names = split_list(value);
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    if (*list)
        g_strv_builder_addv(all, (const char **)*list);
    g_strv_builder_addv(all, (const char **)names);
    g_strfreev(*list);
    *list = g_strv_builder_end(all);

    char **kept = opposite;
    for (; opposite && *opposite; opposite++) {
        if (g_strv_contains((const char *const *)names, *opposite))
            g_free(*opposite);
        else
            *kept++ = *opposite;
    }
    if (kept)
        *kept = NULL;
}

static bool read_with(const Key *key, const char *value, void *field, GError **error)
{
    Dialect *dialect = field;
    extend_names(&dialect->with, dialect->without, value);
    return true;
}

static bool read_without(const Key *key, const char *value, void *field, GError **error)
{
    Dialect *dialect = field;
    extend_names(&dialect->without, dialect->with, value);
    return true;
}

#define MODEL(field) false, offsetof(Model, field)
#define DIALECT(field) true, offsetof(Dialect, field)
#define WHOLE_DIALECT true, 0
#define WORDS(...)                                                                                 \
    .words = (const char *const[])                                                                 \
    {                                                                                              \
        __VA_ARGS__, NULL                                                                          \
    }
#define MAX_MEMORY (2 * 1024 * 1024)

static const Key keys[] = {
    {"model", "extends"},
    {"model", "drops"},
    {"model", "name", read_text, MODEL(name)},
    {"model", "description", read_text, MODEL(description)},

    {"commands", "set", read_command_set, WHOLE_DIALECT},
    {"commands", "with", read_with, WHOLE_DIALECT},
    {"commands", "without", read_without, WHOLE_DIALECT},
    {"commands", "interprets-offline", read_flag, DIALECT(interprets_offline)},
    {"commands", "multi-tone", read_flag, DIALECT(multi_tone)},
    {"commands", "status-repeat-ms", read_number, DIALECT(status_repeat_ms), 0, 60000},
    {"commands", "card-reader-mode", read_id, DIALECT(card_reader_mode)},

    {"mechanism", "head", read_flag, MODEL(stock.impact), WORDS("thermal", "impact")},
    {"mechanism", "dots", read_number, MODEL(stock.width), 96, 2048},
    {"mechanism", "dpi-across", read_number, MODEL(stock.dpi_x), 60, 600},
    {"mechanism", "dpi-down", read_number, MODEL(stock.dpi_y), 60, 600},
    {"mechanism", "paper-mm", read_decimal, DIALECT(paper_mm), 20, 300},
    {"mechanism", "speed-mm-s", read_decimal, MODEL(speed_mm_s), 1, 2000},
    {"mechanism", "cutter", read_flag, MODEL(has_cutter)},
    {"mechanism", "cutter-dots", read_number, DIALECT(cutter_distance), 0, 1000},
    {"mechanism", "pin-pitch", read_number, DIALECT(pin_pitch), 1, 3},
    {"mechanism", "beeps", read_beeps, DIALECT(beeps)},

    {"layout", "units-across", read_number, DIALECT(unit_x), 60, 1200},
    {"layout", "units-down", read_number, DIALECT(unit_y), 60, 1200},
    {"layout", "line-spacing", read_number, DIALECT(line_spacing), 0, 255},
    {"layout", "line-spacing-is", read_flag, DIALECT(spacing_is_gap), WORDS("pitch", "gap")},
    {"layout", "mixed-heights", read_word, DIALECT(stacking), WORDS("baseline", "top", "bottom")},
    {"layout", "max-feed-mm", read_number, DIALECT(max_feed_mm), 100, 2000},
    {"layout", "page-dots", read_number, DIALECT(page_height), 24, 8000},
    {"layout", "max-page-dots", read_number, DIALECT(max_page_height), 24, 8000},
    {"layout", "pictures-widen-area", read_flag, DIALECT(pictures_widen_area)},

    {"text", "fonts", read_fonts, WHOLE_DIALECT},
    {"text", "font", read_word, DIALECT(default_font), WORDS("A", "B", "C", "D", "E")},
    {"text", "wide-font", read_face, DIALECT(wide_font)},
    {"text", "wide-follows", read_word_set, DIALECT(wide_follows),
     WORDS("size", "underline", "reverse")},
    {"text", "four-byte-codes", read_flag, DIALECT(four_byte_codes)},
    {"text", "underline-dots", read_number, DIALECT(underline), 1, 8},
    {"text", "user-characters", read_number, DIALECT(max_user_characters), 1, 475},

    {"memory", "receive-buffer", read_number, MODEL(buffer_size), 32, MAX_MEMORY},
    {"memory", "nv-images", read_number, DIALECT(nv_image_bytes), 0, MAX_MEMORY},
    {"memory", "nv-graphics", read_number, DIALECT(nv_graphics_bytes), 0, MAX_MEMORY},
    {"memory", "download-image", read_number, DIALECT(download_image_bytes), 0, MAX_MEMORY},
    {"memory", "download-graphics", read_number, DIALECT(download_graphics_bytes), 0, MAX_MEMORY},

    {"identity", "manufacturer", read_text, MODEL(manufacturer), 0, 80},
    {"identity", "product", read_text, MODEL(product), 0, 80},
    {"identity", "firmware", read_text, MODEL(firmware), 0, 80},
    {"identity", "serial-number", read_text, MODEL(serial_number), 0, 80},
    {"identity", "ieee1284-id", read_text, MODEL(ieee1284_id), 0, 1000},
    {"identity", "model-id", read_id, DIALECT(model_id)},
    {"identity", "type-id", read_id, DIALECT(type_id)},
    {"identity", "multibyte-type-id", read_id, DIALECT(multibyte_type_id)},
    {"identity", "version-id", read_id, DIALECT(version_id)},
    {"identity", "column-mode-id", read_id, DIALECT(column_mode_id)},
};

bool model_set_key(Model *model, const char *group, const char *key, const char *value,
                   GError **error)
{
    for (const Key *known = keys; known < keys + G_N_ELEMENTS(keys); known++) {
        if (strcmp(known->name, key) == 0 && strcmp(known->group, group) == 0) {
            char *base = known->in_dialect ? (char *)model->dialect : (char *)model;
            return !known->read || known->read(known, value, base + known->offset, error);
        }
    }

    g_autoptr(GString) names = g_string_new(NULL);
    for (const Key *known = keys; known < keys + G_N_ELEMENTS(keys); known++)
        if (strcmp(known->group, group) == 0)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", known->name);
    if (names->len > 0)
        return refuse(error, "there is no such key; this group has %s", names->str);
    return refuse(error,
                  "there is no such group; they are model, commands, mechanism, layout, "
                  "text, code-pages, memory, identity, status, settings, dip N and lamp NAME");
}
