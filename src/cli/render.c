/* platen render: a job to text, JSON or pictures. No receipt is kept once it is written. */
#include "cli/cli.h"
#include "cli/job-run.h"
#include "cli/png-queue.h"
#include "core/error.h"
#include "export/atomic-file.h"
#include "export/export.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* So that a job that is all mistakes does not scroll its own output away. */
#define MAX_FINDINGS_SHOWN 20

typedef struct {
    char *output, *folder, *format_name;

    Format format;
    Exporter *exporter; /* NULL if there is only --out-dir */
    AtomicFile *file;   /* NULL for standard output */
    PngQueue *out_dir;
} Render;

static void render_clear(Render *render)
{
    g_clear_pointer(&render->exporter, exporter_free);
    g_clear_pointer(&render->file, atomic_file_free);
    g_clear_pointer(&render->out_dir, png_queue_free);
    g_free(render->output);
    g_free(render->folder);
    g_free(render->format_name);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Render, render_clear)

static bool writes_a_file(const Render *render)
{
    return render->output && !g_str_equal(render->output, "-");
}

static bool is_same_file(const char *first, const char *second)
{
    struct stat a, b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && S_ISREG(a.st_mode) &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool choose_format(Render *render, const char *input, GError **error)
{
    render->format = FORMAT_TEXT;
    if (render->format_name && !format_from_name(render->format_name, &render->format, error))
        return false;

    if (writes_a_file(render)) {
        if (is_same_file(input, render->output))
            return refuse(error, "%s is the job itself; name another file with -o", render->output);
        return render->format_name || format_from_path(render->output, &render->format, error);
    }
    if (format_is_binary(render->format) && isatty(STDOUT_FILENO))
        return refuse(error, "a terminal cannot show %s; use -o receipt.%s, or a pipe",
                      format_name(render->format), format_extension(render->format));
    return true;
}

static bool take_receipt(void *data, Receipt *receipt, GError **error)
{
    Render *render = data;
    if (render->exporter)
        exporter_add(render->exporter, receipt);
    return !render->out_dir || png_queue_add(render->out_dir, receipt, error);
}

static bool open_outputs(Render *render, JobRun *run, GError **error)
{
    if (render->folder) {
        render->out_dir = png_queue_open(render->folder, error);
        if (!render->out_dir)
            return false;
        if (!render->output && !render->format_name)
            return true;
    }
    if (writes_a_file(render)) {
        render->file = atomic_file_open(render->output, ATOMIC_REPLACE, error);
        if (!render->file)
            return false;
    }

    FILE *out = render->file ? atomic_file_stream(render->file) : stdout;
    render->exporter = exporter_new(render->format, out, run->model, run->report);
    run->uses_stdout = !render->file;
    run->reports_replies = render->format == FORMAT_JSON;
    return true;
}

static bool close_outputs(Render *render, GError **error)
{
    if (render->out_dir && !png_queue_drain(render->out_dir, error))
        return false;
    if (render->exporter && !exporter_finish(render->exporter, error))
        return false;
    return render->file ? atomic_file_commit(render->file, error) : cli_flush_stdout(error);
}

int render_main(int argc, char **argv)
{
    g_auto(JobOptions) options = {0};
    g_auto(Render) render = {0};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &render.output,
         "Write all the paper to one file, in the format of its extension", "FILE"},
        {"out-dir", 0, 0, G_OPTION_ARG_FILENAME, &render.folder,
         "Write receipt-0001.png and so on, one for each receipt", "DIR"},
        {"format", 0, 0, G_OPTION_ARG_STRING, &render.format_name,
         "text, json, png, pdf or svg; without -o it goes to standard output", "FORMAT"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = cli_options_new(
        "FILE|-", "Prints a job, or a dump of one. With no option, it shows the text.\n"
                  "Diagnostics go to standard error, or into the JSON. They do not make it fail.");
    g_option_context_add_main_entries(context, entries, NULL);

    g_autoptr(GError) error = NULL;
    g_auto(GStrv) files = job_options_parse(&options, context, argv, false, &error);
    if (!files || !choose_format(&render, files[0], &error))
        return cli_fail(error);
    g_autoptr(JobRun) run = job_run_new(&options, files[0], &error);
    if (!run || !open_outputs(&render, run, &error))
        return cli_fail(error);

    run->on_receipt = take_receipt;
    run->data = &render;
    if (!job_run_print(run, &error) || !close_outputs(&render, &error))
        return cli_fail(error);

    if (render.format != FORMAT_JSON) {
        job_run_list_findings(run, stderr, MAX_FINDINGS_SHOWN);
        if (run->receipts == 0)
            cli_say("the job printed nothing");
    }
    return EXIT_SUCCESS;
}
