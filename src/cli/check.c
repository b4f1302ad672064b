/* platen check: what would go wrong with each job, on a printer just switched on. */
#include "cli/cli.h"
#include "cli/job-run.h"

#include <stdlib.h>
#include <unistd.h>

static int check_file(const JobOptions *options, const char *path, GError **error)
{
    g_autoptr(JobRun) run = job_run_new(options, path, error);
    if (!run || !job_run_print(run, error))
        return EXIT_TROUBLE;

    job_run_list_findings(run, stdout, REPORT_MAX_FINDINGS);
    if (!cli_flush_stdout(error))
        return EXIT_TROUBLE;
    if (report_has_warnings(run->report))
        return EXIT_UNMET;
    if (isatty(STDOUT_FILENO))
        cli_say("%s suits %s", job_file_name(run->file), run->model->id);
    return EXIT_SUCCESS;
}

int check_main(int argc, char **argv)
{
    g_auto(JobOptions) options = {0};
    g_autoptr(GOptionContext) context = cli_options_new(
        "FILE|-...", "Lists what would go wrong with each job on this model, and what to send "
                     "instead.\nExits 1 if there is a warning, and 0 if there are only notes.");

    g_autoptr(GError) error = NULL;
    g_auto(GStrv) files = job_options_parse(&options, context, argv, true, &error);
    if (!files)
        return cli_fail(error);

    int worst = EXIT_SUCCESS;
    for (char **file = files; *file; file++) {
        g_autoptr(GError) failure = NULL;
        int status = check_file(&options, *file, &failure);
        worst = MAX(worst, status);
        /* A wrong option fails in the same way for every file. */
        if (failure && !(error && g_str_equal(error->message, failure->message))) {
            g_clear_error(&error);
            error = g_steal_pointer(&failure);
            cli_fail(error);
        }
    }
    return worst;
}
