#include "core/outlet.h"

const char *diagnostic_code_name(DiagnosticCode code)
{
    static const char *const names[N_DIAGNOSTIC_CODES] = {
        [DIAG_UNKNOWN_COMMAND] = "unknown-command",
        [DIAG_UNSUPPORTED_COMMAND] = "unsupported-command",
        [DIAG_BAD_PARAMETER] = "bad-parameter",
        [DIAG_NOT_AT_LINE_START] = "not-at-line-start",
        [DIAG_TRUNCATED_COMMAND] = "truncated-command",
        [DIAG_UNPRINTED_TEXT] = "unprinted-text",
        [DIAG_DISCARDED_TEXT] = "discarded-text",
        [DIAG_MISSING_GLYPH] = "missing-glyph",
        [DIAG_CUT_THROUGH_PRINT] = "cut-through-print",
        [DIAG_SYMBOL_TOO_WIDE] = "symbol-too-wide",
        [DIAG_BAD_SYMBOL_DATA] = "bad-symbol-data",
        [DIAG_IMAGE_CLIPPED] = "image-clipped",
        [DIAG_MISSING_IMAGE] = "missing-image",
        [DIAG_IMAGE_STRIPES] = "image-stripes",
        [DIAG_REALTIME_IN_DATA] = "realtime-in-data",
        [DIAG_UTF8_IN_CODE_PAGE] = "utf8-in-code-page",
        [DIAG_CODE_PAGE_IN_MULTIBYTE] = "code-page-in-multibyte",
        [DIAG_BUFFER_OVERFLOW] = "buffer-overflow",
        [DIAG_BAUD_MISMATCH] = "baud-mismatch",
        [DIAG_LIMIT_REACHED] = "limit-reached",
        [DIAG_STRAY_BYTE] = "stray-byte",
        [DIAG_NO_EFFECT] = "no-effect",
        [DIAG_NOT_EMULATED] = "not-emulated",
        [DIAG_SUBSTITUTED] = "substituted",
        [DIAG_INPUT_WAITING] = "input-waiting",
        [DIAG_INPUT_FORMAT] = "input-format",
    };
    return names[code];
}

void outlet_diagnose_valist(const Outlet *outlet, Diagnostic diagnostic, const char *format,
                            va_list args)
{
    if (!outlet->listener.diagnostic)
        return;
    g_autofree char *message = g_strdup_vprintf(format, args);
    diagnostic.message = message;
    outlet->listener.diagnostic(outlet->data, &diagnostic);
}

void outlet_diagnose(const Outlet *outlet, int64_t offset, DiagnosticCode code, const char *format,
                     ...)
{
    va_list args;
    va_start(args, format);
    outlet_diagnose_valist(outlet, (Diagnostic){offset, code}, format, args);
    va_end(args);
}
