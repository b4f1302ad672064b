#include "station/tape.h"

#define BLOCK_BYTES 65536

typedef struct {
    GStringChunk *strings;
    size_t string_bytes;
    _Alignas(int64_t) uint8_t records[BLOCK_BYTES];
} Block;

struct Tape {
    size_t record_size, max_records, max_string_bytes;
    int64_t per_block;
    GPtrArray *blocks; /* the first holds range.first */
    Range range;
    size_t string_bytes;
};

Range range_clip(Range range, Range kept)
{
    int64_t first = CLAMP(range.first, kept.first, kept.end);
    return (Range){first, CLAMP(range.end, first, kept.end)};
}

static void block_clear(void *data)
{
    Block *block = data;
    g_clear_pointer(&block->strings, g_string_chunk_free);
}

static void block_unref(void *block)
{
    g_atomic_rc_box_release_full(block, block_clear);
}

Tape *tape_new(size_t record_size, size_t max_records, size_t max_string_bytes)
{
    Tape *tape = g_new0(Tape, 1);
    tape->record_size = record_size;
    tape->max_records = max_records;
    tape->max_string_bytes = max_string_bytes;
    tape->per_block = BLOCK_BYTES / record_size;
    tape->blocks = g_ptr_array_new_with_free_func(block_unref);
    return tape;
}

void tape_free(Tape *tape)
{
    g_ptr_array_unref(tape->blocks);
    g_free(tape);
}

static unsigned block_index(const Tape *tape, int64_t index)
{
    return index / tape->per_block - tape->range.first / tape->per_block;
}

static uint8_t *record_at(const Tape *tape, int64_t index)
{
    Block *block = tape->blocks->pdata[block_index(tape, index)];
    return block->records + (index % tape->per_block) * tape->record_size;
}

static bool is_overfull(const Tape *tape)
{
    return tape->range.end - tape->range.first >= (int64_t)tape->max_records + tape->per_block ||
           tape->string_bytes > tape->max_string_bytes;
}

/* The block for the next record. */
static Block *open_block(Tape *tape)
{
    if (block_index(tape, tape->range.end) == tape->blocks->len) {
        while (is_overfull(tape)) {
            tape->string_bytes -= ((Block *)tape->blocks->pdata[0])->string_bytes;
            tape->range.first += tape->per_block;
            g_ptr_array_remove_index(tape->blocks, 0);
        }
        g_ptr_array_add(tape->blocks, g_atomic_rc_box_new0(Block));
    }
    return tape->blocks->pdata[tape->blocks->len - 1];
}

/* How many of the records from `index` to `end` are in one block. */
static int64_t run_from(const Tape *tape, int64_t index, int64_t end)
{
    return MIN(end - index, tape->per_block - index % tape->per_block);
}

void tape_append(Tape *tape, const void *records, size_t count)
{
    const uint8_t *next = records;
    for (int64_t end = tape->range.end + count; tape->range.end < end;) {
        int64_t run = run_from(tape, tape->range.end, end);
        open_block(tape);
        memcpy(record_at(tape, tape->range.end), next, run * tape->record_size);
        next += run * tape->record_size;
        tape->range.end += run;
    }
}

const char *tape_keep_string(Tape *tape, const char *string)
{
    Block *block = open_block(tape);
    size_t length = strlen(string);
    if (!block->strings)
        block->strings = g_string_chunk_new(4096);
    block->string_bytes += length + 1;
    tape->string_bytes += length + 1;
    return g_string_chunk_insert_len(block->strings, string, length);
}

Range tape_range(const Tape *tape)
{
    return tape->range;
}

const void *tape_at(const Tape *tape, int64_t index)
{
    return record_at(tape, index);
}

void tape_copy_out(const Tape *tape, void *records)
{
    uint8_t *next = records;
    for (int64_t index = tape->range.first; index < tape->range.end;) {
        int64_t run = run_from(tape, index, tape->range.end);
        memcpy(next, record_at(tape, index), run * tape->record_size);
        next += run * tape->record_size;
        index += run;
    }
}

Tape *tape_excerpt(const Tape *tape, Range range)
{
    Tape *excerpt = tape_new(tape->record_size, 0, 0);
    excerpt->range = range = range_clip(range, tape->range);
    for (int64_t index = range.first; index < range.end; index += run_from(tape, index, range.end))
        g_ptr_array_add(excerpt->blocks,
                        g_atomic_rc_box_acquire(tape->blocks->pdata[block_index(tape, index)]));
    return excerpt;
}
