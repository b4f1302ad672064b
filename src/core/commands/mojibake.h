/* Tells UTF-8 that is being read as a code page from that page's own text. */
#pragma once

#include "core/glyphs/encoding.h"

/* Of one run of text. It starts zeroed. */
typedef struct {
    gunichar first; /* the first character that was UTF-8 */
    int64_t offset;

    gunichar partial;
    int missing; /* bytes of it */
    bool broken;
    bool has_ascii_letter, has_non_letter, has_non_rule;
} Utf8Watch;

void utf8_watch_byte(Utf8Watch *watch, const CodePage *page, uint8_t byte, int64_t offset);
bool utf8_watch_is_sure(const Utf8Watch *watch);
