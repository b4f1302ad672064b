#include "core/device/model.h"

#include "core/device/model-file.h"
#include "core/error.h"

#include <math.h>
#include <string.h>

#define MAX_EXTENSIONS 8
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

const char *model_builtin_id(unsigned index)
{
    for (const BuiltinModel *builtin = builtin_models; builtin->id; builtin++)
        if (index-- == 0)
            return builtin->id;
    return NULL;
}

static const char *builtin_text(const char *id)
{
    for (const BuiltinModel *builtin = builtin_models; builtin->id; builtin++)
        if (strcmp(builtin->id, id) == 0)
            return builtin->text;
    return NULL;
}

static void clear_model(void *data)
{
    Model *model = data;
    char *strings[] = {model->id,       model->origin,        model->name,
                       model->product,  model->description,   model->manufacturer,
                       model->firmware, model->serial_number, model->ieee1284_id};
    for (unsigned i = 0; i < G_N_ELEMENTS(strings); i++)
        g_free(strings[i]);
    for (int i = 0; i < model->n_dip_groups; i++)
        dip_group_clear(&model->dip_groups[i]);
    for (int i = 0; i < model->n_lamps; i++)
        lamp_clear(&model->lamps[i]);

    Dialect *dialect = model->dialect;
    g_strfreev(dialect->with);
    g_strfreev(dialect->without);
    g_clear_pointer(&dialect->commands, command_table_free);
    g_clear_pointer(&dialect->deselected_commands, command_table_free);
    g_free(dialect);
}

Model *model_ref(Model *model)
{
    return g_atomic_rc_box_acquire(model);
}

void model_unref(Model *model)
{
    g_atomic_rc_box_release_full(model, clear_model);
}

static char *read_text(const char *name, ModelFileReader read_file, GError **error)
{
    if (builtin_text(name))
        return g_strdup(builtin_text(name));

    g_autoptr(GError) unread = NULL;
    char *text = read_file ? read_file(name, &unread) : NULL;
    if (text)
        return text;
    if (unread && strpbrk(name, "/.")) {
        g_propagate_error(error, g_steal_pointer(&unread));
        return NULL;
    }

    g_autoptr(GString) ids = g_string_new(NULL);
    for (const BuiltinModel *builtin = builtin_models; builtin->id; builtin++)
        g_string_append_printf(ids, "%s%s", ids->len ? ", " : "", builtin->id);
    refuse(error, "there is no model \"%s\"; give one of %s, or the path of a model file", name,
           ids->str);
    return NULL;
}

static char *resolve_parent(const char *child, const char *parent)
{
    if (builtin_text(parent) || g_path_is_absolute(parent) || !strpbrk(parent, "/."))
        return g_strdup(parent);
    g_autofree char *folder = g_path_get_dirname(child);
    return g_build_filename(folder, parent, NULL);
}

/* Reads `name` and what it extends into `files`, and their names into `names`: the child first. */
static bool read_lineage(const char *name, ModelFileReader read_file, GPtrArray *names,
                         GPtrArray *files, GError **error)
{
    for (g_ptr_array_add(names, g_strdup(name));;) {
        name = names->pdata[files->len];
        g_autofree char *text = read_text(name, read_file, error);
        if (!text) {
            if (files->len > 0)
                g_prefix_error(error,
                               "%s: [model] extends: ", (char *)names->pdata[files->len - 1]);
            return false;
        }

        GKeyFile *file = g_key_file_new();
        g_ptr_array_add(files, file);
        const char *start = text + (g_str_has_prefix(text, BYTE_ORDER_MARK) ? 3 : 0);
        if (!g_utf8_validate(start, -1, NULL))
            return refuse(error, "%s: it is not UTF-8 text; save it as UTF-8", name);
        if (!g_key_file_load_from_data(file, start, -1, G_KEY_FILE_NONE, error)) {
            g_prefix_error(error, "%s: ", name);
            return false;
        }

        g_autofree char *parent = g_key_file_get_value(file, "model", "extends", NULL);
        if (!parent && strcmp(name, DEFAULT_MODEL) == 0)
            return true;
        if (!parent)
            return refuse(error,
                          "%s: [model] extends: it is missing; name the model that yours is "
                          "nearest to, as in extends=%s",
                          name, DEFAULT_MODEL);
        if (files->len > MAX_EXTENSIONS)
            return refuse(error, "%s: [model] extends: the files extend each other in a circle",
                          name);
        g_ptr_array_add(names, resolve_parent(name, g_strstrip(parent)));
    }
}

static char *id_from(const char *id_or_path)
{
    char *id = g_path_get_basename(id_or_path);
    char *dot = strrchr(id, '.');
    if (dot && dot != id)
        *dot = '\0';
    return id;
}

static bool check_commands(const Dialect *dialect, char **names, const char *key, GError **error)
{
    for (; names && *names; names++)
        if (!command_name_is_known(dialect->set, *names))
            return refuse(error,
                          "[commands] %s: there is no command \"%s\"; write it as the "
                          "command reference does",
                          key, *names);
    return true;
}

/* What no single key can be blamed for until all the files are in. */
static bool check_whole(const Model *model, GError **error)
{
    const Dialect *dialect = model->dialect;
    if (dialect->default_font >= dialect->n_fonts)
        return refuse(error, "[text] font: there is no font %c among the fonts",
                      'A' + dialect->default_font);
    if (!dialect->code_pages[0])
        return refuse(error, "[code-pages] 0: it is missing, and is the page at power-on");
    return check_commands(dialect, dialect->with, "with", error) &&
           check_commands(dialect, dialect->without, "without", error);
}

static void derive(Model *model)
{
    Dialect *dialect = model->dialect;
    const CommandTable *commands = dialect->commands =
        command_table_new(dialect->set, dialect->with, dialect->without);
    dialect->deselected_commands = command_table_new_deselected(commands);

    Stock *stock = &model->stock;
    stock->margin =
        MAX((lround(dialect->paper_mm * dots_per_mm(stock->dpi_x)) - stock->width) / 2, 0);
    int n_fonts = command_table_find(commands, "ESC !") ? 2 : 1;
    for (int font = 0; font < MIN(n_fonts, dialect->n_fonts); font++)
        model->columns[font] = stock->width / dialect->fonts[font]->width;
    model->has_nv_images = command_table_find(commands, "FS p");
    model->has_nv_graphics = command_table_find(commands, "GS ( L <48 69>");
    model->has_card_reader = command_table_find(commands, "BS M S <49>");
    model->has_buzzer = command_table_find(commands, "ESC ( A <48>");
    for (int bit = 0; bit < N_CONDITIONS; bit++)
        model->has_buzzer |= model->dialect->beeps[bit] > 0;

    dialect->has_setting[SETTING_NEAR_END_MM] = dialect->has_setting[SETTING_NEAR_END];
    for (int i = 0; i < model->n_dip_groups; i++) {
        const DipGroup *group = &model->dip_groups[i];
        dialect->has_setting[setting_from_name(group->setting)] = true;
        for (int bit = 0; bit < group->count; bit++)
            dialect->has_setting[SETTING_DIP1 + group->first - 1 + bit] = true;
    }
    settings_read_dip_switches(&dialect->defaults, model);

    if (!model->ieee1284_id)
        model->ieee1284_id = g_strdup_printf("MFG:%s;CMD:ESC/POS;MDL:%s;CLS:PRINTER;",
                                             model->manufacturer, model->product);
}

Model *model_load(const char *id_or_path, ModelFileReader read_file, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func((GDestroyNotify)g_key_file_unref);
    if (!read_lineage(id_or_path, read_file, names, files, error))
        return NULL;

    g_autoptr(Model) model = g_atomic_rc_box_new0(Model);
    model->dialect = g_new0(Dialect, 1);
    model->id = id_from(id_or_path);
    model->origin = g_strdup(id_or_path);
    for (unsigned i = files->len; i-- > 0;) {
        g_free(model->name);
        model->name = g_strdup(model->id);
        if (!model_apply_file(model, files->pdata[i], error) || !check_whole(model, error)) {
            g_prefix_error(error, "%s: ", (char *)names->pdata[i]);
            return NULL;
        }
    }
    derive(model);
    return g_steal_pointer(&model);
}
