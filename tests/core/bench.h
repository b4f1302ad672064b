/* A printer on the bench: a clock that moves only when told, and a record of all that comes out. */
#pragma once

#include "core/printer.h"

typedef struct {
    Model *model;
    Printer *printer;
    Microseconds now, wake;
    size_t piece; /* input is sent in pieces of at most this size; 0 for whole */

    GHashTable *ports; /* by name */
    char *port;        /* the name of the one that sends */

    GQueue events; /* as scripts write them: "reply 12", "warning bad-parameter", "cut full" */
    GPtrArray *receipts;
    GPtrArray *steps;    /* "NAME: meaning" */
    GPtrArray *commands; /* the names of those that ran */
    GHashTable *said;    /* every different message and meaning */
    GString *message;    /* of the last diagnostic */
    GString *meaning;    /* of the last reply */
    int64_t offset;      /* of the last diagnostic, reply or event */
    int64_t traced;
    GByteArray *taken;
} Bench;

/* `settings` ends with NULL, or is NULL. */
Bench *bench_new(const char *model, const char *const *settings, size_t piece);
void bench_free(Bench *bench);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bench, bench_free)

/* Opens it if it is not open. */
Port *bench_use_port(Bench *bench, const char *name, PortKind kind);
Port *bench_port(Bench *bench);
void bench_send(Bench *bench, const uint8_t *bytes, size_t length);
/* Does all that can be done without time passing. */
void bench_settle(Bench *bench);
void bench_wait(Bench *bench, Microseconds time);

/* The receipts, and then the uncut paper. */
GPtrArray *bench_paper(const Bench *bench);
/* All the paper as one picture, from the row that was first under the head. */
Bitmap *bench_strip(const Bench *bench, Ink ink);
void assert_same_dots(const Bitmap *a, const Bitmap *b);
