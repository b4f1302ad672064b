/* Runs a fuzz target on its seeds, without libFuzzer. A seed file has one input in each paragraph,
 * in the tests' notation. With PLATEN_FUZZ_CORPUS set, it saves them there for build-aux/fuzz. */
#include "fuzz/target.h"
#include "support/notation.h"

static void save(const char *name, unsigned number, const GByteArray *seed)
{
    g_autofree char *folder = g_build_filename(g_getenv("PLATEN_FUZZ_CORPUS"), name, NULL);
    g_autofree char *path = g_strdup_printf("%s/seed-%u", folder, number);
    g_mkdir_with_parents(folder, 0777);
    g_assert_true(g_file_set_contents(path, (const char *)seed->data, seed->len, NULL));
}

static void test_seeds(const void *data)
{
    char *const *argv = data;
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(argv[2], &text, NULL, NULL));
    g_autoptr(GRegex) comments = g_regex_new("^#.*$", G_REGEX_MULTILINE, 0, NULL);
    g_auto(GStrv) paragraphs = g_strsplit(text, "\n\n", -1);

    for (unsigned i = 0; paragraphs[i]; i++) {
        g_autofree char *notation =
            g_regex_replace_literal(comments, paragraphs[i], -1, 0, "", 0, NULL);
        g_autoptr(GByteArray) seed = notation_parse(notation);
        g_assert_cmpuint(seed->len, >, 0);
        LLVMFuzzerTestOneInput(seed->data, seed->len);
        if (g_getenv("PLATEN_FUZZ_CORPUS"))
            save(argv[1], i, seed);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_assert_cmpint(argc, ==, 3); /* the target's name, and its seed file */
    g_test_add_data_func("/fuzz/seeds", argv, test_seeds);
    return g_test_run();
}
