#include "core/device/spool.h"

#include <string.h>

#define SMALL_SPOOL (256 * 1024)

void spool_init(Spool *spool)
{
    *spool = (Spool){.bytes = g_byte_array_new()};
}

void spool_clear(Spool *spool)
{
    g_clear_pointer(&spool->bytes, g_byte_array_unref);
}

void spool_append(Spool *spool, const uint8_t *bytes, size_t length)
{
    g_byte_array_append(spool->bytes, bytes, length);
}

Match spool_find_realtime(const Spool *spool, const CommandTable *table, int64_t *cursor,
                          int64_t limit, RealtimeCall *found)
{
    for (int64_t place = *cursor; place < limit; place++) {
        const uint8_t *bytes = spool_at(spool, place);
        if (!table->starts_realtime[*bytes])
            continue;
        Match match = command_table_match_realtime(table, bytes, spool_end(spool) - place, found);
        if (match != MATCH_NONE) {
            *cursor = place;
            return match;
        }
    }
    *cursor = MAX(*cursor, limit);
    return MATCH_NONE;
}

void spool_discard_to(Spool *spool, int64_t place)
{
    spool->taken = MAX(spool->taken, place);
    spool->arrived = MAX(spool->arrived, place);
    spool->in_step = MAX(spool->in_step, place);
    spool->ahead = MAX(spool->ahead, place);
}

size_t spool_lose_after(Spool *spool, size_t kept)
{
    int64_t gap = MAX(spool->taken + (int64_t)kept, spool->safe);
    int64_t end = MIN(spool->arrived, spool->ahead);
    if (end <= gap)
        return 0;

    /* The few bytes before the gap move up, rather than the many after it down. */
    size_t lost = end - gap;
    int64_t first = MIN(spool->taken, spool->in_step);
    uint8_t *bytes = spool->bytes->data + (first - spool->start);
    memmove(bytes + lost, bytes, gap - first);
    spool->taken += lost;
    spool->safe += lost;
    spool->in_step = first + lost;
    return lost;
}

void spool_compact(Spool *spool)
{
    size_t done = MIN(spool->taken, spool->in_step) - spool->start;
    size_t left = spool->bytes->len - done;
    if (done == 0 || done < left)
        return;

    if (spool->bytes->len > SMALL_SPOOL) {
        g_autoptr(GByteArray) old = spool->bytes;
        spool->bytes = g_byte_array_append(g_byte_array_new(), old->data + done, left);
    } else {
        g_byte_array_remove_range(spool->bytes, 0, done);
    }
    spool->start += done;
}
