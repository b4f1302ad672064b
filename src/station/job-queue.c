#include "station/job-queue.h"

#include "core/error.h"

#define MAX_WAITING_BYTES ((size_t)256 << 20)
#define MAX_WAITING_JOBS 10000
/* For each run of the printer, so that others are answered meanwhile. */
#define HELPING 32768

typedef struct {
    char *name;
    GBytes *bytes;
    size_t given;
    Channel *channel; /* once its turn has come */
} Job;

struct JobQueue {
    Host *host;
    GQueue jobs;
    size_t waiting;
};

static void drop_first(void *data)
{
    JobQueue *queue = data;
    Job *job = g_queue_pop_head(&queue->jobs);
    queue->waiting -= g_bytes_get_size(job->bytes) - job->given;
    g_clear_pointer(&job->channel, channel_abandon);
    g_bytes_unref(job->bytes);
    g_free(job->name);
    g_free(job);
}

static void feed(void *data, const HostState *now, const HostState *before)
{
    static const PortHandlers handlers = {.hang_up = drop_first};

    JobQueue *queue = data;
    Job *job = g_queue_peek_head(&queue->jobs);
    if (!job)
        return;
    if (!job->channel)
        job->channel = channel_open(queue->host, job->name, PORT_STREAM, &handlers, queue);

    size_t size;
    const uint8_t *bytes = g_bytes_get_data(job->bytes, &size);
    size_t room = channel_room(job->channel);
    size_t length = MIN(size - job->given, MIN(room, HELPING));
    if (length > 0)
        channel_receive(job->channel, bytes + job->given, length);
    job->given += length;
    queue->waiting -= length;
    if (job->given == size)
        drop_first(queue);
}

JobQueue *job_queue_new(Host *host)
{
    JobQueue *queue = g_new0(JobQueue, 1);
    queue->host = host;
    host_watch(host, feed, queue);
    return queue;
}

void job_queue_free(JobQueue *queue)
{
    job_queue_empty(queue);
    host_unwatch(queue->host, queue);
    g_free(queue);
}

bool job_queue_add(JobQueue *queue, const char *name, GBytes *bytes, GError **error)
{
    if (!(host_state(queue->host)->conditions & CONDITION_POWERED))
        return refuse(error, "the printer is switched off; switch it on and print again");
    if (queue->waiting + g_bytes_get_size(bytes) > MAX_WAITING_BYTES ||
        queue->jobs.length + host_count_channels(queue->host) >= MAX_WAITING_JOBS)
        return refuse(error, "too many jobs are waiting; let them print, or reset the printer");

    Job *job = g_new0(Job, 1);
    job->name = g_strdup(name);
    job->bytes = g_bytes_ref(bytes);
    g_queue_push_tail(&queue->jobs, job);
    queue->waiting += g_bytes_get_size(bytes);
    return true;
}

size_t job_queue_waiting(const JobQueue *queue)
{
    return queue->waiting;
}

void job_queue_empty(JobQueue *queue)
{
    while (queue->jobs.length > 0)
        drop_first(queue);
}
