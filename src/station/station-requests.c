/* What other threads ask of the printer. Each is a task for its thread, and a function that waits
 * for that task. */
#include "station/station-private.h"

#include "core/error.h"

/* Looking. */

static bool take_snapshot(void *owner, void *arguments, GError **error)
{
    Station *station = owner;
    Snapshot *snapshot = arguments;
    snapshot->model = model_ref(printer_model(station->printer));
    snapshot->settings = *printer_settings(station->printer);
    snapshot->status = printer_status(station->printer);
    snapshot->status.waiting += job_queue_waiting(station->jobs);
    snapshot->history = history_extent(station->history);
    snapshot->links = station_describe_links(station);
    snapshot->nv_revision = station->nv_changes;

    if (!station->uncut || station->uncut_revision != snapshot->status.paper_revision) {
        g_clear_pointer(&station->uncut, receipt_unref);
        station->uncut = printer_uncut_paper(station->printer);
        station->uncut_revision = snapshot->status.paper_revision;
    }
    snapshot->uncut = receipt_ref(station->uncut);
    return true;
}

Snapshot *station_snapshot(Station *station)
{
    Snapshot *snapshot = g_new0(Snapshot, 1);
    loop_thread_call(station->thread, take_snapshot, station, snapshot, NULL);
    return snapshot;
}

void snapshot_free(Snapshot *snapshot)
{
    model_unref(snapshot->model);
    receipt_unref(snapshot->uncut);
    g_array_unref(snapshot->links);
    g_free(snapshot);
}

static bool copy_nv(void *owner, void *copy, GError **error)
{
    Station *station = owner;
    *(NvMemory **)copy = nv_copy(printer_nv(station->printer));
    return true;
}

NvMemory *station_copy_nv(Station *station)
{
    NvMemory *copy = NULL;
    loop_thread_call(station->thread, copy_nv, station, &copy, NULL);
    return copy;
}

/* Acting. */

typedef bool (*Deed)(Station *station, const void *arguments, GError **error);

typedef struct {
    Deed deed;
    const void *arguments;
} Act;

static bool act_and_run(void *owner, void *arguments, GError **error)
{
    Station *station = owner;
    const Act *act = arguments;
    bool done = act->deed(station, act->arguments, error);
    host_run(station->host);
    return done;
}

static bool act(Station *station, Deed deed, const void *arguments, GError **error)
{
    return loop_thread_call(station->thread, act_and_run, station, &(Act){deed, arguments}, error);
}

static bool set(Station *station, const void *arguments, GError **error)
{
    Settings trial = *printer_settings(station->printer);
    for (const char *const *next = arguments; *next; next++) {
        if (!settings_assign(&trial, printer_model(station->printer), *next, error))
            return false;
    }
    for (const char *const *next = arguments; *next; next++) {
        if (!printer_set(station->printer, *next, error))
            return false;
    }
    return true;
}

bool station_set(Station *station, const char *const *assignments, GError **error)
{
    return act(station, set, assignments, error);
}

static bool do_action(Station *station, const void *action, GError **error)
{
    return printer_do(station->printer, *(const Action *)action, error);
}

bool station_do(Station *station, Action action, GError **error)
{
    return act(station, do_action, &action, error);
}

static bool swipe(Station *station, const void *tracks, GError **error)
{
    return printer_swipe(station->printer, tracks, error);
}

bool station_swipe(Station *station, const char *const tracks[N_CARD_TRACKS], GError **error)
{
    return act(station, swipe, tracks, error);
}

typedef struct {
    const char *fault;
    Trigger trigger;
    double amount;
} Arming;

static bool arm(Station *station, const void *arguments, GError **error)
{
    const Arming *arming = arguments;
    return printer_arm(station->printer, arming->fault, arming->trigger, arming->amount, error);
}

bool station_arm(Station *station, const char *fault, Trigger trigger, double amount,
                 GError **error)
{
    return act(station, arm, &(Arming){fault, trigger, amount}, error);
}

static bool disarm(Station *station, const void *nothing, GError **error)
{
    printer_disarm(station->printer);
    return true;
}

void station_disarm(Station *station)
{
    act(station, disarm, NULL, NULL);
}

static bool reset(Station *station, const void *nothing, GError **error)
{
    Settings settings = station_first_settings(station, printer_model(station->printer));
    job_queue_empty(station->jobs);
    link_reset_all(station->host);
    printer_reset(station->printer, &settings);
    history_reset(station->history);
    archive_restart_capture(station->archive);
    g_clear_pointer(&station->uncut, receipt_unref);
    return true;
}

void station_reset(Station *station)
{
    act(station, reset, NULL, NULL);
}

static bool put_nv_away(Station *station, GError **error)
{
    if (!station->store)
        g_hash_table_insert(station->shelved_nv, g_strdup(printer_model(station->printer)->id),
                            nv_copy(printer_nv(station->printer)));
    else if (!archive_flush(station->archive))
        return refuse(error, "this model's NV memory cannot be saved in %s; mend that first",
                      nv_store_folder(station->store));
    return true;
}

static bool change_model(Station *station, const void *arguments, GError **error)
{
    Model *model = (Model *)arguments;
    NvMemory *nv = put_nv_away(station, error) ? station_fetch_nv(station, model, error) : NULL;
    if (!nv)
        return false;
    station->nv_saved_at = nv_revision(nv);
    station->nv_changes++;
    Settings settings = station_first_settings(station, model);
    printer_change_model(station->printer, model, &settings, nv);
    g_clear_pointer(&station->uncut, receipt_unref);
    return true;
}

bool station_change_model(Station *station, const char *id_or_path, GError **error)
{
    g_autoptr(Model) model = model_open(id_or_path, error);
    return model && act(station, change_model, model, error);
}

typedef struct {
    const char *name;
    const Bitmap *picture;
} Logo;

static bool load_logo(Station *station, const void *arguments, GError **error)
{
    const Logo *logo = arguments;
    return nv_load_logo(printer_nv(station->printer), printer_model(station->printer), logo->name,
                        logo->picture, error);
}

bool station_load_logo(Station *station, const char *name, const Bitmap *picture, GError **error)
{
    return act(station, load_logo, &(Logo){name, picture}, error);
}

typedef struct {
    NvArea area;
    unsigned key;
} NvEntry;

static bool remove_nv(Station *station, const void *arguments, GError **error)
{
    const NvEntry *entry = arguments;
    nv_remove(printer_nv(station->printer), entry->area, entry->key);
    return true;
}

void station_remove_nv(Station *station, NvArea area, unsigned key)
{
    act(station, remove_nv, &(NvEntry){area, key}, NULL);
}

typedef struct {
    const char *name;
    GBytes *bytes;
    const char *note;
} Printing;

static bool print(Station *station, const void *arguments, GError **error)
{
    const Printing *job = arguments;
    PrinterStatus status = printer_status(station->printer);
    Diagnostic note = {
        .offset = status.offset + status.waiting + job_queue_waiting(station->jobs),
        .code = DIAG_INPUT_FORMAT,
        .message = job->note,
    };
    if (!job_queue_add(station->jobs, job->name, job->bytes, error))
        return false;
    if (job->note)
        history_add_diagnostic(station->history, &note);
    return true;
}

bool station_print(Station *station, const char *name, GBytes *job, const char *note,
                   GError **error)
{
    return act(station, print, &(Printing){name, job, note}, error);
}
