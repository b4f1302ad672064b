#include "station/nv-store.h"

#include "core/error.h"
#include "export/atomic-file.h"
#include "export/whole-file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#define MAX_NV_FILE_BYTES (256 << 20)
#define MAX_DEFAULT_FOLDERS 100

struct NvStore {
    char *folder;
    int lock;
    GHashTable *saved_revisions; /* from a model's id to the uint64_t that its file holds */
};

NvStore *nv_store_open(const char *folder, GError **error)
{
    g_autoptr(NvStore) store = g_new(NvStore, 1);
    store->folder = g_strdup(folder);
    store->saved_revisions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    store->lock = -1;

    /* The kernel drops the lock with the process, so it is never stale. */
    g_autofree char *path = g_build_filename(folder, "lock", NULL);
    if (g_mkdir_with_parents(folder, 0700) == 0)
        store->lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (store->lock >= 0 && flock(store->lock, LOCK_EX | LOCK_NB) == 0)
        return g_steal_pointer(&store);

    if (errno == EWOULDBLOCK)
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_AGAIN,
                    "another printer is using the state folder %s; stop it, or name another with "
                    "--state-dir",
                    folder);
    else
        fail_on_file(error, "cannot use the state folder %s", folder);
    return NULL;
}

NvStore *nv_store_open_default(char **notice, GError **error)
{
    g_autofree char *first = g_build_filename(g_get_user_state_dir(), "platen", "printer", NULL);
    for (int number = 1;; number++) {
        g_autofree char *folder =
            number == 1 ? g_strdup(first) : g_strdup_printf("%s-%d", first, number);
        g_autoptr(GError) failure = NULL;
        NvStore *store = nv_store_open(folder, &failure);
        if (g_error_matches(failure, G_FILE_ERROR, G_FILE_ERROR_AGAIN) &&
            number < MAX_DEFAULT_FOLDERS)
            continue;

        if (!store)
            g_propagate_error(error, g_steal_pointer(&failure));
        else if (number > 1)
            *notice = g_strdup_printf(N_("another printer is using %s, so this one keeps its NV "
                                         "memory in %s"),
                                      first, folder);
        return store;
    }
}

void nv_store_free(NvStore *store)
{
    if (store->lock >= 0)
        close(store->lock);
    g_hash_table_unref(store->saved_revisions);
    g_free(store->folder);
    g_free(store);
}

const char *nv_store_folder(const NvStore *store)
{
    return store->folder;
}

static char *path_for(const NvStore *store, const Model *model)
{
    /* The id of a user's own model may hold anything. */
    g_autofree char *name = g_uri_escape_string(model->id, NULL, TRUE);
    return g_strdup_printf("%s/%s.nv", store->folder, name);
}

static void mark_saved(NvStore *store, const Model *model, const NvMemory *nv)
{
    uint64_t revision = nv_revision(nv);
    g_hash_table_insert(store->saved_revisions, g_strdup(model->id),
                        g_memdup2(&revision, sizeof revision));
}

static bool set_aside(const char *path, const char *reason, char **notice, GError **error)
{
    g_autofree char *aside = g_strconcat(path, ".damaged", NULL);
    for (int number = 2; g_file_test(aside, G_FILE_TEST_EXISTS); number++) {
        g_free(aside);
        aside = g_strdup_printf("%s.damaged-%d", path, number);
    }
    if (rename(path, aside) != 0)
        return fail_on_file(error, "cannot set aside the damaged %s", path);
    *notice = g_strdup_printf(N_("%s: %s; it was set aside as %s, and NV memory starts empty"),
                              path, reason, aside);
    return true;
}

static NvMemory *read_memory(const char *path, char **notice, GError **error)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(GBytes) stored = read_whole_file(path, MAX_NV_FILE_BYTES, &failure);
    NvMemory *nv = stored ? nv_deserialize(stored, &failure) : NULL;
    if (nv)
        return nv;
    if (g_error_matches(failure, G_FILE_ERROR, G_FILE_ERROR_NOENT))
        return nv_new();
    if (g_error_matches(failure, PLATEN_ERROR, PLATEN_ERROR_DAMAGED))
        return set_aside(path, failure->message, notice, error) ? nv_new() : NULL;

    if (stored)
        g_prefix_error(&failure, "%s: ", path);
    g_propagate_error(error, g_steal_pointer(&failure));
    return NULL;
}

NvMemory *nv_store_load(NvStore *store, const Model *model, char **notice, GError **error)
{
    g_autofree char *path = path_for(store, model);
    NvMemory *nv = read_memory(path, notice, error);
    if (nv)
        mark_saved(store, model, nv);
    return nv;
}

bool nv_store_save(NvStore *store, const Model *model, const NvMemory *nv, GError **error)
{
    const uint64_t *saved = g_hash_table_lookup(store->saved_revisions, model->id);
    if (!saved)
        return refuse(error, "the NV memory of %s is not saved, since its file in %s was not read",
                      model->id, store->folder);
    if (*saved == nv_revision(nv))
        return true;

    g_autofree char *path = path_for(store, model);
    g_autoptr(GBytes) stored = nv_serialize(nv);
    if (!atomic_file_write(path, ATOMIC_REPLACE_DURABLY, stored, error))
        return false;
    mark_saved(store, model, nv);
    return true;
}
