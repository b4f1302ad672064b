#include "export/spill.h"

#include "export/atomic-file.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#define SPILL_MEMORY_BYTES (4 << 20)

struct Spill {
    GByteArray *memory; /* NULL once there is a file */
    int fd;
    gzFile file;
    uint64_t written, read;
    int failure; /* an errno */
};

Spill *spill_new(void)
{
    Spill *spill = g_new0(Spill, 1);
    spill->memory = g_byte_array_new();
    spill->fd = -1;
    return spill;
}

void spill_free(Spill *spill)
{
    g_clear_pointer(&spill->memory, g_byte_array_unref);
    g_clear_pointer(&spill->file, gzclose);
    if (spill->fd >= 0)
        close(spill->fd);
    g_free(spill);
}

static void note_failure(Spill *spill, bool failed)
{
    if (failed && !spill->failure)
        spill->failure = errno ? errno : EIO;
}

static bool report_failure(int failure, GError **error)
{
    errno = failure;
    return fail_on_file(error, "cannot keep a temporary file in %s", g_get_tmp_dir());
}

static void write_to_file(Spill *spill, const void *bytes, size_t size)
{
    if (!spill->failure)
        note_failure(spill, gzfwrite(bytes, 1, size, spill->file) != size);
}

static void move_to_file(Spill *spill)
{
    g_autoptr(GByteArray) memory = g_steal_pointer(&spill->memory);
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "platen-XXXXXX", NULL);
    spill->fd = g_mkstemp(path);
    if (spill->fd >= 0) {
        unlink(path);
        spill->file = gzdopen(dup(spill->fd), "wb1");
    }
    note_failure(spill, !spill->file);
    write_to_file(spill, memory->data, memory->len);
}

void spill_write(Spill *spill, const void *bytes, size_t size)
{
    spill->written += size;
    if (spill->memory && spill->written > SPILL_MEMORY_BYTES)
        move_to_file(spill);
    if (spill->memory)
        g_byte_array_append(spill->memory, bytes, size);
    else
        write_to_file(spill, bytes, size);
}

bool spill_rewind(Spill *spill, GError **error)
{
    if (spill->file) {
        note_failure(spill, gzclose(spill->file) != Z_OK);
        note_failure(spill, lseek(spill->fd, 0, SEEK_SET) != 0);
        spill->file = gzdopen(dup(spill->fd), "rb");
        note_failure(spill, !spill->file);
    }
    return !spill->failure || report_failure(spill->failure, error);
}

size_t spill_read(Spill *spill, void *bytes, size_t size)
{
    size = MIN(size, spill->written - spill->read);
    if (spill->file)
        size = gzfread(bytes, 1, size, spill->file);
    else if (size > 0)
        memcpy(bytes, spill->memory->data + spill->read, size);
    spill->read += size;
    return size;
}

bool spill_check_read(const Spill *spill, GError **error)
{
    return spill->read == spill->written || report_failure(EIO, error);
}
