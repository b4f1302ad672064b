/* Bytes put by until a file's header can be written: in memory while they are few, and then
 * compressed in a temporary file. They are all written, and then all read. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Spill Spill;

Spill *spill_new(void);
void spill_free(Spill *spill);

void spill_write(Spill *spill, const void *bytes, size_t size);
/* Turns from writing to reading, and reports any failure so far. */
bool spill_rewind(Spill *spill, GError **error);
/* Less than `size` only at the end. */
size_t spill_read(Spill *spill, void *bytes, size_t size);
/* Whether all that was written has been read back. */
bool spill_check_read(const Spill *spill, GError **error);
