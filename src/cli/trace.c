/* platen trace: a line for each command and each run of text. */
#include "cli/cli.h"
#include "cli/job-run.h"
#include "export/plain-text.h"

#include <inttypes.h>
#include <stdlib.h>

#define BYTES_SHOWN 10
#define BYTES_SHOWN_OF_MANY 7

static void print_step(void *data, const TraceStep *step)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    if (step->length <= BYTES_SHOWN) {
        append_hex(bytes, step->preview, step->length);
    } else {
        append_hex(bytes, step->preview, BYTES_SHOWN_OF_MANY);
        g_string_append_printf(bytes, " +%" PRId64, step->length - BYTES_SHOWN_OF_MANY);
    }

    g_autofree char *meaning = plain_text(step->meaning);
    const char *quote = g_str_equal(step->name, "text") ? "\"" : "";
    printf("%8" PRId64 "  %-*s  %-14s  %s%s%s\n", step->offset, 3 * BYTES_SHOWN - 1, bytes->str,
           step->name, quote, meaning, quote);
}

int trace_main(int argc, char **argv)
{
    g_auto(JobOptions) options = {0};
    g_autoptr(GOptionContext) context = cli_options_new(
        "FILE|-", "Lists the commands and text of a job: offset, bytes, name and meaning.\n"
                  "\"+N\" stands for N more bytes. Diagnostics follow, on standard error.");

    g_autoptr(GError) error = NULL;
    g_auto(GStrv) files = job_options_parse(&options, context, argv, false, &error);
    g_autoptr(JobRun) run = files ? job_run_new(&options, files[0], &error) : NULL;
    if (!run)
        return cli_fail(error);

    run->on_step = print_step;
    run->uses_stdout = true;
    if (!job_run_print(run, &error) || !cli_flush_stdout(&error))
        return cli_fail(error);
    job_run_list_findings(run, stderr, REPORT_MAX_FINDINGS);
    return EXIT_SUCCESS;
}
