/* Replays every script, whole and then byte by byte. */
#include "core/device/dialect.h"
#include "core/script.h"

#include <string.h>

/* The scripts' jobs are where build-aux/fuzz starts from. */
static void save_as_seed(const Bench *bench, const char *folder)
{
    g_autofree char *name =
        g_compute_checksum_for_data(G_CHECKSUM_SHA1, bench->taken->data, bench->taken->len);
    g_autofree char *corpus =
        g_strdup_printf("%s/job-%s", folder, bench->model->dialect->set->name);
    g_autofree char *path = g_build_filename(corpus, name, NULL);
    g_mkdir_with_parents(corpus, 0777);
    g_autoptr(GString) seed = g_string_new_len("\0", 1);
    g_string_append_len(seed, (const char *)bench->taken->data, bench->taken->len);
    g_assert_true(
        g_file_set_contents_full(path, seed->str, seed->len, G_FILE_SET_CONTENTS_NONE, 0666, NULL));
}

static void test_case(const void *data)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Bench) whole = script_case_run(data, 0, true, &error);
    g_autoptr(Bench) split = whole ? script_case_run(data, 1, true, &error) : NULL;
    if (!split) {
        g_test_fail_printf("%s", error->message);
        return;
    }
    if (g_getenv("PLATEN_FUZZ_CORPUS") && whole->taken->len > 0)
        save_as_seed(whole, g_getenv("PLATEN_FUZZ_CORPUS"));
    for (Ink ink = 0; ink < N_INKS; ink++) {
        g_autoptr(Bitmap) a = bench_strip(whole, ink);
        g_autoptr(Bitmap) b = bench_strip(split, ink);
        assert_same_dots(a, b);
    }
}

/* A set that narrows a standard command's ranges has a row of its own. */
static char *identify(const Row *row)
{
    return g_strdup_printf("%s (%s) %s %x", row->command.name, row->command.parameters,
                           row->command.summary, row->command.flags);
}

static void test_every_row_is_exercised(const void *data)
{
    const GPtrArray *cases = data;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned i = 0; i < cases->len; i++) {
        g_autoptr(Bench) bench = script_case_run(cases->pdata[i], 0, false, NULL);
        for (unsigned j = 0; bench && j < bench->commands->len; j++) {
            const Row *row =
                command_table_find(bench->model->dialect->commands, bench->commands->pdata[j]);
            if (row)
                g_hash_table_add(seen, identify(row));
        }
    }

    for (unsigned i = 0; model_builtin_id(i); i++) {
        g_autoptr(Model) model = model_load(model_builtin_id(i), NULL, NULL);
        const GPtrArray *rows = model->dialect->commands->rows;
        for (unsigned j = 0; j < rows->len; j++) {
            const Row *row = rows->pdata[j];
            if (row->supported && g_hash_table_add(seen, identify(row))) {
                g_test_message("no script runs %s on %s", row->command.name, model->id);
                g_test_fail();
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(GPtrArray) cases = script_cases_load();
    for (unsigned i = 0; i < cases->len; i++) {
        const ScriptCase *script = cases->pdata[i];
        g_autofree char *title = g_strdelimit(g_strdup(script->title), "/#", '-');
        g_autofree char *path =
            g_strdup_printf("/%.*s/%s", (int)strcspn(script->file, "."), script->file, title);
        g_test_add_data_func(path, script, test_case);
    }
    g_test_add_data_func("/coverage/every row is exercised", cases, test_every_row_is_exercised);
    return g_test_run();
}
