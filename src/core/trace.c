#include "core/trace.h"

#include "core/printer-private.h"

#include <string.h>

#define MAX_RUN 256

static bool is_tracing(const Printer *printer)
{
    return printer->outlet.listener.step != NULL;
}

static void hand_out(Printer *printer)
{
    OpenStep *open = &printer->interpreter.trace;
    open->step.meaning = open->meaning->str;
    printer->outlet.listener.step(printer->outlet.data, &open->step);
    open->step = (TraceStep){0};
    open->is_run = false;
}

void trace_close(Printer *printer)
{
    if (printer->interpreter.trace.is_run)
        hand_out(printer);
}

size_t trace_room(Printer *printer, size_t length)
{
    const OpenStep *open = &printer->interpreter.trace;
    if (open->is_run && open->step.length >= MAX_RUN)
        trace_close(printer);
    return open->is_run ? MIN(length, (size_t)(MAX_RUN - open->step.length)) : length;
}

void trace_run(Printer *printer, const char *name, const uint8_t *bytes, const char *meaning)
{
    if (!is_tracing(printer))
        return;
    OpenStep *open = &printer->interpreter.trace;
    const Origin *origin = &printer->interpreter.origin;
    if (open->is_run && (strcmp(open->step.name, name) != 0 || open->step.length >= MAX_RUN))
        trace_close(printer);
    if (!open->is_run) {
        open->step = (TraceStep){.offset = origin->offset, .name = name};
        open->is_run = true;
        g_string_assign(open->meaning, meaning);
    }
    if (open->step.length < TRACE_PREVIEW)
        memcpy(open->step.preview + open->step.length, bytes,
               MIN(origin->length, TRACE_PREVIEW - open->step.length));
    open->step.length += origin->length;
}

void trace_character(Printer *printer, gunichar character)
{
    OpenStep *open = &printer->interpreter.trace;
    if (open->is_run && strcmp(open->step.name, "text") == 0)
        g_string_append_unichar(open->meaning, character);
}

static void open_command(Printer *printer, const Frame *frame)
{
    trace_close(printer);
    printer->interpreter.trace.step = (TraceStep){
        .offset = frame->call.offset,
        .name = frame->row ? frame->row->command.name : N_("unknown"),
    };
}

static void end_command(Printer *printer, const Frame *frame)
{
    TraceStep *step = &printer->interpreter.trace.step;
    step->length = frame->call.length;
    memcpy(step->preview, frame->bytes, MIN(step->length, TRACE_PREVIEW));
    hand_out(printer);
}

void trace_begin(Printer *printer, const Parser *parser)
{
    const Frame *frame = &parser->frame;
    if (!is_tracing(printer) || frame->kind == FRAME_FRAGMENT)
        return;

    if (frame->kind == FRAME_TEXT) {
        trace_run(printer, N_("text"), frame->bytes, "");
    } else if (frame->kind == FRAME_STRAY) {
        trace_run(printer, N_("stray"), frame->bytes, N_("No command; skipped"));
    } else {
        open_command(printer, frame);
        if (frame->kind == FRAME_COMMAND)
            row_explain(frame->row, &frame->call, printer->interpreter.trace.meaning);
    }
}

void trace_end(Printer *printer, const Frame *frame)
{
    const OpenStep *open = &printer->interpreter.trace;
    if (open->step.name && !open->is_run && !frame->continues)
        end_command(printer, frame);
}

void trace_unfinished(Printer *printer, const Parser *parser)
{
    if (!is_tracing(printer))
        return;
    open_command(printer, &parser->frame);
    g_string_assign(printer->interpreter.trace.meaning, N_("Unfinished; the rest never came"));
    end_command(printer, &parser->frame);
}
