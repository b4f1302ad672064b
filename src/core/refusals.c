#include "core/refusals.h"

#include "core/commands/handlers.h"

static void refuse_unknown(Printer *printer, const Frame *frame, const char *name)
{
    if (!frame->call.data) {
        if (frame->call.length >= 2)
            allowance_count_unknown(printer, frame->bytes);
        diagnose(printer, DIAG_UNKNOWN_COMMAND,
                 "%s is no command, so those bytes were dropped and any parameters print as text; "
                 "check that the program is set up for an ESC/POS printer",
                 name);
    } else {
        g_autoptr(GString) function = g_string_new(NULL);
        for (size_t i = 0; i < MIN(frame->call.size, 2); i++)
            g_string_append_printf(function, " %d", frame->call.data[i]);
        diagnose(printer, DIAG_UNKNOWN_COMMAND,
                 "%s has no function that starts %s, so it was skipped by its declared length",
                 name, function->len ? function->str + 1 : N_("with nothing"));
    }
    explain(printer, "%s is no command", name);
}

static void refuse_unsupported(Printer *printer, const Parser *parser, const char *name)
{
    const Row *row = parser->frame.row;
    if (row)
        diagnose(printer, DIAG_UNSUPPORTED_COMMAND,
                 "%s has no %s (%s), so it was skipped; leave it out, as the firmware may print "
                 "its parameters as text",
                 printer->model->id, name, row->command.summary);
    else
        diagnose(printer, DIAG_UNSUPPORTED_COMMAND,
                 "%s has no %s, so its parameters were taken as text; leave it out",
                 printer->model->id, name);
    explain(printer, "Not on this model: %s", row ? row->command.summary : name);
}

static void refuse_parameter(Printer *printer, const Frame *frame)
{
    const Row *row = frame->row;
    const Parameter *parameter = &row->parameters[frame->n_read - 1];
    g_autofree char *allowed = parameter_describe_allowed(parameter);
    bool more_follows = !(row->command.flags & BLOCK) &&
                        (frame->n_read < row->n_parameters || row->command.measure);
    reject(printer,
           more_follows ? N_("%s is %d, and must be %s; the bytes after it were taken as text")
                        : N_("%s is %d, and must be %s"),
           parameter->name, frame->as_sent[frame->n_read - 1], allowed);
}

void explain_refusal(Printer *printer, const Parser *parser)
{
    const Frame *frame = &parser->frame;
    g_autofree char *name = parser_describe(parser);
    switch (frame->kind) {
    case FRAME_UNKNOWN:
        refuse_unknown(printer, frame, name);
        break;
    case FRAME_UNSUPPORTED:
        refuse_unsupported(printer, parser, name);
        break;
    case FRAME_BAD_PARAMETER:
        refuse_parameter(printer, frame);
        break;
    case FRAME_BAD_LENGTH:
        reject(printer, "its declared length does not suit the function's parameters");
        break;
    case FRAME_MID_LINE:
        diagnose(printer, DIAG_NOT_AT_LINE_START,
                 "%s came after text in the same line, so its data was taken as text; send LF "
                 "before it",
                 name);
        explain(printer, "Not at the start of a line");
        break;
    default:
        diagnose(printer, DIAG_LIMIT_REACHED,
                 "%s declares more than %zu MiB of data, which no printer holds, so it is being "
                 "skipped; check its length bytes",
                 name, MAX_COMMAND_DATA >> 20);
        explain(printer, "Too large; skipped");
    }
}
