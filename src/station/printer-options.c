#include "station/printer-options.h"

#include "core/error.h"
#include "export/png-reader.h"
#include "export/whole-file.h"
#include "station/text-file.h"

#include <string.h>

#define MAX_MODEL_FILE_BYTES (1 << 20)

void printer_options_clear(PrinterOptions *options)
{
    g_free(options->model);
    g_strfreev(options->assignments);
    g_free(options->state_dir);
    g_strfreev(options->logos);
    *options = (PrinterOptions){0};
}

void printer_options_add_to(PrinterOptions *options, GOptionGroup *group)
{
    const GOptionEntry entries[] = {
        {"model", 0, 0, G_OPTION_ARG_FILENAME, &options->model,
         "The printer to be (" DEFAULT_MODEL "); 'platen models' lists them", "ID|FILE"},
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->assignments,
         "Set a sensor, a switch or an option; may be repeated", "NAME=VALUE"},
        {"state-dir", 0, 0, G_OPTION_ARG_FILENAME, &options->state_dir,
         "Keep NV memory in this folder from run to run", "DIR"},
        {"logo", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->logos,
         "Store a PNG in NV memory, under a number or a two-character key", "KEY=FILE"},
        G_OPTION_ENTRY_NULL,
    };
    g_option_group_add_entries(group, entries);
}

GOptionGroup *printer_options_group(PrinterOptions *options)
{
    GOptionGroup *group =
        g_option_group_new("printer", "Printer Options:", "Show the printer options", NULL, NULL);
    printer_options_add_to(options, group);
    return group;
}

static char *read_model_file(const char *path, GError **error)
{
    g_autoptr(GBytes) file = read_whole_file(path, MAX_MODEL_FILE_BYTES, error);
    if (!file)
        return NULL;

    g_autoptr(GString) text = text_from_file(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    const char *end;
    if (!g_utf8_validate_len(text->str, text->len, &end)) {
        refuse(error, "%s, line %d: this is not UTF-8 text; save the file as UTF-8", path,
               text_position(text->str, end).line);
        return NULL;
    }
    return g_strdup(text->str);
}

Model *model_open(const char *id_or_path, GError **error)
{
    return model_load(id_or_path, read_model_file, error);
}

Model *printer_options_model(const PrinterOptions *options, GError **error)
{
    return model_open(options->model ? options->model : DEFAULT_MODEL, error);
}

bool printer_options_apply_settings(const PrinterOptions *options, const Model *model,
                                    Settings *settings, GError **error)
{
    for (char **assignment = options->assignments; assignment && *assignment; assignment++)
        if (!settings_assign(settings, model, *assignment, error))
            return false;
    return true;
}

static bool load_logo(const char *logo, const Model *model, NvMemory *nv, GError **error)
{
    const char *equals = strchr(logo, '=');
    if (!equals || equals == logo || equals[1] == '\0')
        return refuse(error, "--logo takes KEY=FILE, such as 1=logo.png, not '%s'", logo);

    g_autofree char *key = g_strndup(logo, equals - logo);
    g_autoptr(Bitmap) picture = bitmap_from_png_file(equals + 1, error);
    return picture && nv_load_logo(nv, model, key, picture, error);
}

bool printer_options_load_logos(const PrinterOptions *options, const Model *model, NvMemory *nv,
                                GError **error)
{
    for (char **logo = options->logos; logo && *logo; logo++)
        if (!load_logo(*logo, model, nv, error))
            return false;
    return true;
}
