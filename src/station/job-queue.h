/* Jobs that are in memory already, fed to the printer in turn as it has room. */
#pragma once

#include "links/host.h"

typedef struct JobQueue JobQueue;

JobQueue *job_queue_new(Host *host);
void job_queue_free(JobQueue *queue);

bool job_queue_add(JobQueue *queue, const char *name, GBytes *bytes, GError **error);
/* The bytes that the printer has not yet been given. */
size_t job_queue_waiting(const JobQueue *queue);
void job_queue_empty(JobQueue *queue);
