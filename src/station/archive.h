/* The slow work of a running printer, on a thread of its own so that no reply waits for a disk:
 * compressing receipts, and writing them, the capture and NV memory. */
#pragma once

#include "station/history.h"
#include "station/nv-store.h"
#include "station/out-dir.h"

typedef struct Archive Archive;

/* Called from the archive's thread. */
typedef void (*ArchiveNotice)(void *data, NoticeKind kind, const char *message);

/* It takes over `out_dir`. That and `store` may be NULL. */
Archive *archive_new(History *history, OutDir *out_dir, NvStore *store, ArchiveNotice notice,
                     void *data);
/* Finishes its work first. False if something could not be saved. */
bool archive_close(Archive *archive);

/* Before any input. */
bool archive_capture_to(Archive *archive, const char *path, GError **error);
/* Empties the capture, for when offsets begin again. */
void archive_restart_capture(Archive *archive);

/* These wait if the archive has fallen far behind. */
void archive_add_receipt(Archive *archive, Receipt *receipt);
void archive_add_input(Archive *archive, const uint8_t *bytes, size_t length);
/* Sets it to work on the input so far, which is gathered until then. */
void archive_nudge(Archive *archive);
void archive_save_nv(Archive *archive, Model *model, const NvMemory *nv);

/* Waits for all that was added before, and tries again what has failed. False if NV memory is
 * still not saved. Until more NV memory is given, the caller may then use the store. */
bool archive_flush(Archive *archive);
