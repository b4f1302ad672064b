/* Receipts on their way to a file or the clipboard. It needs no station, so any thread may use it.
 */
#pragma once

#include "gui/monitor.h"

/* One more than the Formats: the bytes that the printer took. */
#define FORMAT_RAW N_FORMATS

typedef struct {
    Format format;
    GPtrArray *receipts;
    Model *model;
    GBytes *input; /* NULL if it is no longer kept */
} Parcel;

Parcel *parcel_new(PlatenMonitor *monitor, Range receipts, Format format);
void parcel_free(Parcel *parcel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Parcel, parcel_free)

/* "receipt-0007.png", "receipts.pdf" */
char *parcel_file_name(const Parcel *parcel);
GBytes *parcel_contents(const Parcel *parcel, GError **error);
/* In the format of the path's extension, if that is one of ours. */
bool parcel_save(Parcel *parcel, const char *path, GError **error);
