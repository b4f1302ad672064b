/* What every file of handlers needs: the printer, and the ways to print and to speak. */
#pragma once

#include "core/commands/families.h"
#include "core/commands/printing.h"
#include "core/printer-private.h"

#include <string.h>

/* All of these are about the command that is running. */

void diagnose(Printer *printer, DiagnosticCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* For what a row cannot check: gives "NAME was ignored: <reason>" as bad-parameter. */
void reject(Printer *printer, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Replaces the meaning in the trace, where the row's summary and parameters say too little. */
void explain(Printer *printer, const char *format, ...) G_GNUC_PRINTF(2, 3);
void explain_also(Printer *printer, bool holds, const char *words);

void reply(Printer *printer, const void *bytes, size_t length, const char *meaning, ...)
    G_GNUC_PRINTF(4, 5);
/* `header` (which has no NUL), `text` and a NUL. */
void reply_block(Printer *printer, const char *header, const char *text, const char *meaning, ...)
    G_GNUC_PRINTF(4, 5);
/* A block of the number's digits. `unit` is as in "bytes free". */
void reply_number(Printer *printer, const char *header, uint64_t number, const char *unit);
void signal_event(Printer *printer, EventType type, const char *detail, ...) G_GNUC_PRINTF(3, 4);

/* An item with the command's offset and length and the modes in force. */
Item new_item(const Printer *printer, ItemKind kind, Box box);

static inline int64_t setting(const Printer *printer, Setting which)
{
    return printer->settings.values[which];
}

static inline bool model_has_command(const Printer *printer, const char *name)
{
    return command_table_find(printer->dialect->commands, name) != NULL;
}
