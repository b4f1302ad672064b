/* Comparing ranges of indices or offsets. */
#pragma once

#include "station/history.h"

static inline bool range_is_empty(Range range)
{
    return range.end <= range.first;
}

static inline bool range_has(Range range, int64_t index)
{
    return index >= range.first && index < range.end;
}

static inline bool range_equal(Range a, Range b)
{
    return a.first == b.first && a.end == b.end;
}

static inline bool range_overlaps(Range a, Range b)
{
    return a.first < b.end && b.first < a.end;
}
