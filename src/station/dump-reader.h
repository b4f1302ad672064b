/* What the readers of each form of dump share. */
#pragma once

#include "core/error.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *text; /* from text_from_file(); it holds no NUL */
    bool guessing;    /* nobody has said that the text is in this form */

    GByteArray *bytes;
    const char *form; /* for the note: "a hex dump" */
    bool telling;     /* it has marks of this form that words and figures seldom have */
    bool cut_short;   /* it says itself that it is only the start of a dump */

    /* A reader goes on after a fault, so that a damaged dump can be told from prose. */
    unsigned n_faults;
    size_t fault_offset; /* of the first */
    char *fault;
} DumpReader;

void dump_put(DumpReader *reader, uint8_t byte);
/* From pairs of hex digits. */
void dump_put_hex(DumpReader *reader, const char *digits, size_t count);
/* The `length` bytes at `offset` are quoted, and `complaint` follows them: "is not a byte". */
void dump_fault(DumpReader *reader, size_t offset, size_t length, const char *complaint);
/* So many faults that there is no point in reading on. */
bool dump_is_hopeless(const DumpReader *reader);

/* Regular expressions here match bytes, ignore case and may be spaced out. */
GRegex *dump_regex(const char *pattern);
/* How many bytes at the start of the text match; -1 if it does not. */
int dump_match_start(const char *text, const char *pattern);
/* Whether it matches anywhere. */
bool dump_contains(const char *text, const char *pattern);
/* Past white space, and past the "> " with which mail and forums quote a line. */
const char *dump_skip_space(const DumpReader *reader, const char *at);

#define HEX_DIGITS "0123456789abcdefABCDEF"

void dump_read_hex(DumpReader *reader);
void dump_read_decimal(DumpReader *reader);
void dump_read_base64(DumpReader *reader);
void dump_read_escaped(DumpReader *reader);

/* Hex with an offset at the start of each line. False, with nothing read, if it is not that. */
bool dump_read_listing(DumpReader *reader);
