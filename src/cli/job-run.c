#include "cli/job-run.h"

#include "cli/cli.h"
#include "cli/progress.h"
#include "export/plain-text.h"

#include <inttypes.h>
#include <unistd.h>

#define CHUNK_BYTES (64 << 10)

void job_options_clear(JobOptions *options)
{
    printer_options_clear(&options->printer);
    g_free(options->input);
}

GStrv job_options_parse(JobOptions *options, GOptionContext *context, char **argv, bool many,
                        GError **error)
{
    const GOptionEntry entries[] = {job_file_input_option(&options->input), G_OPTION_ENTRY_NULL};
    g_option_context_add_main_entries(context, entries, NULL);
    printer_options_add_to(&options->printer, g_option_context_get_main_group(context));

    g_auto(GStrv) files = cli_parse(context, argv, error);
    if (!files)
        return NULL;
    if (!files[0])
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                    "name the FILE that holds the job, or - for standard input");
    else if (files[1] && !many)
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                    "%s takes one FILE, and '%s' is a second", argv[0], files[1]);
    else
        return g_steal_pointer(&files);
    return NULL;
}

static NvMemory *load_nv(JobRun *run, const char *state_dir, GError **error)
{
    if (!state_dir)
        return nv_new();

    g_autofree char *notice = NULL;
    run->store = nv_store_open(state_dir, error);
    NvMemory *nv = run->store ? nv_store_load(run->store, run->model, &notice, error) : NULL;
    if (notice)
        cli_say("%s", notice);
    return nv;
}

static bool prepare(JobRun *run, const JobOptions *options, const char *path, GError **error)
{
    InputFormat format;
    run->model = printer_options_model(&options->printer, error);
    if (!run->model || !input_format_from_name(options->input, &format, error))
        return false;

    run->settings = settings_defaults(run->model);
    if (!printer_options_apply_settings(&options->printer, run->model, &run->settings, error))
        return false;

    run->file = job_file_open(path, format, error);
    run->nv = run->file ? load_nv(run, options->printer.state_dir, error) : NULL;
    return run->nv && printer_options_load_logos(&options->printer, run->model, run->nv, error);
}

JobRun *job_run_new(const JobOptions *options, const char *path, GError **error)
{
    g_autoptr(JobRun) run = g_new0(JobRun, 1);
    run->report = report_new();
    if (!prepare(run, options, path, error))
        return NULL;

    const char *note = job_file_note(run->file);
    if (note)
        report_add_diagnostic(run->report, &(Diagnostic){0, DIAG_INPUT_FORMAT, note});
    return g_steal_pointer(&run);
}

void job_run_free(JobRun *run)
{
    g_clear_error(&run->failure);
    g_clear_pointer(&run->nv, nv_free);
    g_clear_pointer(&run->store, nv_store_free);
    g_clear_pointer(&run->file, job_file_free);
    g_clear_pointer(&run->model, model_unref);
    report_free(run->report);
    g_free(run);
}

static void take_receipt(void *data, Receipt *receipt)
{
    JobRun *run = data;
    run->receipts++;
    if (run->on_receipt && !run->failure)
        run->on_receipt(run->data, receipt, &run->failure);
}

static void take_reply(void *data, const Reply *reply)
{
    report_add_reply(((JobRun *)data)->report, reply);
}

static void take_event(void *data, const Event *event)
{
    report_add_event(((JobRun *)data)->report, event);
}

static void take_diagnostic(void *data, const Diagnostic *diagnostic)
{
    report_add_diagnostic(((JobRun *)data)->report, diagnostic);
}

static void take_step(void *data, const TraceStep *step)
{
    JobRun *run = data;
    run->on_step(run->data, step);
}

/* A printer that is offline takes what its spool holds, and the rest stays unread. */
static bool takes_more(const Printer *printer, const Port *port)
{
    return port_room(port) > 0 && !printer_status(printer).given_up;
}

static void feed(JobRun *run, Printer *printer, Port *port)
{
    /* Output that scrolls past on the terminal is progress enough. */
    bool quiet = run->uses_stdout && isatty(STDOUT_FILENO);
    Progress progress = progress_start(job_file_size(run->file));
    g_autofree uint8_t *chunk = g_malloc(CHUNK_BYTES);

    for (int64_t done = 0; !run->failure && takes_more(printer, port);) {
        gssize size =
            job_file_read(run->file, chunk, MIN(CHUNK_BYTES, port_room(port)), &run->failure);
        if (size <= 0)
            break;
        port_receive(port, chunk, size);
        printer_run_until_idle(printer);

        done += size;
        if (!quiet)
            progress_update(&progress, done, run->receipts);
        if (run->uses_stdout && !run->failure)
            cli_flush_stdout(&run->failure);
    }
    progress_erase(&progress);
}

bool job_run_print(JobRun *run, GError **error)
{
    const PrinterListener listener = {
        .receipt = take_receipt,
        .reply = run->reports_replies ? take_reply : NULL,
        .event = run->reports_replies ? take_event : NULL,
        .diagnostic = take_diagnostic,
        .step = run->on_step ? take_step : NULL,
    };
    g_autoptr(Printer) printer =
        printer_new(run->model, &run->settings, g_steal_pointer(&run->nv), &listener, run);
    feed(run, printer, printer_open_port(printer, "file", PORT_STREAM, &(PortHandlers){0}, NULL));
    printer_finish(printer);

    if (run->store)
        nv_store_save(run->store, run->model, printer_nv(printer),
                      run->failure ? NULL : &run->failure);
    if (!run->failure)
        return true;
    g_propagate_error(error, g_steal_pointer(&run->failure));
    return false;
}

void job_run_list_findings(const JobRun *run, FILE *out, unsigned limit)
{
    g_autofree char *name = plain_text(job_file_name(run->file));
    uint64_t unlisted = report_omitted_findings(run->report);

    const Finding *finding;
    for (unsigned i = 0; (finding = report_finding(run->report, i)); i++) {
        if (i >= limit && finding->code != DIAG_LIMIT_REACHED) {
            unlisted++;
            continue;
        }
        g_autofree char *message = plain_text(finding->message);
        fprintf(out, "%s:%" PRId64 ": %s: %s [%s]", name, finding->offset,
                finding_severity(finding), message, diagnostic_code_name(finding->code));
        if (finding->count > 1)
            fprintf(out, " (%" PRIu64 " times)", finding->count);
        fputc('\n', out);
    }
    if (unlisted > 0)
        fprintf(out, "%s: %" PRIu64 " more left out%s\n", name, unlisted,
                limit < REPORT_MAX_FINDINGS ? "; 'platen check' lists more" : " from the middle");
}
