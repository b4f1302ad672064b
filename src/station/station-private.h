/* What the station's own files share. */
#pragma once

#include "station/archive.h"
#include "station/bell.h"
#include "station/control.h"
#include "station/job-queue.h"
#include "station/loop-thread.h"
#include "station/station.h"

typedef struct {
    unsigned id;
    Link *link;
} OpenLink;

struct Station {
    LoopThread *thread;
    History *history;
    Archive *archive;
    Bell *bell;
    Control *control;
    GVariant *remembered; /* these two are from the options */
    char **assignments;
    bool keeps_files;

    /* These belong to the printer's thread. */
    Printer *printer;
    Host *host;
    JobQueue *jobs;
    GArray *links; /* of OpenLink */
    unsigned last_link_id;
    NvStore *store;
    GHashTable *shelved_nv; /* with no store, the memory of the other models, by id */
    uint64_t nv_saved_at;   /* the revision of the printer's NV memory that the archive has */
    uint64_t nv_changes;
    Receipt *uncut; /* as at `uncut_revision`, or NULL */
    uint64_t uncut_revision;
};

/* From any thread. `data` is the station. */
void station_notice(void *data, NoticeKind kind, const char *message);

/* The rest are for the printer's thread. */

/* The model's defaults, and over them those of the options' settings that it has. */
Settings station_first_settings(const Station *station, const Model *model);
/* The model's NV memory as it was last left. */
NvMemory *station_fetch_nv(Station *station, const Model *model, GError **error);

/* Opens the links and the control API that the options name, or else the defaults. */
bool station_open_doors(Station *station, const StationOptions *options, GError **error);
GArray *station_describe_links(const Station *station);
/* Gives a real printer a few seconds to take what is on its way there. */
void station_close_links(Station *station);
