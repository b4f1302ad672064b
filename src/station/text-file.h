/* Text files as editors, shells and web pages save them. */
#pragma once

#include <glib.h>

/* From UTF-8, or UTF-16 or UTF-32 in either order, to UTF-8 with no byte-order marks, LF for every
 * line end and a space for every no-break space. Bytes that are none of these stay as they are. */
GString *text_from_file(const void *bytes, size_t size);
/* "UTF-16LE" and the like; NULL for UTF-8 and other encodings of single bytes. */
const char *text_file_wide_encoding(const void *bytes, size_t size);

typedef struct {
    int line, column; /* from 1; a column is a character */
} TextPosition;

TextPosition text_position(const char *text, const char *at);
