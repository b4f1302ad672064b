/* A running printer, with its links, storage and control API, on threads of its own.
 *
 * Any thread may call it. A call waits for the printer's thread, which works in short slices, and
 * the printer never waits for a caller. */
#pragma once

#include "links/link.h"
#include "station/history.h"
#include "station/station-options.h"

typedef struct Station Station;

/* Opens all that the options name. Notices go to standard error as well as to the history. */
Station *station_new(const StationOptions *options, GError **error);
/* The same, and prints a line for each link and for the control API, and then "ready". */
Station *station_start(const StationOptions *options, GError **error);
/* Saves the uncut paper and NV memory, removes the links and frees it. False if something could
 * not be saved, which a notice has said. */
bool station_stop(Station *station);

/* Calls `quit` from the default main context on SIGINT, SIGTERM or SIGHUP. Call it before
 * station_start(), so that no signal after "ready" is missed. */
void station_on_quit_signal(GSourceFunc quit, void *data);

/* Calls `changed` from the thread-default main context, once for all the changes since its last
 * call, at low priority and never on a timer. Destroy and unref the source to stop. */
GSource *station_watch(Station *station, GSourceFunc changed, void *data);

/* Looking. */

typedef struct {
    unsigned id;
    const LinkKind *kind;
    char *argument, *address, *command, *state; /* see Link */
    LinkHealth health;
} LinkInfo;

/* The station at one moment. */
typedef struct {
    Model *model;
    Settings settings; /* as printer_settings() */
    PrinterStatus status;
    Receipt *uncut;        /* the paper that follows `history.receipts`; it may be blank */
    HistoryExtent history; /* other threads may already see more */
    GArray *links;         /* of LinkInfo */
    uint64_t nv_revision;  /* changes whenever station_copy_nv() would */
} Snapshot;

Snapshot *station_snapshot(Station *station);
void snapshot_free(Snapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Snapshot, snapshot_free)

History *station_history(Station *station);
NvMemory *station_copy_nv(Station *station);
/* Where the control API is; NULL if it is not there. */
const char *station_control_path(const Station *station);
const char *station_http_address(const Station *station);

/* Waits until all that clients have sent has been printed and stored, as far as the printer can
 * without time passing, or for a second at most. Too slow for a window's main thread. */
void station_settle(Station *station);

/* Acting. Each returns once the printer has acted; see printer.h for what they take. */

/* All of them, or none. */
bool station_set(Station *station, const char *const *assignments, GError **error);
bool station_do(Station *station, Action action, GError **error);
bool station_swipe(Station *station, const char *const tracks[N_CARD_TRACKS], GError **error);
bool station_arm(Station *station, const char *fault, Trigger trigger, double amount,
                 GError **error);
void station_disarm(Station *station);
/* As just started, but for NV memory, the model and the links. */
void station_reset(Station *station);
/* It gets its defaults, and those of the options' settings that it has. */
bool station_change_model(Station *station, const char *id_or_path, GError **error);
/* See nv_load_logo(). */
bool station_load_logo(Station *station, const char *name, const Bitmap *picture, GError **error);
void station_remove_nv(Station *station, NvArea area, unsigned key);

/* Queues a job as if from a connection called `name`. `note`, which may be NULL, becomes a
 * DIAG_INPUT_FORMAT. It fails if the power is off, or too many jobs wait already. */
bool station_print(Station *station, const char *name, GBytes *job, const char *note,
                   GError **error);
/* The largest job to read into memory for it. */
#define STATION_MAX_JOB_BYTES ((size_t)128 << 20)

/* Returns the link's id, or 0. */
unsigned station_open_link(Station *station, const char *kind, const char *argument,
                           GError **error);
void station_close_link(Station *station, unsigned id);
