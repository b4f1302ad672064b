/* Jobs written out as text, as bug reports and logs carry them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    INPUT_AUTO,
    INPUT_RAW,
    INPUT_HEX,
    INPUT_DECIMAL,
    INPUT_BASE64,
    INPUT_ESCAPED,
    N_INPUT_FORMATS,
} InputFormat;

/* "auto", "hex", ...; NULL is "auto". Fails with a message that lists them. */
bool input_format_from_name(const char *name, InputFormat *format, GError **error);

/* Whether a file that starts with these bytes could be a dump. It looks at no more than these. */
#define DUMP_SAMPLE_BYTES (64 << 10)
bool dump_is_possible(const void *start, size_t size);

/* The job that a file holds. With INPUT_AUTO it never fails, and `note` is set to a line to be
 * freed if the file was taken for a dump, or looks like a damaged one and was not. With a format
 * named, damage is an error that gives its line and column. */
GBytes *dump_decode(GBytes *file, InputFormat format, char **note, GError **error);
