/* GS1 data, from the way that printers take it (see gs1.h) to the way that libzint does. */
#pragma once

#include "core/symbols/encoder.h"

typedef struct {
    GString *data, *hri; /* as in Symbol */
    GString *source;     /* for libzint */
} ElementString;

/* In `plain` text, spaces and * are data like any other. */
ElementString *element_string_parse(const GString *sent, bool plain, GError **error);
/* A number that all three spell alike. */
ElementString *element_string_new(const char *digits);
void element_string_free(ElementString *string);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ElementString, element_string_free)

/* A printer does not know the application identifiers, so libzint must not judge them. */
#define ELEMENT_STRING_MODE (GS1_MODE | GS1NOCHECK_MODE)
