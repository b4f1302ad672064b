/* The lines of a script that start with a question mark. scripts/README.md lists them. */
#pragma once

#include "core/bench.h"

/* The answer, in the form that `expected` has if it is right; NULL if there is no such query. */
char *query_answer(Bench *bench, const char *name, const char *argument, const char *expected);
