#include "station/archive.h"

#include "core/error.h"
#include "station/capture.h"

#include <unistd.h>

#define MAX_BACKLOG_BYTES ((size_t)4 << 20)

/* What is to be done, gathered while the thread is busy with the batch before. */
typedef struct {
    GPtrArray *receipts;
    GByteArray *input;
    bool restart_capture;
    Model *model;
    NvMemory *nv;
} Batch;

struct Archive {
    History *history;
    OutDir *out_dir;
    NvStore *store;
    ArchiveNotice notice;
    void *data;
    GThread *thread;
    char *capture_path;

    /* The thread's own. */
    int capture; /* open if there is a path */
    bool capture_failed;
    unsigned out_dir_failures, nv_failures; /* in a row */
    Model *unsaved_model;
    NvMemory *unsaved_nv;

    GMutex lock;
    GCond work_came, work_went;
    Batch next;
    size_t backlog;
    uint64_t asked, done; /* batches */
    bool nv_saved, closing;
};

static Batch batch_new(void)
{
    return (Batch){
        .receipts = g_ptr_array_new_with_free_func((GDestroyNotify)receipt_unref),
        .input = g_byte_array_new(),
    };
}

static void batch_clear(Batch *batch)
{
    g_ptr_array_unref(batch->receipts);
    g_byte_array_unref(batch->input);
    g_clear_pointer(&batch->model, model_unref);
    g_clear_pointer(&batch->nv, nv_free);
}

/* Trouble that lasts is told of ever more rarely, and its end is told too. */
static void tell_outcome(Archive *archive, const GError *error, unsigned *failures,
                         const char *recovered)
{
    if (error) {
        ++*failures;
        if ((*failures & (*failures - 1)) == 0)
            archive->notice(archive->data, NOTICE_TROUBLE, error->message);
    } else if (*failures > 0) {
        *failures = 0;
        archive->notice(archive->data, NOTICE_NEWS, recovered);
    }
}

/* With no receipt, it only tries again those that wait. */
static void write_receipt(Archive *archive, const Receipt *receipt)
{
    g_autoptr(GError) error = NULL;
    if (!archive->out_dir)
        return;
    if (receipt)
        out_dir_add(archive->out_dir, receipt, &error);
    else
        out_dir_flush(archive->out_dir, &error);
    tell_outcome(archive, error, &archive->out_dir_failures,
                 N_("the receipts that waited have now been written"));
}

static void keep_receipt(Archive *archive, const Receipt *receipt)
{
    write_receipt(archive, receipt);
    g_autoptr(Receipt) small = receipt_compress(receipt);
    history_replace_receipt(archive->history, receipt, small);
}

static void write_capture(Archive *archive, const Batch *batch)
{
    if (batch->restart_capture && capture_restart(archive->capture))
        archive->capture_failed = false;
    /* A capture with a gap in it would mislead, so it ends at the first failure. */
    if (archive->capture_failed)
        return;
    const char *reason = capture_write(archive->capture, batch->input->data, batch->input->len);
    if (!reason)
        return;
    archive->capture_failed = true;
    g_autofree char *message = g_strdup_printf(N_("cannot write %s: %s; the capture ends here"),
                                               archive->capture_path, reason);
    archive->notice(archive->data, NOTICE_TROUBLE, message);
}

static void forget_unsaved_nv(Archive *archive)
{
    g_clear_pointer(&archive->unsaved_model, model_unref);
    g_clear_pointer(&archive->unsaved_nv, nv_free);
}

static void write_nv(Archive *archive, Batch *batch)
{
    if (batch->nv) {
        forget_unsaved_nv(archive);
        archive->unsaved_model = g_steal_pointer(&batch->model);
        archive->unsaved_nv = g_steal_pointer(&batch->nv);
    }
    if (!archive->unsaved_nv)
        return;
    g_autoptr(GError) error = NULL;
    if (nv_store_save(archive->store, archive->unsaved_model, archive->unsaved_nv, &error))
        forget_unsaved_nv(archive);
    tell_outcome(archive, error, &archive->nv_failures, N_("NV memory has now been saved"));
}

/* Makes room as it goes, so that the printer never waits for more than one receipt. */
static void relieve(Archive *archive, size_t size)
{
    g_mutex_lock(&archive->lock);
    archive->backlog -= size;
    g_cond_broadcast(&archive->work_went);
    g_mutex_unlock(&archive->lock);
}

static void do_batch(Archive *archive, Batch *batch)
{
    write_capture(archive, batch);
    relieve(archive, batch->input->len);
    write_nv(archive, batch);
    if (batch->receipts->len == 0)
        write_receipt(archive, NULL);
    while (batch->receipts->len > 0) {
        g_autoptr(Receipt) receipt = g_ptr_array_steal_index(batch->receipts, 0);
        keep_receipt(archive, receipt);
        relieve(archive, receipt_footprint(receipt));
    }
}

static void *run(void *data)
{
    Archive *archive = data;
    g_mutex_lock(&archive->lock);
    for (bool last = false; !last;) {
        while (archive->done == archive->asked)
            g_cond_wait(&archive->work_came, &archive->lock);
        Batch batch = archive->next;
        archive->next = batch_new();
        uint64_t asked = archive->asked;
        last = archive->closing;
        g_mutex_unlock(&archive->lock);

        if (last) /* so that what is still wrong is said */
            archive->out_dir_failures = archive->nv_failures = 0;
        do_batch(archive, &batch);
        batch_clear(&batch);

        g_mutex_lock(&archive->lock);
        archive->done = asked;
        archive->nv_saved = !archive->unsaved_nv;
        g_cond_broadcast(&archive->work_went);
    }
    g_mutex_unlock(&archive->lock);
    return NULL;
}

Archive *archive_new(History *history, OutDir *out_dir, NvStore *store, ArchiveNotice notice,
                     void *data)
{
    Archive *archive = g_new0(Archive, 1);
    archive->history = history;
    archive->out_dir = out_dir;
    archive->store = store;
    archive->notice = notice;
    archive->data = data;
    archive->next = batch_new();
    g_mutex_init(&archive->lock);
    g_cond_init(&archive->work_came);
    g_cond_init(&archive->work_went);
    archive->thread = g_thread_new("archive", run, archive);
    return archive;
}

/* This and the next are called with the lock held. */
static void ask(Archive *archive)
{
    archive->asked++;
    g_cond_signal(&archive->work_came);
}

static void reserve(Archive *archive, size_t size)
{
    while (archive->backlog > MAX_BACKLOG_BYTES) {
        ask(archive);
        g_cond_wait(&archive->work_went, &archive->lock);
    }
    archive->backlog += size;
}

bool archive_close(Archive *archive)
{
    g_mutex_lock(&archive->lock);
    archive->closing = true;
    ask(archive);
    g_mutex_unlock(&archive->lock);
    g_thread_join(archive->thread);

    bool saved = !archive->capture_failed && !archive->out_dir_failures && !archive->nv_failures;
    forget_unsaved_nv(archive);
    batch_clear(&archive->next);
    if (archive->capture_path)
        close(archive->capture);
    g_clear_pointer(&archive->out_dir, out_dir_free);
    g_free(archive->capture_path);
    g_cond_clear(&archive->work_went);
    g_cond_clear(&archive->work_came);
    g_mutex_clear(&archive->lock);
    g_free(archive);
    return saved;
}

bool archive_capture_to(Archive *archive, const char *path, GError **error)
{
    archive->capture = capture_open(path, error);
    if (archive->capture < 0)
        return false;
    archive->capture_path = g_strdup(path);
    return true;
}

void archive_restart_capture(Archive *archive)
{
    if (!archive->capture_path)
        return;
    g_mutex_lock(&archive->lock);
    archive->backlog -= archive->next.input->len;
    g_byte_array_set_size(archive->next.input, 0);
    archive->next.restart_capture = true;
    ask(archive);
    g_mutex_unlock(&archive->lock);
}

void archive_add_receipt(Archive *archive, Receipt *receipt)
{
    size_t size = receipt_footprint(receipt);
    g_mutex_lock(&archive->lock);
    reserve(archive, size);
    g_ptr_array_add(archive->next.receipts, receipt_ref(receipt));
    ask(archive);
    g_mutex_unlock(&archive->lock);
}

void archive_add_input(Archive *archive, const uint8_t *bytes, size_t length)
{
    if (!archive->capture_path)
        return;
    g_mutex_lock(&archive->lock);
    reserve(archive, length);
    g_byte_array_append(archive->next.input, bytes, length);
    g_mutex_unlock(&archive->lock);
}

void archive_nudge(Archive *archive)
{
    g_mutex_lock(&archive->lock);
    if (archive->next.input->len > 0)
        ask(archive);
    g_mutex_unlock(&archive->lock);
}

void archive_save_nv(Archive *archive, Model *model, const NvMemory *nv)
{
    if (!archive->store)
        return;
    NvMemory *copy = nv_copy(nv);
    g_mutex_lock(&archive->lock);
    g_clear_pointer(&archive->next.model, model_unref);
    g_clear_pointer(&archive->next.nv, nv_free);
    archive->next.model = model_ref(model);
    archive->next.nv = copy;
    ask(archive);
    g_mutex_unlock(&archive->lock);
}

bool archive_flush(Archive *archive)
{
    g_mutex_lock(&archive->lock);
    ask(archive);
    for (uint64_t asked = archive->asked; archive->done < asked;)
        g_cond_wait(&archive->work_went, &archive->lock);
    bool nv_saved = archive->nv_saved;
    g_mutex_unlock(&archive->lock);
    return nv_saved;
}
