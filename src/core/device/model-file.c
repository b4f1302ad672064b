#include "core/device/model-file.h"

#include "core/device/model-keys.h"
#include "core/error.h"

#include <stdlib.h>
#include <string.h>

void dip_group_clear(DipGroup *group)
{
    g_free(group->label);
    for (unsigned i = 0; i < G_N_ELEMENTS(group->values); i++)
        g_free(group->values[i]);
}

void lamp_clear(Lamp *lamp)
{
    g_free(lamp->label);
    g_free(lamp->colour);
}

static bool set_code_page(Model *model, const char *key, const char *value, GError **error)
{
    uint64_t number;
    if (!g_ascii_string_to_unsigned(key, 10, 0, 255, &number, NULL))
        return refuse(error, "the key must be a number of ESC t, from 0 to 255");
    const CodePage *page = code_page_find(value);
    if (!page && *value)
        return refuse(error, "there is no code page \"%s\"; names are like cp437 and iso8859-2",
                      value);
    model->dialect->code_pages[number] = page;
    return true;
}

static bool parse_condition(const char *name, Conditions *conditions, GError **error)
{
    if (!condition_from_name(name))
        return refuse(error, "there is no condition \"%s\"; names are like paper-end and offline",
                      name);
    *conditions |= condition_from_name(name);
    return true;
}

static bool parse_status_bytes(const char *text, int length, uint32_t *bytes, GError **error)
{
    uint64_t value;
    if (length < 1 || length > 4 || strlen(text) != (size_t)length * 2 ||
        !g_ascii_string_to_unsigned(text, 16, 0, UINT32_MAX, &value, NULL))
        return refuse(error, "\"%s\" is not one to four bytes of hex, as many as the first", text);
    *bytes = value;
    return true;
}

/* "16, 04 drawer-open, 08 offline" */
static bool set_status(Model *model, const char *key, const char *value, GError **error)
{
    static const char *const keys[N_STATUS_KINDS + 1] = {
        "printer",       "offline", "error",     "paper",    "exit",
        "paper-sensors", "drawer",  "automatic", "extended", "summary"};
    int kind;
    if (!parse_word(key, keys, &kind, error))
        return false;

    g_auto(GStrv) parts = split_list(value);
    StatusFormat format = {.length = parts[0] ? strlen(parts[0]) / 2 : 0};
    if (!parse_status_bytes(parts[0] ? parts[0] : "", format.length, &format.idle, error))
        return false;
    for (char **part = parts + 1; *part; part++) {
        char *name = *part + strcspn(*part, " ");
        if (*name)
            *name++ = '\0';
        Conditions condition = 0;
        uint32_t bits = 0;
        if (!parse_status_bytes(*part, format.length, &bits, error) ||
            !parse_condition(g_strstrip(name), &condition, error))
            return false;
        format.flips[g_bit_nth_lsf(condition, -1)] |= bits;
    }
    model->dialect->status[kind] = format;
    return true;
}

static bool set_setting(Model *model, const char *key, const char *value, GError **error)
{
    Setting setting = setting_from_name(key);
    if (setting == N_SETTINGS)
        return refuse(error, "there is no such setting; `platen models` lists them");

    Dialect *dialect = model->dialect;
    SettingGroup group = setting_info(setting)->group;
    if (*value) {
        dialect->has_setting[setting] = true;
        g_autofree char *assignment = g_strconcat(key, "=", value, NULL);
        return settings_assign(&dialect->defaults, model, assignment, error);
    }
    if (group == SETTINGS_OF_LINKS || group == SETTINGS_OF_REALISM ||
        setting == SETTING_PAPER_END || setting == SETTING_HEAD_UP)
        return refuse(error, "every model has this setting, so it needs a value");
    dialect->has_setting[setting] = false;
    dialect->defaults.values[setting] = setting == SETTING_PAPER_COLOURS;
    return true;
}

static void remove_dip_groups(Model *model, int first, int count)
{
    int kept = 0;
    for (int i = 0; i < model->n_dip_groups; i++) {
        DipGroup *group = &model->dip_groups[i];
        if (group->first >= first + count || group->first + group->count <= first) {
            model->dip_groups[kept++] = *group;
            continue;
        }
        for (int bit = 0; bit < group->count; bit++) {
            model->dialect->has_setting[SETTING_DIP1 + group->first - 1 + bit] = false;
            model->dialect->defaults.values[SETTING_DIP1 + group->first - 1 + bit] = false;
        }
        dip_group_clear(group);
    }
    model->n_dip_groups = kept;
}

static char *require(GKeyFile *file, const char *group, const char *key, GError **error)
{
    char *value = g_key_file_get_value(file, group, key, NULL);
    if (!value)
        refuse(error, "%s: it is missing", key);
    return value ? g_strstrip(value) : NULL;
}

static bool read_dip_values(DipGroup *dip, GKeyFile *file, const char *group, GError **error)
{
    static const char *const positions[][4] = {{"off", "on"},
                                               {"off off", "on off", "off on", "on on"}};
    g_autofree char *name = require(file, group, "setting", error);
    if (!name || !(dip->label = require(file, group, "label", error)))
        return false;
    Setting setting = setting_from_name(name);
    if (setting == N_SETTINGS || setting <= SETTING_LAST_DIP)
        return refuse(error, "setting: \"%s\" is not one that switches can decide", name);
    dip->setting = setting_info(setting)->name;

    for (int i = 0; i < 1 << dip->count; i++) {
        const char *key = positions[dip->count - 1][i];
        int64_t value;
        if (!(dip->values[i] = require(file, group, key, error)))
            return false;
        if (!setting_parse(setting, dip->values[i], &value, error)) {
            g_prefix_error(error, "%s: ", key);
            return false;
        }
    }
    return true;
}

static int by_first_switch(const void *a, const void *b)
{
    return ((const DipGroup *)a)->first - ((const DipGroup *)b)->first;
}

/* [dip 3] or [dip 1-2] */
static bool add_dip_group(Model *model, GKeyFile *file, const char *group, GError **error)
{
    char *end;
    long first = strtol(group + strlen("dip "), &end, 10);
    long last = *end == '-' ? strtol(end + 1, &end, 10) : first;
    if (*end || first < 1 || last > MAX_DIP_SWITCHES || last < first || last > first + 1)
        return refuse(error, "it must name one switch, or two neighbours, from 1 to %d",
                      MAX_DIP_SWITCHES);

    remove_dip_groups(model, first, last - first + 1);
    DipGroup *dip = &model->dip_groups[model->n_dip_groups++];
    *dip = (DipGroup){.first = first, .count = last - first + 1};
    if (!read_dip_values(dip, file, group, error))
        return false;
    qsort(model->dip_groups, model->n_dip_groups, sizeof *dip, by_first_switch);
    return true;
}

static bool read_lamp_conditions(GKeyFile *file, const char *group, const char *key,
                                 Conditions *conditions, GError **error)
{
    g_autofree char *value = g_key_file_get_value(file, group, key, NULL);
    g_auto(GStrv) names = split_list(value ? value : "");
    for (char **name = names; *name; name++) {
        if (!parse_condition(*name, conditions, error)) {
            g_prefix_error(error, "%s: ", key);
            return false;
        }
    }
    return true;
}

/* [lamp Paper] */
static bool add_lamp(Model *model, GKeyFile *file, const char *group, GError **error)
{
    static const char *const colours[] = {"green", "red", "orange", "blue", NULL};
    const char *label = group + strlen("lamp ");
    Lamp *lamp = model->lamps;
    while (lamp < model->lamps + model->n_lamps && strcmp(lamp->label, label) != 0)
        lamp++;
    if (lamp == model->lamps + MAX_LAMPS)
        return refuse(error, "a model has at most %d lamps", MAX_LAMPS);
    if (lamp == model->lamps + model->n_lamps)
        model->n_lamps++;
    else
        lamp_clear(lamp);

    *lamp = (Lamp){g_strdup(label), require(file, group, "colour", error)};
    int colour;
    if (!lamp->colour)
        return false;
    if (!parse_word(lamp->colour, colours, &colour, error)) {
        g_prefix_error(error, "colour: ");
        return false;
    }
    return read_lamp_conditions(file, group, "lit", &lamp->lit, error) &&
           read_lamp_conditions(file, group, "blinks", &lamp->blinks, error);
}

/* Forgets lists of the model that is extended, rather than adding to them. */
static bool drop(Model *model, const char *value, GError **error)
{
    enum { CODE_PAGES, DIP_SWITCHES, LAMPS };
    static const char *const lists[] = {"code-pages", "dip-switches", "lamps", NULL};
    g_auto(GStrv) names = split_list(value);
    for (char **name = names; *name; name++) {
        int list;
        if (!parse_word(*name, lists, &list, error))
            return false;
        if (list == CODE_PAGES)
            memset(model->dialect->code_pages, 0, sizeof model->dialect->code_pages);
        else if (list == DIP_SWITCHES)
            remove_dip_groups(model, 1, MAX_DIP_SWITCHES);
        else
            while (model->n_lamps > 0)
                lamp_clear(&model->lamps[--model->n_lamps]);
    }
    return true;
}

static bool apply_key(Model *model, const char *group, const char *key, const char *value,
                      GError **error)
{
    if (strcmp(group, "code-pages") == 0)
        return set_code_page(model, key, value, error);
    if (strcmp(group, "status") == 0)
        return set_status(model, key, value, error);
    if (strcmp(group, "settings") == 0)
        return set_setting(model, key, value, error);
    if (strcmp(group, "model") == 0 && strcmp(key, "drops") == 0)
        return drop(model, value, error);
    return model_set_key(model, group, key, value, error);
}

static bool apply_group(Model *model, GKeyFile *file, const char *group, GError **error)
{
    if (g_str_has_prefix(group, "dip "))
        return add_dip_group(model, file, group, error);
    if (g_str_has_prefix(group, "lamp "))
        return add_lamp(model, file, group, error);

    g_auto(GStrv) keys = g_key_file_get_keys(file, group, NULL, NULL);
    for (char **key = keys; *key; key++) {
        g_autofree char *value = g_key_file_get_value(file, group, *key, NULL);
        if (!apply_key(model, group, *key, g_strstrip(value), error)) {
            g_prefix_error(error, "%s: ", *key);
            return false;
        }
    }
    return true;
}

/* What a model drops goes before all that it adds, and switches before their positions. */
static int stage_of(const char *group)
{
    return strcmp(group, "model") == 0 ? 0 : strcmp(group, "settings") == 0 ? 2 : 1;
}

bool model_apply_file(Model *model, GKeyFile *file, GError **error)
{
    g_auto(GStrv) groups = g_key_file_get_groups(file, NULL);
    for (int stage = 0; stage < 3; stage++) {
        for (char **group = groups; *group; group++) {
            if (stage_of(*group) == stage && !apply_group(model, file, *group, error)) {
                g_prefix_error(error, "[%s] ", *group);
                return false;
            }
        }
    }
    return true;
}
