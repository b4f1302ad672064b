/* platen models: every model in brief, or the ones named in full. */
#include "cli/cli.h"
#include "export/plain-text.h"
#include "station/printer-options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LINE_WIDTH 100
#define INDENT "    "

/* A model's file may be anyone's. */
G_GNUC_PRINTF(1, 2) static void print_line(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    g_autofree char *line = plain_text(text);
    puts(line);
}

static void print_heading(const Model *model)
{
    g_autoptr(GString) facts = g_string_new(NULL);
    g_string_printf(facts, "%d dots at %d", model->stock.width, model->stock.dpi_x);
    if (model->stock.dpi_y != model->stock.dpi_x)
        g_string_append_printf(facts, " by %d", model->stock.dpi_y);
    g_string_append_printf(facts, " dpi, %d", model->columns[0]);
    if (model->columns[1] > 0)
        g_string_append_printf(facts, "/%d", model->columns[1]);
    g_string_append_printf(facts, " columns, %s", model->has_cutter ? "cutter" : "tear bar");

    print_line("%s%s", model->id, g_str_equal(model->id, DEFAULT_MODEL) ? " (default)" : "");
    print_line(INDENT "%s: %s", model->name, facts->str);
    if (model->description && *model->description)
        print_line(INDENT "%s", model->description);
}

static void print_settings_in_brief(const Model *model)
{
    Settings defaults = settings_defaults(model);
    g_autoptr(GString) line = g_string_new(INDENT "Settings:");
    for (Setting setting = 0; setting < N_SETTINGS; setting++) {
        if (!model_has_setting(model, setting))
            continue;
        g_autofree char *value = settings_format(&defaults, setting);
        g_autofree char *word = g_strdup_printf(" %s=%s", setting_info(setting)->name, value);
        if (line->len + strlen(word) > LINE_WIDTH) {
            puts(line->str);
            g_string_assign(line, INDENT "         ");
        }
        g_string_append(line, word);
    }
    puts(line->str);
}

static void print_settings_in_full(const Model *model)
{
    Settings defaults = settings_defaults(model);
    for (Setting setting = 0; setting < N_SETTINGS; setting++) {
        if (!model_has_setting(model, setting))
            continue;
        const SettingInfo *info = setting_info(setting);
        g_autofree char *values = setting_describe_values(setting);
        g_autofree char *value = settings_format(&defaults, setting);
        print_line(INDENT "%-20s%s (default %s)", info->name, values, value);
        if (info->group != SETTINGS_OF_DIP_SWITCHES)
            print_line(INDENT "%-20s%s", "", info->help ? info->help : info->label);
    }
}

static void print_dip_group(const DipGroup *group)
{
    print_line(INDENT "%s, read at power-on:", group->label);
    for (int position = 0; position < 1 << group->count; position++) {
        g_autoptr(GString) switches = g_string_new(NULL);
        for (int i = 0; i < group->count; i++)
            g_string_append_printf(switches, "dip%d=%-4s", group->first + i,
                                   position >> i & 1 ? "on" : "off");
        print_line(INDENT INDENT "%s gives %s=%s", switches->str, group->setting,
                   group->values[position]);
    }
}

static void print_in_full(const Model *model)
{
    print_heading(model);
    putchar('\n');
    print_settings_in_full(model);
    if (model->n_dip_groups > 0)
        putchar('\n');
    for (int i = 0; i < model->n_dip_groups; i++)
        print_dip_group(&model->dip_groups[i]);
}

static int list_all(void)
{
    for (unsigned i = 0; model_builtin_id(i); i++) {
        g_autoptr(Model) model = model_open(model_builtin_id(i), NULL);
        print_heading(model);
        print_settings_in_brief(model);
        putchar('\n');
    }
    puts(
        "'platen models ID' explains a model's settings. Use them as --model ID --set NAME=VALUE.");
    return EXIT_SUCCESS;
}

int models_main(int argc, char **argv)
{
    g_autoptr(GOptionContext) context = cli_options_new(
        "[ID|FILE...]", "Lists the models, with their settings and defaults. Given models, it "
                        "explains each setting.\nGiven a model file, it also finds its mistakes.");
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) ids = cli_parse(context, argv, &error);
    if (!ids)
        return cli_fail(error);
    if (!ids[0])
        return list_all();

    for (char **id = ids; *id; id++) {
        g_autoptr(Model) model = model_open(*id, &error);
        if (!model)
            return cli_fail(error);
        if (id != ids)
            putchar('\n');
        print_in_full(model);
    }
    return EXIT_SUCCESS;
}
