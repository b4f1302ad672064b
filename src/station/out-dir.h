/* A folder that gets a PNG for each receipt: receipt-0001.png and so on. For one thread. */
#pragma once

#include "core/device/receipt.h"

/* Past this, the oldest of the receipts that wait for another try gives way. */
#define OUT_DIR_MAX_WAITING_BYTES (64 << 20)

typedef struct OutDir OutDir;

/* Makes the folder if need be. Numbers go on from the highest that is already there. */
OutDir *out_dir_open(const char *folder, GError **error);
void out_dir_free(OutDir *dir);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OutDir, out_dir_free)

/* Writes any receipts that wait and then this one, each atomically and never over another file.
 * What cannot be written waits for another try, and the error says how many wait or are lost. */
bool out_dir_add(OutDir *dir, const Receipt *receipt, GError **error);
/* Another try, as before exit. True if none is left waiting. */
bool out_dir_flush(OutDir *dir, GError **error);
unsigned out_dir_waiting(const OutDir *dir);
