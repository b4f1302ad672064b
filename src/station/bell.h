/* Tells other threads' main contexts that something has changed, once for any number of rings. */
#pragma once

#include <glib.h>

typedef struct Bell Bell;

Bell *bell_new(void);
void bell_free(Bell *bell);
/* From any thread. It costs little while the listeners have yet to hear the last ring. */
void bell_ring(Bell *bell);
/* In the thread-default context, at low priority. It starts as if just rung. */
GSource *bell_listen(Bell *bell, GSourceFunc heard, void *data);
