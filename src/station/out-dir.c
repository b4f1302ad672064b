#include "station/out-dir.h"

#include "export/atomic-file.h"
#include "export/export.h"

#include <dirent.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#define PREFIX "receipt-"
#define SUFFIX ".png"

struct OutDir {
    char *folder;
    uint64_t last_number;
    GQueue waiting; /* of GBytes, each a PNG */
    size_t waiting_size;
    uint64_t lost;
};

/* 0 if it is not one of ours. */
static uint64_t number_in(const char *name)
{
    if (!g_str_has_prefix(name, PREFIX))
        return 0;
    char *end;
    uint64_t number = g_ascii_strtoull(name + strlen(PREFIX), &end, 10);
    return g_str_equal(end, SUFFIX) && number < INT64_MAX ? number : 0;
}

OutDir *out_dir_open(const char *folder, GError **error)
{
    bool usable = g_mkdir_with_parents(folder, 0777) == 0 && access(folder, W_OK | X_OK) == 0;
    DIR *listing = usable ? opendir(folder) : NULL;
    if (!listing) {
        fail_on_file(error, "cannot write to the folder %s", folder);
        return NULL;
    }

    OutDir *dir = g_new0(OutDir, 1);
    dir->folder = g_strdup(folder);
    for (const struct dirent *entry; (entry = readdir(listing));)
        dir->last_number = MAX(dir->last_number, number_in(entry->d_name));
    closedir(listing);
    return dir;
}

static void drop_oldest(OutDir *dir)
{
    g_autoptr(GBytes) png = g_queue_pop_head(&dir->waiting);
    dir->waiting_size -= g_bytes_get_size(png);
}

void out_dir_free(OutDir *dir)
{
    while (dir->waiting.length > 0)
        drop_oldest(dir);
    g_free(dir->folder);
    g_free(dir);
}

static bool write_png(OutDir *dir, GBytes *png, GError **error)
{
    for (bool remade_folder = false;;) {
        g_autofree char *path =
            g_strdup_printf("%s/" PREFIX "%04" PRIu64 SUFFIX, dir->folder, dir->last_number + 1);
        g_autoptr(GError) failure = NULL;
        if (atomic_file_write(path, ATOMIC_CREATE, png, &failure)) {
            dir->last_number++;
            return true;
        }

        if (failure->code == G_FILE_ERROR_EXIST) {
            dir->last_number++; /* another printer shares the folder */
        } else if (failure->code == G_FILE_ERROR_NOENT && !remade_folder) {
            g_mkdir_with_parents(dir->folder, 0777); /* it was removed between two tests */
            remade_folder = true;
        } else {
            g_propagate_error(error, g_steal_pointer(&failure));
            return false;
        }
    }
}

bool out_dir_flush(OutDir *dir, GError **error)
{
    g_autoptr(GError) failure = NULL;
    while (dir->waiting.length > 0 && write_png(dir, g_queue_peek_head(&dir->waiting), &failure))
        drop_oldest(dir);
    if (!failure) {
        dir->lost = 0;
        return true;
    }

    for (; dir->waiting_size > OUT_DIR_MAX_WAITING_BYTES && dir->waiting.length > 1; dir->lost++)
        drop_oldest(dir);
    g_autoptr(GString) backlog = g_string_new(NULL);
    g_string_printf(backlog,
                    dir->waiting.length == 1 ? N_("%u receipt not saved yet")
                                             : N_("%u receipts not saved yet"),
                    dir->waiting.length);
    if (dir->lost > 0) {
        g_string_append(backlog, ", ");
        g_string_append_printf(backlog, N_("%llu more given up"), (unsigned long long)dir->lost);
    }
    g_set_error(error, failure->domain, failure->code, "%s (%s)", failure->message, backlog->str);
    return false;
}

bool out_dir_add(OutDir *dir, const Receipt *receipt, GError **error)
{
    Receipt *const receipts[] = {(Receipt *)receipt};
    GBytes *png = export_to_bytes(&(Document){receipts, 1}, FORMAT_PNG, error);
    if (!png)
        return false;
    g_queue_push_tail(&dir->waiting, png);
    dir->waiting_size += g_bytes_get_size(png);
    return out_dir_flush(dir, error);
}

unsigned out_dir_waiting(const OutDir *dir)
{
    return dir->waiting.length;
}
