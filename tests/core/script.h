/* Test scripts, whose language is in scripts/README.md. */
#pragma once

#include "core/bench.h"

typedef struct {
    char *file, *title;
    int first_line;
    GPtrArray *lines; /* after the title */
} ScriptCase;

/* Every case of every script, in order. */
GPtrArray *script_cases_load(void);

/* Sends input in pieces as Bench.piece says. Gives the bench as the case leaves it, or else NULL
 * and the place and the nature of the first difference. */
Bench *script_case_run(const ScriptCase *script, size_t piece, bool with_queries, GError **error);
