/* Makes docs/commands.md from the command tables, and fails if that is stale.
 * With PLATEN_UPDATE_DOCS set, it writes the file instead. */
#include "core/device/dialect.h"

#include <string.h>

static const char introduction[] =
    "# Command reference\n"
    "\n"
    "This page is made from the command tables. After changing one, run\n"
    "`PLATEN_UPDATE_DOCS=1 meson test -C build reference`.\n"
    "\n"
    "| Mark | Meaning |\n"
    "|---|---|\n"
    "| ● | Acts |\n"
    "| ○ | Accepted; there is nothing to emulate |\n"
    "| ◌ | Accepted, but not emulated; it gets the note `not-emulated` |\n"
    "| – | Not on this model, or those bytes mean something else there |\n"
    "\n"
    "Numbers in angle brackets are the bytes that select a function, in decimal. A parameter "
    "whose\n"
    "name ends in 16 is two bytes, low first. After a colon comes what it may be: ranges, where a\n"
    "star allows the digit too (48 for 0); words, which stand for 0, 1, ... or their digits; or\n"
    "`bit`, where the lowest bit counts. Three dots are data. Commands that start with `GS ( L` "
    "may\n"
    "also be sent as `GS 8 L`, with a 32-bit length.\n";

static gboolean same_command(const void *first, const void *second)
{
    const Command *a = first;
    const Command *b = second;
    return strcmp(a->name, b->name) == 0 && strcmp(a->summary, b->summary) == 0 &&
           a->run == b->run && g_strcmp0(a->parameters, b->parameters) == 0;
}

static const char *mark_for(const Model *model, const Command *command)
{
    const Row *row = command_table_find(model->dialect->commands, command->name);
    if (!row || !same_command(&row->command, command))
        return "–";
    return command->run ? "●" : command->flags & NOT_EMULATED ? "◌" : "○";
}

static void append_row(GString *page, const GPtrArray *models, const Command *command)
{
    g_autoptr(GString) parameters = g_string_new(command->parameters);
    g_string_replace(parameters, "|", "/", 0);
    g_string_append_printf(page, "| `%s` | %s | %s%s |", command->name, parameters->str,
                           command->summary, command->flags & REALTIME ? " (real-time)" : "");
    for (unsigned i = 0; i < models->len; i++)
        g_string_append_printf(page, " %s |", mark_for(models->pdata[i], command));
    g_string_append_c(page, '\n');
}

/* The rows that any model has of this family, with the variants of a command together. */
static void append_family(GString *page, const GPtrArray *models, const Family *family)
{
    for (const Command *command = family->commands; command->name; command++) {
        g_autoptr(GPtrArray) variants = g_ptr_array_new();
        for (unsigned i = 0; command->summary && i < models->len; i++) {
            const Model *model = models->pdata[i];
            const Row *row = command_table_find(model->dialect->commands, command->name);
            if (row && row->family == family &&
                !g_ptr_array_find_with_equal_func(variants, &row->command, same_command, NULL))
                g_ptr_array_add(variants, (void *)&row->command);
        }
        for (unsigned i = 0; i < variants->len; i++)
            append_row(page, models, variants->pdata[i]);
    }
}

static void append_heading(GString *page, const GPtrArray *models, const char *title)
{
    g_string_append_printf(page, "\n## %s\n\n| Command | Parameters | What it does |", title);
    for (unsigned i = 0; i < models->len; i++)
        g_string_append_printf(page, " %s |", ((const Model *)models->pdata[i])->id);
    g_string_append(page, "\n|---|---|---|");
    for (unsigned i = 0; i < models->len; i++)
        g_string_append(page, ":-:|");
    g_string_append_c(page, '\n');
}

static void append_set(GString *page, const GPtrArray *models, const CommandSet *set)
{
    bool is_standard = set == command_set_at(0);
    const Family *family;
    for (unsigned i = 0; (family = command_set_family(set, i)); i++) {
        /* A vendor's own commands are few enough for one table. */
        if (is_standard || i == 0)
            append_heading(page, models, family->title);
        append_family(page, models, family);
    }
}

static char *make_reference(void)
{
    g_autoptr(GPtrArray) models = g_ptr_array_new_with_free_func((GDestroyNotify)model_unref);
    for (unsigned i = 0; model_builtin_id(i); i++)
        g_ptr_array_add(models, model_load(model_builtin_id(i), NULL, NULL));

    GString *page = g_string_new(introduction);
    for (unsigned i = 0; command_set_at(i); i++)
        if (i == 0 || !command_set_at(i)->has_epson_families)
            append_set(page, models, command_set_at(i));
    g_string_replace(page, "`GS |`", "`GS \\|`", 0);
    return g_string_free(page, FALSE);
}

static void test_reference(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "docs", "commands.md", NULL);
    g_autofree char *made = make_reference();
    if (g_getenv("PLATEN_UPDATE_DOCS"))
        g_assert_true(g_file_set_contents(path, made, -1, NULL));

    g_autofree char *kept = NULL;
    g_assert_true(g_file_get_contents(path, &kept, NULL, NULL));
    if (strcmp(kept, made) != 0)
        g_test_fail_printf("docs/commands.md is stale; its first lines say how to make it anew");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reference/is up to date", test_reference);
    return g_test_run();
}
