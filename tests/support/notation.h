/* Bytes as tests write them: hex pairs and "text", with *N to repeat the token before it. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* For example: 1B 40 "Hello" 0A*3. Aborts on a mistake. */
GByteArray *notation_parse(const char *notation);
/* "1B 40" */
char *notation_format(const uint8_t *bytes, size_t length);
