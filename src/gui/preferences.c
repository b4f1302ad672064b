#include "gui/preferences.h"

#include "core/error.h"
#include "gui/widgets/util.h"

GSettings *preferences_open(const char *folder, GError **error)
{
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(folder, NULL, TRUE, NULL);
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, APPLICATION_ID, FALSE) : NULL;
    if (!schema) {
        refuse(error, _("the settings schema is missing from %s; install Platen again"), folder);
        return NULL;
    }
    return g_settings_new_full(schema, NULL, NULL);
}

/* A model file may have gone since it was chosen. */
static char *recall_model(GSettings *preferences)
{
    g_autofree char *origin = NULL;
    g_settings_get(preferences, "model", "^ay", &origin);
    g_autoptr(Model) model = model_open(origin, NULL);
    return model ? g_steal_pointer(&origin) : NULL;
}

void preferences_recall(GSettings *preferences, StationOptions *options)
{
    if (!options->printer.model)
        options->printer.model = recall_model(preferences);
    options->remembered = g_settings_get_value(preferences, "printer-settings");
    options->allow_other_devices = g_settings_get_boolean(preferences, "allow-other-devices");
}

void preferences_remember_model(GSettings *preferences, const Model *model)
{
    g_autoptr(Model) built_in = model_load(model->origin, NULL, NULL);
    g_autofree char *origin =
        built_in ? g_strdup(model->origin) : g_canonicalize_filename(model->origin, NULL);
    g_settings_set(preferences, "model", "^ay", origin);
}

/* `assignments` with `setting` as it is now, or without it if that is the model's default. */
static GStrv with_setting(GStrv assignments, const Model *model, const Settings *settings,
                          Setting setting)
{
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    g_autofree char *prefix = g_strconcat(setting_info(setting)->name, "=", NULL);
    for (char **assignment = assignments; assignment && *assignment; assignment++) {
        if (!g_str_has_prefix(*assignment, prefix))
            g_strv_builder_add(kept, *assignment);
    }
    if (settings->values[setting] != settings_defaults(model).values[setting]) {
        g_autofree char *value = settings_format(settings, setting);
        g_autofree char *assignment = g_strconcat(prefix, value, NULL);
        g_strv_builder_add(kept, assignment);
    }
    return g_strv_builder_end(kept);
}

void preferences_remember_setting(GSettings *preferences, const Model *model,
                                  const Settings *settings, Setting setting)
{
    if (setting_info(setting)->group == SETTINGS_OF_SENSORS ||
        !g_utf8_validate(model->id, -1, NULL))
        return;

    g_autoptr(GVariant) all = g_settings_get_value(preferences, "printer-settings");
    g_autoptr(GVariantDict) models = g_variant_dict_new(all);
    g_auto(GStrv) before = NULL;
    g_variant_dict_lookup(models, model->id, "^as", &before);
    g_auto(GStrv) after = with_setting(before, model, settings, setting);
    if (*after)
        g_variant_dict_insert(models, model->id, "^as", after);
    else
        g_variant_dict_remove(models, model->id);
    g_settings_set_value(preferences, "printer-settings", g_variant_dict_end(models));
}

void preferences_keep(GSettings *preferences, const char *key, void *object, const char *property)
{
    g_settings_bind(preferences, key, object, property,
                    G_SETTINGS_BIND_GET | G_SETTINGS_BIND_GET_NO_CHANGES | G_SETTINGS_BIND_SET |
                        G_SETTINGS_BIND_NO_SENSITIVITY);
}
