#include "support/workbench.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

static void leave(void *folder)
{
    g_assert_no_errno(chdir("/"));
    g_assert_no_errno(nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS));
    g_free(folder);
}

void workbench_enter(void)
{
    char *folder = g_dir_make_tmp("platen-test-XXXXXX", NULL);
    g_assert_nonnull(folder);
    g_assert_no_errno(chdir(folder));
    g_test_queue_destroy(leave, folder);
}

void workbench_write(const char *path, const void *contents, gssize size)
{
    g_autoptr(GError) error = NULL;
    g_file_set_contents_full(path, contents, size, G_FILE_SET_CONTENTS_CONSISTENT, 0666, &error);
    g_assert_no_error(error);
}

GBytes *workbench_read(const char *path)
{
    g_autoptr(GError) error = NULL;
    char *contents;
    size_t size;
    g_file_get_contents(path, &contents, &size, &error);
    g_assert_no_error(error);
    return g_bytes_new_take(contents, size);
}

char *workbench_list(const char *folder)
{
    char *names = workbench_output("LC_ALL=C ls -A '%s'", folder);
    return g_strchomp(g_strdelimit(names, "\n", ' '));
}

void outcome_clear(Outcome *outcome)
{
    g_free(outcome->out);
    g_free(outcome->err);
}

G_GNUC_PRINTF(1, 0) static Outcome run_command(const char *format, va_list args)
{
    g_autofree char *command = g_strdup_vprintf(format, args);
    g_autofree char *shown = g_strescape(command, "\\\"");
    g_test_message("$ %s", shown);

    g_autoptr(GError) error = NULL;
    Outcome outcome;
    int status;
    g_spawn_sync(NULL, (char *[]){"/bin/sh", "-c", command, NULL}, NULL, G_SPAWN_DEFAULT, NULL,
                 NULL, &outcome.out, &outcome.err, &status, &error);
    g_assert_no_error(error);
    outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return outcome;
}

Outcome workbench_run(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    Outcome outcome = run_command(format, args);
    va_end(args);
    return outcome;
}

char *workbench_output(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_auto(Outcome) outcome = run_command(format, args);
    va_end(args);
    if (outcome.status != 0)
        g_error("exit status %d: %s", outcome.status, outcome.err);
    return g_steal_pointer(&outcome.out);
}

void check_contains(const char *place, const char *text, const char *part)
{
    if (!text || !strstr(text, part))
        g_error("%s: '%s' is not in '%s'", place, part, text ? text : "(null)");
}
