/* Writes to an --out-dir on a thread of its own. Compressing a receipt takes longer than printing
 * it, so the two overlap. */
#pragma once

#include "core/device/receipt.h"

typedef struct PngQueue PngQueue;

PngQueue *png_queue_open(const char *folder, GError **error);
void png_queue_free(PngQueue *queue);

/* It waits while much is queued, and fails if an earlier receipt could not be written. */
bool png_queue_add(PngQueue *queue, Receipt *receipt, GError **error);
/* Waits until all are written. */
bool png_queue_drain(PngQueue *queue, GError **error);
