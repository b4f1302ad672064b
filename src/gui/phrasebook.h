/* Translates a finished English message, by finding the formats that it was made from.
 *
 * The printer keeps its messages in English, so that the control API answers alike in every
 * language, and only what is in view is translated. A message is a marked phrase, or fits a marked
 * format whose %s are messages too, or is two messages joined by ": ", "; " or ", ". What is
 * none of these stays as it is, and so does a %s in quotes. */
#pragma once

#include <glib.h>

typedef struct Phrasebook Phrasebook;

/* `look_up` gives the translation of a phrase or a format, as gettext() does. */
Phrasebook *phrasebook_new(const char *(*look_up)(const char *phrase));
void phrasebook_free(Phrasebook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Phrasebook, phrasebook_free)

/* `english` is valid UTF-8. */
char *phrasebook_translate(Phrasebook *book, const char *english);
