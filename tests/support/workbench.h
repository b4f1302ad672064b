/* A folder to make files in, and other programs to run on them. Any mishap fails the test. */
#pragma once

#include <glib.h>

/* Makes an empty folder the current one, until the test ends and it is removed. */
void workbench_enter(void);

/* `size` is -1 for a C string. */
void workbench_write(const char *path, const void *contents, gssize size);
GBytes *workbench_read(const char *path);
/* The names in a folder, hidden ones too, sorted and with a space between them. */
char *workbench_list(const char *folder);

typedef struct {
    int status; /* as a shell gives it */
    char *out, *err;
} Outcome;

void outcome_clear(Outcome *outcome);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)

/* A command line for sh, with no input. */
Outcome workbench_run(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* The standard output of one that must succeed. */
char *workbench_output(const char *format, ...) G_GNUC_PRINTF(1, 2);

#define assert_contains(text, part) check_contains(G_STRLOC, text, part)
void check_contains(const char *place, const char *text, const char *part);
