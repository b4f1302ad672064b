#include "station/bell.h"

struct Bell {
    GMutex lock;
    GPtrArray *ears;
};

typedef struct {
    GSource source;
    GMainContext *context; /* kept, since its thread may end while the bell is being rung */
    int ringing;           /* atomic */
} Ear;

static void ear_release(void *data)
{
    Ear *ear = data;
    GMainContext *context = ear->context;
    g_source_unref(&ear->source);
    g_main_context_unref(context);
}

Bell *bell_new(void)
{
    Bell *bell = g_new0(Bell, 1);
    g_mutex_init(&bell->lock);
    bell->ears = g_ptr_array_new_with_free_func(ear_release);
    return bell;
}

void bell_free(Bell *bell)
{
    for (unsigned i = 0; i < bell->ears->len; i++)
        g_source_destroy(bell->ears->pdata[i]);
    g_ptr_array_unref(bell->ears);
    g_mutex_clear(&bell->lock);
    g_free(bell);
}

static void ring_in(Ear *ear)
{
    if (g_atomic_int_compare_and_exchange(&ear->ringing, FALSE, TRUE))
        g_source_set_ready_time(&ear->source, 0);
}

static void forget_the_deaf(Bell *bell)
{
    for (unsigned i = bell->ears->len; i-- > 0;) {
        if (g_source_is_destroyed(bell->ears->pdata[i]))
            g_ptr_array_remove_index_fast(bell->ears, i);
    }
}

void bell_ring(Bell *bell)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&bell->lock);
    for (unsigned i = 0; i < bell->ears->len; i++)
        ring_in(bell->ears->pdata[i]);
}

static gboolean dispatch(GSource *source, GSourceFunc heard, void *data)
{
    g_source_set_ready_time(source, -1);
    g_atomic_int_set(&((Ear *)source)->ringing, FALSE);
    return heard(data);
}

GSource *bell_listen(Bell *bell, GSourceFunc heard, void *data)
{
    static GSourceFuncs funcs = {.dispatch = dispatch};

    GSource *source = g_source_new(&funcs, sizeof(Ear));
    g_source_set_priority(source, G_PRIORITY_DEFAULT_IDLE);
    g_source_set_callback(source, heard, data, NULL);
    Ear *ear = (Ear *)source;
    ear->context = g_main_context_ref_thread_default();
    g_source_attach(source, ear->context);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&bell->lock);
    forget_the_deaf(bell);
    g_ptr_array_add(bell->ears, g_source_ref(source));
    ring_in(ear);
    return source;
}
