/* A long run of records of one size, of which the oldest give way a block at a time.
 * It has no lock, but an excerpt can be read while the tape is being added to. */
#pragma once

#include "station/history.h"

typedef struct Tape Tape;

/* The strings of its records may take `max_string_bytes` more. */
Tape *tape_new(size_t record_size, size_t max_records, size_t max_string_bytes);
void tape_free(Tape *tape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tape, tape_free)

void tape_append(Tape *tape, const void *records, size_t count);
/* A copy that lasts as long as the next record to be appended. */
const char *tape_keep_string(Tape *tape, const char *string);

Range tape_range(const Tape *tape);
const void *tape_at(const Tape *tape, int64_t index);
void tape_copy_out(const Tape *tape, void *records);
/* As much of `range` as is kept, sharing its blocks. Only for reading. */
Tape *tape_excerpt(const Tape *tape, Range range);

/* The part of `range` that is in `kept`. */
Range range_clip(Range range, Range kept);
