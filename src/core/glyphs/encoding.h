/* From the bytes of a job to Unicode. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* What a byte or a sequence decodes to when it means nothing. It prints as a box. */
#define NO_CHARACTER ((gunichar)0xFFFD)

typedef struct {
    const char *name;      /* as model files write it: "cp437" */
    const char *title;     /* as people do: "CP437 (USA, Europe)" */
    const uint16_t *upper; /* for bytes 80 to FF; NULL if no table can be had */
} CodePage;

/* NULL if there is none of that name. */
const CodePage *code_page_find(const char *name);
/* For listing them: NULL past the last. */
const CodePage *code_page_at(unsigned index);
/* `byte` is 80 to FF. A gap in a known table is a space, as on the printers. */
gunichar code_page_decode(const CodePage *page, uint8_t byte);

/* The sets of ESC R, by Epson's numbers. */
#define N_NATIONAL_SETS 18
const char *national_set_name(int set);
/* `byte` is 20 to 7E. */
gunichar national_set_decode(int set, uint8_t byte);

typedef enum {
    MULTIBYTE_NONE,
    MULTIBYTE_GB18030,
    MULTIBYTE_BIG5,
    MULTIBYTE_SHIFT_JIS,
    MULTIBYTE_EUC_KR,
    MULTIBYTE_JIS, /* pairs of bytes 21 to 7E, with no escape sequences */
    MULTIBYTE_SHIFT_JIS_2004,
    MULTIBYTE_UTF8,
    N_MULTIBYTES,
} Multibyte;

#define MULTIBYTE_MAX_LENGTH 4

/* "GB18030", "Shift JIS", ... */
const char *multibyte_name(Multibyte encoding);
/* The length of the character that starts with these `known` bytes (at least one): 1 if the first
 * is no lead byte, more than `known` if more must come, and 0 if the last cannot follow the rest.
 */
int multibyte_length(Multibyte encoding, const uint8_t *bytes, int known);

/* Opens each converter when it is first needed. */
typedef struct MultibyteDecoder MultibyteDecoder;
MultibyteDecoder *multibyte_decoder_new(void);
void multibyte_decoder_free(MultibyteDecoder *decoder);
/* One whole character of two bytes or more. */
gunichar multibyte_decode(MultibyteDecoder *decoder, Multibyte encoding, const uint8_t *bytes,
                          int length);
