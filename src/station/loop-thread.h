/* A thread that runs a main context of its own, and does what other threads ask of it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct LoopThread LoopThread;

LoopThread *loop_thread_new(const char *name);
void loop_thread_free(LoopThread *thread);

typedef bool (*LoopTask)(void *owner, void *arguments, GError **error);
/* Runs the task on the thread, which the caller must not be, and returns what it returns. */
bool loop_thread_call(LoopThread *thread, LoopTask task, void *owner, void *arguments,
                      GError **error);
/* Returns when the thread has nothing ready to do, or after `limit`. */
void loop_thread_await_idle(LoopThread *thread, GTimeSpan limit);
