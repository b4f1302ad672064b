#include "links/forward/alarm.h"

struct Alarm {
    GSource source;
    void (*ring)(void *data);
    void *data;
};

static gboolean dispatch(GSource *source, GSourceFunc callback, void *unused)
{
    Alarm *alarm = (Alarm *)source;
    g_source_set_ready_time(source, -1);
    alarm->ring(alarm->data);
    return G_SOURCE_CONTINUE;
}

Alarm *alarm_new(void (*ring)(void *data), void *data)
{
    static GSourceFuncs functions = {.dispatch = dispatch};

    Alarm *alarm = (Alarm *)g_source_new(&functions, sizeof *alarm);
    alarm->ring = ring;
    alarm->data = data;
    g_source_attach(&alarm->source, g_main_context_get_thread_default());
    return alarm;
}

void alarm_free(Alarm *alarm)
{
    g_source_destroy(&alarm->source);
    g_source_unref(&alarm->source);
}

void alarm_set(Alarm *alarm, Microseconds time)
{
    Microseconds earlier = g_source_get_ready_time(&alarm->source);
    if (time < (earlier < 0 ? NEVER : earlier))
        g_source_set_ready_time(&alarm->source, time);
}
