#include "core/commands/handlers.h"

#include "core/commands/characters.h"

#include <string.h>

#define FORMAT_ARGUMENTS(text, format)                                                             \
    G_STMT_START                                                                                   \
    {                                                                                              \
        va_list args;                                                                              \
        va_start(args, format);                                                                    \
        (text) = g_strdup_vprintf(format, args);                                                   \
        va_end(args);                                                                              \
    }                                                                                              \
    G_STMT_END

void diagnose(Printer *printer, DiagnosticCode code, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    outlet_diagnose_valist(&printer->outlet, (Diagnostic){printer->interpreter.origin.offset, code},
                           format, args);
    va_end(args);
}

void reject(Printer *printer, const char *format, ...)
{
    g_autofree char *reason = NULL;
    FORMAT_ARGUMENTS(reason, format);
    diagnose(printer, DIAG_BAD_PARAMETER, "%s was ignored: %s", printer->interpreter.origin.name,
             reason);
    explain(printer, "Ignored: %s", reason);
}

/* NULL for real-time commands and those of a macro, which run with no step of their own open. */
static GString *open_meaning(Printer *printer)
{
    OpenStep *open = &printer->interpreter.trace;
    if (!open->step.name || open->is_run || open->step.offset != printer->interpreter.origin.offset)
        return NULL;
    return open->meaning;
}

void explain(Printer *printer, const char *format, ...)
{
    GString *meaning = open_meaning(printer);
    if (!meaning)
        return;
    va_list args;
    va_start(args, format);
    g_string_vprintf(meaning, format, args);
    va_end(args);
}

void explain_also(Printer *printer, bool holds, const char *words)
{
    GString *meaning = open_meaning(printer);
    if (meaning && holds)
        g_string_append_printf(meaning, ", %s", words);
}

static void send_reply(Printer *printer, const void *bytes, size_t length, const char *meaning)
{
    const Origin *origin = &printer->interpreter.origin;
    g_autoptr(GString) request = g_string_new(origin->name);
    for (int i = 0; i < origin->n_parameters; i++)
        g_string_append_printf(request, " %d", origin->as_sent[i]);
    allowance_spend(printer, length);
    ports_send(printer, origin->port,
               (Reply){origin->offset, NULL, request->str, bytes, length, meaning});
}

void reply(Printer *printer, const void *bytes, size_t length, const char *meaning, ...)
{
    g_autofree char *words = NULL;
    FORMAT_ARGUMENTS(words, meaning);
    send_reply(printer, bytes, length, words);
}

void reply_block(Printer *printer, const char *header, const char *text, const char *meaning, ...)
{
    g_autofree char *words = NULL;
    FORMAT_ARGUMENTS(words, meaning);
    g_autofree char *block = g_strconcat(header, text, NULL);
    send_reply(printer, block, strlen(block) + 1, words);
}

void reply_number(Printer *printer, const char *header, uint64_t number, const char *unit)
{
    g_autofree char *digits = g_strdup_printf("%" G_GUINT64_FORMAT, number);
    /* Translators: a number and what it counts, "120 bytes free" */
    reply_block(printer, header, digits, "%llu %s", (unsigned long long)number, unit);
}

void signal_event(Printer *printer, EventType type, const char *detail, ...)
{
    g_autofree char *words = NULL;
    FORMAT_ARGUMENTS(words, detail);
    if (printer->outlet.listener.event)
        printer->outlet.listener.event(printer->outlet.data,
                                       &(Event){printer->interpreter.origin.offset, type, words});
}

Item new_item(const Printer *printer, ItemKind kind, Box box)
{
    const Modes *modes = &printer->modes;
    Item item = {
        .kind = kind,
        .box = box,
        .offset = printer->interpreter.origin.offset,
        .length = printer->interpreter.origin.length,
        .modes = {'A' + modes->font, modes->narrow.scale_x, modes->narrow.scale_y,
                  modes->narrow.underline, modes->bold || modes->double_strike, modes->reverse,
                  modes->align, current_code_page(printer)->title},
    };
    memcpy(item.modes.set_at, modes->set_at, sizeof modes->set_at);
    return item;
}
