#include "cli/png-queue.h"

#include "station/out-dir.h"

#define MAX_QUEUED_BYTES (2 << 20)

struct PngQueue {
    OutDir *dir;
    GThreadPool *writer;

    GMutex lock; /* of the rest */
    GCond shrunk;
    size_t queued;
    GError *failure;
};

static void write_receipt(void *task, void *data)
{
    g_autoptr(Receipt) receipt = task;
    PngQueue *queue = data;
    g_autoptr(GError) error = NULL;
    out_dir_add(queue->dir, receipt, &error);

    g_mutex_lock(&queue->lock);
    if (!queue->failure)
        queue->failure = g_steal_pointer(&error);
    queue->queued -= receipt_footprint(receipt);
    g_cond_signal(&queue->shrunk);
    g_mutex_unlock(&queue->lock);
}

PngQueue *png_queue_open(const char *folder, GError **error)
{
    OutDir *dir = out_dir_open(folder, error);
    if (!dir)
        return NULL;

    PngQueue *queue = g_new0(PngQueue, 1);
    queue->dir = dir;
    g_mutex_init(&queue->lock);
    g_cond_init(&queue->shrunk);
    queue->writer = g_thread_pool_new(write_receipt, queue, 1, TRUE, NULL);
    return queue;
}

void png_queue_free(PngQueue *queue)
{
    g_thread_pool_free(queue->writer, FALSE, TRUE);
    g_clear_error(&queue->failure);
    g_cond_clear(&queue->shrunk);
    g_mutex_clear(&queue->lock);
    out_dir_free(queue->dir);
    g_free(queue);
}

static bool wait_until_at_most(PngQueue *queue, size_t bytes, GError **error)
{
    g_mutex_lock(&queue->lock);
    while (queue->queued > bytes)
        g_cond_wait(&queue->shrunk, &queue->lock);
    bool sound = !queue->failure;
    if (!sound)
        g_propagate_error(error, g_error_copy(queue->failure));
    g_mutex_unlock(&queue->lock);
    return sound;
}

bool png_queue_add(PngQueue *queue, Receipt *receipt, GError **error)
{
    g_mutex_lock(&queue->lock);
    queue->queued += receipt_footprint(receipt);
    g_mutex_unlock(&queue->lock);
    g_thread_pool_push(queue->writer, receipt_ref(receipt), NULL);
    return wait_until_at_most(queue, MAX_QUEUED_BYTES, error);
}

bool png_queue_drain(PngQueue *queue, GError **error)
{
    return wait_until_at_most(queue, 0, error);
}
