/* What the printer has to say about a job. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    /* Warnings: the paper or the host gets something that the sender did not intend. */
    DIAG_UNKNOWN_COMMAND,
    DIAG_UNSUPPORTED_COMMAND,
    DIAG_BAD_PARAMETER,
    DIAG_NOT_AT_LINE_START,
    DIAG_TRUNCATED_COMMAND,
    DIAG_UNPRINTED_TEXT,
    DIAG_DISCARDED_TEXT,
    DIAG_MISSING_GLYPH,
    DIAG_CUT_THROUGH_PRINT,
    DIAG_SYMBOL_TOO_WIDE,
    DIAG_BAD_SYMBOL_DATA,
    DIAG_IMAGE_CLIPPED,
    DIAG_MISSING_IMAGE,
    DIAG_IMAGE_STRIPES,
    DIAG_REALTIME_IN_DATA,
    DIAG_UTF8_IN_CODE_PAGE,
    DIAG_CODE_PAGE_IN_MULTIBYTE,
    DIAG_BUFFER_OVERFLOW,
    DIAG_BAUD_MISMATCH,
    DIAG_LIMIT_REACHED,
    /* Notes: merely odd. */
    DIAG_STRAY_BYTE,
    DIAG_NO_EFFECT,
    DIAG_NOT_EMULATED,
    DIAG_SUBSTITUTED,
    DIAG_INPUT_WAITING,
    DIAG_INPUT_FORMAT,
    N_DIAGNOSTIC_CODES,
} DiagnosticCode;

typedef struct {
    int64_t offset;
    DiagnosticCode code;
    const char *message; /* one line: what happened on the paper, and what to send instead */
    bool revises;        /* it replaces the last one with this code and offset, as a count grows */
} Diagnostic;

/* "unknown-command" */
const char *diagnostic_code_name(DiagnosticCode code);

static inline bool diagnostic_is_warning(DiagnosticCode code)
{
    return code < DIAG_STRAY_BYTE;
}
