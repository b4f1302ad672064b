/* Starting and stopping a station, and recording what its printer does. */
#include "station/station-private.h"

#include "export/plain-text.h"

#include <glib-unix.h>

#define SETTLE_LIMIT G_TIME_SPAN_SECOND

void station_notice(void *data, NoticeKind kind, const char *message)
{
    Station *station = data;
    if (history_add_notice(station->history, kind, message)) {
        g_autofree char *line = plain_text(message);
        fprintf(stderr, "platen: %s\n", line);
    }
    bell_ring(station->bell);
}

static void on_receipt(void *data, Receipt *receipt)
{
    Station *station = data;
    history_add_receipt(station->history, receipt);
    archive_add_receipt(station->archive, receipt);
}

static void on_reply(void *data, const Reply *reply)
{
    Station *station = data;
    history_add_reply(station->history, reply);
}

static void on_event(void *data, const Event *event)
{
    Station *station = data;
    history_add_event(station->history, event);
}

static void on_diagnostic(void *data, const Diagnostic *diagnostic)
{
    Station *station = data;
    history_add_diagnostic(station->history, diagnostic);
}

static void on_step(void *data, const TraceStep *step)
{
    Station *station = data;
    history_add_step(station->history, step);
}

static void on_input(void *data, const uint8_t *bytes, size_t length)
{
    Station *station = data;
    history_add_input(station->history, bytes, length);
    archive_add_input(station->archive, bytes, length);
}

static void on_changed(void *data)
{
    Station *station = data;
    const NvMemory *nv = printer_nv(station->printer);
    if (nv_revision(nv) != station->nv_saved_at) {
        station->nv_saved_at = nv_revision(nv);
        station->nv_changes++;
        archive_save_nv(station->archive, printer_model(station->printer), nv);
    }
    archive_nudge(station->archive);
    bell_ring(station->bell);
}

static void on_trouble(void *data, const char *message)
{
    station_notice(data, NOTICE_TROUBLE, message);
}

static void on_real_reply(void *data, const Reply *reply)
{
    Station *station = data;
    on_reply(station, reply);
    bell_ring(station->bell);
}

static void assign_what_fits(Settings *settings, const Model *model, char **assignments)
{
    for (char **next = assignments; next && *next; next++)
        settings_assign(settings, model, *next, NULL);
}

static Settings remembered_settings(const Station *station, const Model *model)
{
    Settings settings = settings_defaults(model);
    g_auto(GStrv) assignments = NULL;
    if (station->remembered)
        g_variant_lookup(station->remembered, model->id, "^as", &assignments);
    assign_what_fits(&settings, model, assignments);
    return settings;
}

Settings station_first_settings(const Station *station, const Model *model)
{
    Settings settings = remembered_settings(station, model);
    assign_what_fits(&settings, model, station->assignments);
    return settings;
}

NvMemory *station_fetch_nv(Station *station, const Model *model, GError **error)
{
    if (!station->store) {
        const NvMemory *shelved = g_hash_table_lookup(station->shelved_nv, model->id);
        return shelved ? nv_copy(shelved) : nv_new();
    }
    g_autofree char *notice = NULL;
    NvMemory *nv = nv_store_load(station->store, model, &notice, error);
    if (notice)
        station_notice(station, NOTICE_TROUBLE, notice);
    return nv;
}

static bool open_store(Station *station, const StationOptions *options, GError **error)
{
    g_autofree char *notice = NULL;
    if (options->printer.state_dir)
        station->store = nv_store_open(options->printer.state_dir, error);
    else if (options->default_state_dir)
        station->store = nv_store_open_default(&notice, error);
    else
        return true;
    if (notice)
        station_notice(station, NOTICE_NEWS, notice);
    return station->store != NULL;
}

static bool make_printer(Station *station, const StationOptions *options, GError **error)
{
    static const PrinterListener listener = {on_receipt,    on_reply, on_event,
                                             on_diagnostic, on_step,  on_input};

    g_autoptr(Model) model = printer_options_model(&options->printer, error);
    if (!model)
        return false;
    Settings settings = remembered_settings(station, model);
    if (!printer_options_apply_settings(&options->printer, model, &settings, error) ||
        !open_store(station, options, error))
        return false;

    g_autoptr(NvMemory) nv = station_fetch_nv(station, model, error);
    if (!nv)
        return false;
    station->nv_saved_at = nv_revision(nv);
    if (!printer_options_load_logos(&options->printer, model, nv, error))
        return false;
    station->printer = printer_new(model, &settings, g_steal_pointer(&nv), &listener, station);
    return true;
}

/* All in one turn of the printer's thread, so that nothing is taken unless all of it succeeds. */
static bool set_up(void *owner, void *arguments, GError **error)
{
    static const HostListener listener = {on_changed, on_trouble, on_real_reply};

    Station *station = owner;
    const StationOptions *options = arguments;
    if (!make_printer(station, options, error))
        return false;
    OutDir *out_dir = options->out_dir ? out_dir_open(options->out_dir, error) : NULL;
    if (options->out_dir && !out_dir)
        return false;
    station->archive =
        archive_new(station->history, out_dir, station->store, station_notice, station);
    station->keeps_files = out_dir || options->capture || station->store;
    station->host = host_new(station->printer, &listener, station);
    station->jobs = job_queue_new(station->host);

    /* The capture comes last: a port that is taken must not cost the user an earlier one. */
    return station_open_doors(station, options, error) &&
           (!options->capture || archive_capture_to(station->archive, options->capture, error));
}

static void finish_printing(Station *station)
{
    size_t lost = job_queue_waiting(station->jobs);
    job_queue_free(station->jobs);
    station_close_links(station);
    if (!station->keeps_files) /* so nothing would come of a long wind-down */
        return;
    printer_run_until_idle(station->printer);
    lost += printer_status(station->printer).waiting;
    printer_finish(station->printer);
    on_changed(station);

    g_autofree char *message = g_strdup_printf("stopped with %zu bytes waiting to print", lost);
    if (lost > 0)
        station_notice(station, NOTICE_NEWS, message);
}

static bool tear_down(void *owner, void *arguments, GError **error)
{
    Station *station = owner;
    if (station->host)
        finish_printing(station);
    g_clear_pointer(&station->printer, printer_free);
    g_clear_pointer(&station->host, host_free);
    return true;
}

static bool station_free(Station *station)
{
    control_free(station->control);
    loop_thread_call(station->thread, tear_down, station, NULL, NULL);
    loop_thread_free(station->thread);
    bool saved = !station->archive || archive_close(station->archive);

    g_clear_pointer(&station->store, nv_store_free);
    g_clear_pointer(&station->uncut, receipt_unref);
    g_hash_table_unref(station->shelved_nv);
    g_array_unref(station->links);
    g_clear_pointer(&station->remembered, g_variant_unref);
    g_strfreev(station->assignments);
    bell_free(station->bell);
    history_free(station->history);
    g_free(station);
    return saved;
}

Station *station_new(const StationOptions *options, GError **error)
{
    /* A reader of the capture or of standard output that goes away must not stop the printer. */
    signal(SIGPIPE, SIG_IGN);

    Station *station = g_new0(Station, 1);
    station->history = history_new();
    station->bell = bell_new();
    station->remembered = options->remembered ? g_variant_ref(options->remembered) : NULL;
    station->assignments = g_strdupv(options->printer.assignments);
    station->links = g_array_new(FALSE, FALSE, sizeof(OpenLink));
    station->shelved_nv =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)nv_free);
    station->thread = loop_thread_new("printer");
    station->control = control_new(station);
    if (!loop_thread_call(station->thread, set_up, station, (void *)options, error)) {
        station_free(station);
        return NULL;
    }
    control_serve(station->control);
    return station;
}

Station *station_start(const StationOptions *options, GError **error)
{
    Station *station = station_new(options, error);
    if (!station)
        return NULL;

    g_autoptr(Snapshot) snapshot = station_snapshot(station);
    for (unsigned i = 0; i < snapshot->links->len; i++) {
        const LinkInfo *link = &g_array_index(snapshot->links, LinkInfo, i);
        printf("%s %s\n", link->kind->name, link->address);
    }
    printf("control %s\n", station_control_path(station));
    if (station_http_address(station))
        printf("http %s\n", station_http_address(station));
    if (control_made_up_token(station->control))
        printf("token %s\n", control_made_up_token(station->control));
    printf("ready\n");
    fflush(stdout);
    return station;
}

bool station_stop(Station *station)
{
    loop_thread_await_idle(station->thread, SETTLE_LIMIT);
    return station_free(station);
}

void station_settle(Station *station)
{
    loop_thread_await_idle(station->thread, SETTLE_LIMIT);
    archive_flush(station->archive);
}

void station_on_quit_signal(GSourceFunc quit, void *data)
{
    g_unix_signal_add(SIGINT, quit, data);
    g_unix_signal_add(SIGTERM, quit, data);
    struct sigaction hang_up;
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) /* by nohup */
        g_unix_signal_add(SIGHUP, quit, data);
}

GSource *station_watch(Station *station, GSourceFunc changed, void *data)
{
    return bell_listen(station->bell, changed, data);
}

History *station_history(Station *station)
{
    return station->history;
}

const char *station_control_path(const Station *station)
{
    return control_path(station->control);
}

const char *station_http_address(const Station *station)
{
    return control_http_address(station->control);
}
