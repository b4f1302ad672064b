#include "station/loop-thread.h"

struct LoopThread {
    GMainContext *context;
    GThread *thread;
    bool quit;
    GMutex lock; /* for each call's `done` */
    GCond call_done;
};

typedef struct {
    GSource source;
    LoopThread *thread;
    LoopTask task;
    void *owner, *arguments;
    GError **error;
    bool result, done;
} Call;

static void *run(void *data)
{
    LoopThread *thread = data;
    g_main_context_push_thread_default(thread->context);
    while (!thread->quit)
        g_main_context_iteration(thread->context, TRUE);
    g_main_context_pop_thread_default(thread->context);
    return NULL;
}

LoopThread *loop_thread_new(const char *name)
{
    LoopThread *thread = g_new0(LoopThread, 1);
    g_mutex_init(&thread->lock);
    g_cond_init(&thread->call_done);
    thread->context = g_main_context_new();
    thread->thread = g_thread_new(name, run, thread);
    return thread;
}

static bool quit(void *owner, void *arguments, GError **error)
{
    LoopThread *thread = owner;
    thread->quit = true;
    return true;
}

void loop_thread_free(LoopThread *thread)
{
    loop_thread_call(thread, quit, thread, NULL, NULL);
    g_thread_join(thread->thread);
    g_main_context_unref(thread->context);
    g_cond_clear(&thread->call_done);
    g_mutex_clear(&thread->lock);
    g_free(thread);
}

static gboolean dispatch_call(GSource *source, GSourceFunc callback, void *data)
{
    Call *call = (Call *)source;
    if (call->task)
        call->result = call->task(call->owner, call->arguments, call->error);

    g_mutex_lock(&call->thread->lock);
    call->done = true;
    g_cond_broadcast(&call->thread->call_done);
    g_mutex_unlock(&call->thread->lock);
    return G_SOURCE_REMOVE;
}

static Call *call_new(LoopThread *thread, int priority)
{
    static GSourceFuncs funcs = {.dispatch = dispatch_call};

    Call *call = (Call *)g_source_new(&funcs, sizeof(Call));
    call->thread = thread;
    g_source_set_priority(&call->source, priority);
    g_source_set_ready_time(&call->source, 0);
    return call;
}

static bool make_call(Call *call, int64_t deadline)
{
    LoopThread *thread = call->thread;
    g_source_attach(&call->source, thread->context);

    g_mutex_lock(&thread->lock);
    while (!call->done && g_get_monotonic_time() < deadline)
        g_cond_wait_until(&thread->call_done, &thread->lock, deadline);
    bool result = call->result;
    g_mutex_unlock(&thread->lock);

    g_source_destroy(&call->source);
    g_source_unref(&call->source);
    return result;
}

bool loop_thread_call(LoopThread *thread, LoopTask task, void *owner, void *arguments,
                      GError **error)
{
    Call *call = call_new(thread, G_PRIORITY_DEFAULT);
    call->task = task;
    call->owner = owner;
    call->arguments = arguments;
    call->error = error;
    return make_call(call, G_MAXINT64);
}

void loop_thread_await_idle(LoopThread *thread, GTimeSpan limit)
{
    make_call(call_new(thread, G_PRIORITY_LOW), g_get_monotonic_time() + limit);
}
