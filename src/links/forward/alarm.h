/* A timer that costs nothing while it is not set. */
#pragma once

#include "core/printer.h"

typedef struct Alarm Alarm;

/* `ring` is called from the thread-default main context, once for each time that it is set. */
Alarm *alarm_new(void (*ring)(void *data), void *data);
void alarm_free(Alarm *alarm);
/* It is to ring by this time on the monotonic clock, so an earlier time that was set stands. */
void alarm_set(Alarm *alarm, Microseconds time);
