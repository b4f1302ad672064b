#include "program.h"

#include "support/notation.h"

void program_init(int *argc, char ***argv)
{
    g_test_init(argc, argv, NULL);
    g_autofree char *folder = g_test_build_filename(G_TEST_BUILT, "..", NULL);
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    g_autofree char *path = g_strjoin(":", absolute, g_getenv("PATH"), NULL);
    g_setenv("PATH", path, TRUE);
}

void program_prepare_job(const char *notation)
{
    workbench_enter();
    g_autoptr(GByteArray) job = notation_parse(notation);
    workbench_write("job.bin", job->data, job->len);
}
