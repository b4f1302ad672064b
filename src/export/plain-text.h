/* Keeps text from a job, or from any other stranger, from being taken for anything but text. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* Valid UTF-8 in which each control character, newline included, is a visible stand-in. It is
 * safe for a terminal, and after g_markup_escape_text() for XML. */
char *plain_text(const char *text);

/* Appends `size` bytes (-1 for a C string) in quotes: as UTF-8 if they are that, else as Latin-1.
 * Every control character is escaped, since JSON is read on terminals too. */
void append_json_string(GString *json, const char *text, gssize size);

/* Appends "1B 40". */
void append_hex(GString *text, const uint8_t *bytes, size_t size);
