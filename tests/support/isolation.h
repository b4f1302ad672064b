#pragma once

/* g_test_init(), with home and XDG folders of its own for each test. */
void test_init_isolated(int *argc, char ***argv);
