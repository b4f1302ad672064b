/* Bytes to send and to expect, written as notation.h has them, with printf's formats. */
#pragma once

#include <glib.h>
#include <stdint.h>

GByteArray *bytes_of(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Asserts that `bytes` starts with these, and takes them off. */
void expect_next(GByteArray *bytes, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Asserts that it holds these and no more, and empties it. */
void expect_all(GByteArray *bytes, const char *notation);
