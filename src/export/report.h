/* What a printer has said: its replies, events and diagnostics. It belongs to one thread. */
#pragma once

#include "core/printer.h"

/* Past these, older entries give way, and the report says how many did. */
#define REPORT_MAX_LOG_BYTES (4 << 20) /* of JSON, for the replies and again for the events */
#define REPORT_MAX_FINDINGS 1000

typedef struct Report Report;

Report *report_new(void);
void report_free(Report *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Report, report_free)

void report_add_reply(Report *report, const Reply *reply);
void report_add_event(Report *report, const Event *event);
void report_add_diagnostic(Report *report, const Diagnostic *diagnostic);
/* For an owner whose old receipts give way, so that the JSON says so. */
void report_omit_receipts(Report *report, uint64_t count);

/* A diagnostic, and how often one with the same code and message has come. */
typedef struct {
    int64_t offset; /* of the first */
    DiagnosticCode code;
    char *message;
    uint64_t count;
} Finding;

/* "warning" or "note". */
const char *finding_severity(const Finding *finding);

/* In the order that they first came: NULL past the last. It lasts until the report changes. */
const Finding *report_finding(const Report *report, unsigned index);
/* The earliest and the latest findings are kept; this counts those dropped between them. */
uint64_t report_omitted_findings(const Report *report);
/* Dropped ones count too. */
bool report_has_warnings(const Report *report);

/* The members of the JSON report that follow "receipts", each after a comma. */
void report_append_json(const Report *report, GString *json);
