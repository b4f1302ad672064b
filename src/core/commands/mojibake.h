/* Tells when text was written in one encoding and is being read in another. */
#pragma once

#include "core/glyphs/encoding.h"
#include "core/printer.h"

typedef struct {
    gunichar first; /* the first character that was UTF-8 */
    int64_t offset;
    int count;

    gunichar partial;
    int missing; /* bytes of it */
    bool broken;
    bool has_alphanumeric, has_non_letter, has_non_rule;
    bool has_long_sequence, has_accent_in_word;
} Utf8Signs;

/* Of a code page's bytes, read in pairs. */
typedef struct {
    bool found;
    bool awaits_letter; /* it is found if the next byte is one */
    int64_t offset;
    uint8_t doubled; /* the byte that each of the last `repeats` pairs was made of */
    int repeats;
} PairSigns;

/* Of one run of text. It starts zeroed. */
typedef struct {
    uint8_t recent[3]; /* bytes, the latest first */
    Utf8Signs utf8;
    PairSigns pairs;
} Mojibake;

/* Each byte, before it is read. */
void mojibake_see_byte(Mojibake *signs, const CodePage *page, uint8_t byte, int64_t offset);
/* The last two bytes have been read as one character, which starts at `offset`. */
void mojibake_see_pair(Mojibake *signs, const Printer *printer, Multibyte encoding, int64_t offset);
/* A multi-byte character was cut short. */
void mojibake_see_broken(Mojibake *signs, int64_t offset);
/* Gives the run's diagnostic, if it has earned one, and starts afresh. */
void mojibake_end_run(Mojibake *signs, Printer *printer, Multibyte encoding);
