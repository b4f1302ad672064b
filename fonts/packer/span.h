/* A range of rows, columns or characters. */
#pragma once

#include <stdbool.h>

/* From `start` up to, but not including, `end`. */
typedef struct {
    int start, end;
} Span;

static inline int span_length(Span span)
{
    return span.end - span.start;
}

/* Reads "3-7", both ends included, or "3". False if it is neither, or reaches `limit`. */
bool span_parse(const char *text, int base, int limit, Span *span);
