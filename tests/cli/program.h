/* For tests that run the real `platen`. */
#pragma once

#include "support/workbench.h"

/* g_test_init(), and then the built `platen` is first on the path. */
void program_init(int *argc, char ***argv);
/* Enters a workbench that holds these bytes, in notation, as job.bin. */
void program_prepare_job(const char *notation);

#define assert_prints(expected, ...)                                                               \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *printed = workbench_output(__VA_ARGS__);                                  \
        g_assert_cmpstr(printed, ==, expected);                                                    \
    }                                                                                              \
    G_STMT_END
