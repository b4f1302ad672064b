/* Keeps text from a job, or from any other stranger, from being taken for anything but text. */
#pragma once

#include <glib.h>

/* Valid UTF-8 in which each control character, newline included, is a visible stand-in. It is
 * safe for a terminal, and after g_markup_escape_text() for XML. */
char *plain_text(const char *text);
