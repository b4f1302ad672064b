#include "core/interpreter.h"

#include "core/commands/characters.h"
#include "core/commands/handlers.h"
#include "core/commands/long-reply.h"
#include "core/commands/macros.h"
#include "core/commands/self-test.h"
#include "core/refusals.h"
#include "core/trace.h"

#include <string.h>

#define WORK_OF_REPLAYED_FRAME 8

void interpreter_init(Printer *printer)
{
    Interpreter *interpreter = &printer->interpreter;
    *interpreter = (Interpreter){.stray = -1, .states = g_hash_table_new(NULL, NULL)};
    interpreter->decoder = multibyte_decoder_new();
    interpreter->trace.meaning = g_string_new(NULL);
    parser_init(&interpreter->parser, printer->dialect->commands, printer);
    parser_init(&interpreter->replay_parser, printer->dialect->commands, printer);
}

void interpreter_clear(Printer *printer)
{
    Interpreter *interpreter = &printer->interpreter;
    GHashTableIter states;
    const Family *family;
    void *state;
    g_hash_table_iter_init(&states, interpreter->states);
    while (g_hash_table_iter_next(&states, (void **)&family, &state)) {
        if (family->clear)
            family->clear(state);
        g_free(state);
    }
    g_hash_table_unref(interpreter->states);
    multibyte_decoder_free(interpreter->decoder);
    g_string_free(interpreter->trace.meaning, TRUE);
    parser_clear(&interpreter->parser);
    parser_clear(&interpreter->replay_parser);
}

void *family_state(Printer *printer, const Family *family)
{
    if (family->state_size == 0)
        return NULL;
    void *state = g_hash_table_lookup(printer->interpreter.states, family);
    if (!state) {
        state = g_malloc0(family->state_size);
        g_hash_table_insert(printer->interpreter.states, (void *)family, state);
        if (family->init)
            family->init(printer, state);
    }
    return state;
}

void interpreter_reset_families(Printer *printer, bool all)
{
    /* The states stay where they are, since the running handler may hold one. */
    g_autofree const Family **families =
        (const Family **)g_hash_table_get_keys_as_array(printer->interpreter.states, NULL);
    for (const Family **family = families; *family; family++) {
        if ((*family)->survives_initialize && !all)
            continue;
        void *state = family_state(printer, *family);
        if ((*family)->clear)
            (*family)->clear(state);
        memset(state, 0, (*family)->state_size);
        if ((*family)->init)
            (*family)->init(printer, state);
    }
}

void interpreter_set_origin(Printer *printer, Origin origin)
{
    printer->interpreter.origin = origin;
    printer->head.offset = origin.offset;
    printer->head.taken = printer->interpreter.offset;
}

static bool is_in_place(Printer *printer, const Command *command)
{
    if (command->flags & AT_LINE_START && printer->page)
        diagnose(printer, DIAG_NOT_AT_LINE_START,
                 "%s was ignored, as it does not work in page mode; print the page with FF first",
                 command->name);
    else if (command->flags & AT_LINE_START && !at_line_start(printer))
        diagnose(printer, DIAG_NOT_AT_LINE_START,
                 "%s was ignored, as it works only at the start of a line; send LF before it",
                 command->name);
    else if (command->flags & (printer->page ? IN_STANDARD_MODE : IN_PAGE_MODE))
        diagnose(printer, DIAG_NO_EFFECT,
                 printer->page ? N_("%s does nothing in page mode")
                               : N_("%s does nothing in standard mode"),
                 command->name);
    else
        return true;
    return false;
}

static void run_command(Printer *printer, const Command *command, const Call *call)
{
    if (command->flags & REALTIME || !is_in_place(printer, command))
        return;
    if (command->flags & CANCELS_MACRO)
        macro_cancel_definition(printer);

    if (command->run)
        command->run(printer, call);
    else if (command->flags & NOT_EMULATED)
        diagnose(printer, DIAG_NOT_EMULATED, "%s (%s) was accepted, but Platen does not emulate it",
                 command->name, command->summary);
    else
        diagnose(printer, DIAG_NO_EFFECT, "%s (%s) was accepted; it changes nothing that shows",
                 command->name, command->summary);

    printer->interpreter.streams = command->stream != NULL;
    for (Mode mode = 0; mode < N_MODES; mode++)
        if (command->flags & SETS_FIRST_MODE << mode)
            printer->modes.set_at[mode] = printer->interpreter.origin.offset;
}

static void take_stray(Printer *printer, const Frame *frame, bool repeats)
{
    uint8_t byte = frame->bytes[0];
    for (int64_t i = 0; i < frame->call.length; i++) {
        if (long_reply_answer(printer, byte))
            continue;
        if (!repeats) {
            g_autofree char *name = describe_code(&byte, 1);
            diagnose(printer, DIAG_STRAY_BYTE, "%s (byte %02X) is no command, and was skipped",
                     name, byte);
        }
        return;
    }
}

static void act_on(Printer *printer, const Parser *parser)
{
    Interpreter *interpreter = &printer->interpreter;
    const Frame *frame = &parser->frame;
    int stray_before = interpreter->stray;
    interpreter->stray = frame->kind == FRAME_STRAY ? frame->bytes[0] : -1;
    if (frame->kind != FRAME_FRAGMENT)
        interpreter->streams = false;

    switch (frame->kind) {
    case FRAME_TEXT:
        characters_take(printer, frame->bytes, frame->call.length);
        break;
    case FRAME_STRAY:
        take_stray(printer, frame, interpreter->stray == stray_before);
        break;
    case FRAME_COMMAND:
        run_command(printer, &frame->row->command, &frame->call);
        break;
    case FRAME_FRAGMENT:
        if (interpreter->streams)
            frame->row->command.stream(printer, &frame->call);
        break;
    default:
        explain_refusal(printer, parser);
    }
}

static size_t parse(Printer *printer, Parser *parser, const uint8_t *bytes, size_t length)
{
    const Interpreter *interpreter = &printer->interpreter;
    length = allowance_review(printer, length);
    bool ignores = interpreter->deselected || interpreter->allowance.given_up;
    parser->table = ignores ? printer->dialect->deselected_commands : printer->dialect->commands;
    parser->mid_line = !printer->page && !line_is_empty(printer->line);
    parser->unsupported_is_data = setting(printer, SETTING_UNSUPPORTED) == UNSUPPORTED_PRINT;
    return parser_take(parser, bytes, length, interpreter->offset);
}

static bool is_ignored(const Parser *parser)
{
    return parser->table->ignores_the_rest && parser->frame.kind != FRAME_COMMAND;
}

static void count_taken(Printer *printer, const uint8_t *bytes, size_t length)
{
    printer->interpreter.offset += length;
    allowance_earn(printer, length);
    if (length > 0 && printer->outlet.listener.input)
        printer->outlet.listener.input(printer->outlet.data, bytes, length);
}

static void take_frame(Printer *printer, PortId port)
{
    const Parser *parser = &printer->interpreter.parser;
    const Frame *frame = &parser->frame;
    if (frame->kind != FRAME_TEXT)
        characters_end_run(printer);
    interpreter_set_origin(printer,
                           (Origin){frame->call.offset, frame->call.length, frame->call.name,
                                    frame->as_sent, frame->n_read, port});

    if (is_ignored(parser)) {
        trace_run(printer, N_("ignored"), frame->bytes,
                  printer->interpreter.allowance.given_up ? N_("The job passed a limit")
                                                          : N_("The printer is deselected"));
        return;
    }
    if (frame->kind == FRAME_COMMAND)
        allowance_lapse(printer);
    trace_begin(printer, parser);
    act_on(printer, parser);
    trace_end(printer, frame);
}

static size_t dump(Printer *printer, const uint8_t *bytes, PortId port)
{
    count_taken(printer, bytes, 1);
    interpreter_set_origin(printer, (Origin){printer->interpreter.offset - 1, 1, .port = port});
    trace_run(printer, N_("dumped"), bytes, N_("Printed in hexadecimal"));
    hex_dump_take(printer, bytes[0]);
    return 1;
}

size_t interpreter_take(Printer *printer, const uint8_t *bytes, size_t length, PortId port)
{
    Parser *parser = &printer->interpreter.parser;
    size_t taken = 0;
    do {
        if (hex_dump_is_on(printer)) {
            taken += dump(printer, bytes + taken, port);
            continue;
        }
        size_t count = parse(printer, parser, bytes + taken, trace_room(printer, length - taken));
        count_taken(printer, bytes + taken, count);
        macro_record(printer, bytes + taken, count);
        taken += count;
        if (parser->frame.kind != FRAME_NONE)
            take_frame(printer, port);
    } while (taken < length && !head_has_work(&printer->head) && !macro_is_playing(printer));
    return taken;
}

size_t interpreter_replay(Printer *printer, const uint8_t *bytes, size_t length,
                          const Origin *origin)
{
    Parser *parser = &printer->interpreter.replay_parser;
    size_t taken = parse(printer, parser, bytes, length);
    const Frame *frame = &parser->frame;
    if (frame->kind == FRAME_NONE || is_ignored(parser))
        return taken;

    if (frame->kind != FRAME_TEXT)
        characters_end_run(printer);
    interpreter_set_origin(printer, (Origin){origin->offset, origin->length,
                                             frame->call.name ? frame->call.name : origin->name,
                                             frame->as_sent, frame->n_read, origin->port});
    trace_close(printer);
    allowance_spend(printer, WORK_OF_REPLAYED_FRAME + taken);
    act_on(printer, parser);
    return taken;
}

void interpreter_run_realtime(Printer *printer, const RealtimeCall *found, PortId port)
{
    Call call = found->call;
    call.state = family_state(printer, found->row->family);
    Origin before = printer->interpreter.origin;
    printer->interpreter.origin = (Origin){
        call.offset, call.length, call.name, found->as_sent, found->row->n_parameters, port};
    found->row->command.run(printer, &call);
    printer->interpreter.origin = before;
}

bool interpreter_is_between_commands(Printer *printer)
{
    return parser_is_idle(&printer->interpreter.parser) && !characters_are_pending(printer);
}

void interpreter_abandon(Printer *printer, const char *cause)
{
    Parser *parser = &printer->interpreter.parser;
    if (parser_is_idle(parser))
        return;

    size_t missing = MAX(parser->wanted, 1);
    parser_abandon(parser, printer->interpreter.offset);
    characters_end_run(printer);
    trace_unfinished(printer, parser);
    if (cause && !parser->table->ignores_the_rest) {
        g_autofree char *name = parser_describe(parser);
        outlet_diagnose(&printer->outlet, parser->frame.call.offset, DIAG_TRUNCATED_COMMAND,
                        "%s inside %s, at least %zu %s short, so the rest of it was dropped; check "
                        "the length that it declares, and that the whole job is sent",
                        cause, name, missing, missing == 1 ? N_("byte") : N_("bytes"));
    }
}

void interpreter_pause(Printer *printer)
{
    characters_end_run(printer);
    trace_close(printer);
}
