#include "core/protocol/parser.h"

#include <string.h>

/* Bounds the work that one frame can make. */
#define MAX_TEXT_FRAME 256
#define MAX_FRAGMENT 4096
#define MAX_IDLE_BUFFER (64 * 1024)

typedef struct {
    const uint8_t *at, *end;
} Input;

void parser_init(Parser *parser, const CommandTable *table, Printer *printer)
{
    *parser = (Parser){.table = table, .printer = printer, .held = g_byte_array_new()};
}

void parser_clear(Parser *parser)
{
    g_clear_pointer(&parser->held, g_byte_array_unref);
}

static bool is_escape(uint8_t byte)
{
    return byte == ESC || byte == FS || byte == GS;
}

static void hold(Parser *parser, Input *input, size_t count)
{
    g_byte_array_append(parser->held, input->at, count);
    input->at += count;
    parser->frame.call.length += count;
}

/* True once all that is wanted has come. */
static bool gather(Parser *parser, Input *input)
{
    size_t count = MIN(parser->wanted, (size_t)(input->end - input->at));
    hold(parser, input, count);
    parser->wanted -= count;
    return parser->wanted == 0;
}

static void expect(Parser *parser, ParserState state, size_t count)
{
    parser->state = state;
    parser->mark = parser->held->len;
    parser->wanted = count;
}

static void emit(Parser *parser, FrameKind kind)
{
    Frame *frame = &parser->frame;
    frame->kind = frame->row && !frame->row->supported ? FRAME_UNSUPPORTED : kind;
    frame->bytes = parser->held->data;
    parser->state = PARSER_IDLE;
}

static void emit_before_fragments(Parser *parser, FrameKind kind, size_t size)
{
    emit(parser, kind);
    parser->frame.call.size = size;
    parser->frame.call.data = NULL;
    parser->frame.continues = size > 0;
    if (size > 0)
        expect(parser, PARSER_IN_FRAGMENTS, size);
}

static void set_row(Parser *parser, const Row *row)
{
    parser->frame.row = row;
    parser->frame.call.name = row->command.name;
    parser->frame.call.state = parser->printer ? family_state(parser->printer, row->family) : NULL;
}

static void point_at_data(Parser *parser)
{
    parser->frame.call.data = parser->held->data + parser->mark;
    parser->frame.call.size = parser->held->len - parser->mark;
}

static void measure_data(Parser *parser, Input *input)
{
    Call *call = &parser->frame.call;
    const Command *command = &parser->frame.row->command;
    point_at_data(parser);
    size_t size = command->measure ? command->measure(parser->printer, call) : 0;

    if (command->stream) {
        emit_before_fragments(parser, FRAME_COMMAND, size);
    } else if (size > MAX_COMMAND_DATA) {
        emit_before_fragments(parser, FRAME_TOO_LARGE, size - call->size);
    } else if (size > call->size) {
        parser->wanted = size - call->size;
    } else {
        if (size < call->size) {
            input->at--;
            call->size--;
            call->length--;
        }
        emit(parser, FRAME_COMMAND);
    }
}

static void expect_parameter_or_data(Parser *parser, Input *input)
{
    const Frame *frame = &parser->frame;
    if (frame->n_read < frame->row->n_parameters) {
        expect(parser, PARSER_IN_PARAMETERS, frame->row->parameters[frame->n_read].size);
    } else {
        expect(parser, PARSER_IN_DATA, 0);
        measure_data(parser, input);
    }
}

/* Reads the one at the mark, and moves the mark past it. */
static bool read_parameter(Parser *parser)
{
    Frame *frame = &parser->frame;
    int i = frame->n_read++;
    const uint8_t *bytes = parser->held->data + parser->mark;
    parser->mark += frame->row->parameters[i].size;
    return parameter_read(&frame->row->parameters[i], bytes, &frame->as_sent[i],
                          &frame->call.arg[i]);
}

static void end_parameter(Parser *parser, Input *input)
{
    if (!read_parameter(parser))
        emit(parser, FRAME_BAD_PARAMETER);
    else if (parser->mid_line && parser->frame.row->supported &&
             parser->frame.row->command.flags & MID_LINE_IS_DATA)
        emit(parser, FRAME_MID_LINE);
    else
        expect_parameter_or_data(parser, input);
}

static const Row *find_function(const Parser *parser)
{
    const uint8_t *body = parser->held->data + parser->mark;
    for (const Row *row = parser->node ? parser->node->row : NULL; row; row = row->next_function)
        if (row_selects(row, body, parser->held->len - parser->mark))
            return row;
    return NULL;
}

static FrameKind read_block(Parser *parser)
{
    const Row *row = find_function(parser);
    if (!row) {
        point_at_data(parser);
        return FRAME_UNKNOWN;
    }

    set_row(parser, row);
    parser->mark += row->selector_length;
    for (int i = 0; i < row->n_parameters; i++) {
        if (parser->mark + row->parameters[i].size > parser->held->len)
            return FRAME_BAD_LENGTH;
        if (!read_parameter(parser))
            return FRAME_BAD_PARAMETER;
    }
    point_at_data(parser);
    return parser->frame.call.size > 0 && !row->has_data ? FRAME_BAD_LENGTH : FRAME_COMMAND;
}

static void end_block(Parser *parser)
{
    const Row *row = find_function(parser);
    if (row && row->command.flags & LENGTH_MAY_BE_SHORT) {
        size_t end = parser->mark + row->selector_length;
        for (int i = 0; i < row->n_parameters; i++)
            end += row->parameters[i].size;
        parser->wanted = end - MIN(end, parser->held->len);
    }
    if (parser->wanted == 0)
        emit(parser, read_block(parser));
}

static void end_block_length(Parser *parser)
{
    const uint8_t *length = parser->held->data + parser->mark;
    size_t size = parser->held->len - parser->mark == 4 ? read_32(length) : (size_t)read_16(length);
    if (size > MAX_COMMAND_DATA) {
        emit_before_fragments(parser, FRAME_TOO_LARGE, size);
        return;
    }
    expect(parser, PARSER_IN_BLOCK, size);
    if (size == 0)
        end_block(parser);
}

static void end_code(Parser *parser, Input *input)
{
    const Row *row = parser->node->row;
    parser->code_length = parser->held->len;
    if (!row->supported && parser->unsupported_is_data) {
        emit(parser, FRAME_UNSUPPORTED);
    } else if (row->command.flags & BLOCK) {
        expect(parser, PARSER_IN_BLOCK_LENGTH, 2);
    } else {
        set_row(parser, row);
        expect_parameter_or_data(parser, input);
    }
}

static void start_frame(Parser *parser, int64_t offset)
{
    if (parser->held->len > MAX_IDLE_BUFFER) {
        g_byte_array_unref(parser->held);
        parser->held = g_byte_array_new();
    }
    g_byte_array_set_size(parser->held, 0);
    parser->frame = (Frame){.call.offset = offset};
    parser->node = &parser->table->root;
    parser->state = PARSER_IN_CODE;
    parser->wanted = 1;

    if (parser->carried) {
        g_byte_array_append(parser->held, &parser->carried, 1);
        parser->frame.call = (Call){.offset = offset - 1, .length = 1};
        parser->node = node_child(parser->node, parser->carried);
        parser->carried = 0;
    }
}

void parser_abandon(Parser *parser, int64_t offset)
{
    if (parser->carried)
        start_frame(parser, offset);
    if (parser->state == PARSER_IN_CODE)
        parser->code_length = parser->held->len;
    parser->frame.row = parser_row(parser);
    parser->frame.bytes = parser->held->data;
    parser->state = PARSER_IDLE;
}

/* GS 8 L is GS ( L with a 32-bit length, so it has no rows of its own. */
static bool take_long_block_code(Parser *parser, Input *input)
{
    const uint8_t *held = parser->held->data;
    if (parser->held->len == 0 || held[0] != GS || parser->table->ignores_the_rest)
        return false;

    if (parser->held->len == 1 && *input->at == '8') {
        parser->node = node_child(parser->node, '(');
        hold(parser, input, 1);
        return true;
    }
    if (parser->held->len != 2 || held[1] != '8')
        return false;

    if (*input->at != 'L') {
        parser->code_length = 2;
        emit(parser, FRAME_UNKNOWN);
        return true;
    }
    parser->node = node_child(parser->node, 'L');
    hold(parser, input, 1);
    end_code(parser, input);
    if (parser->state == PARSER_IN_BLOCK_LENGTH)
        parser->wanted = 4;
    return true;
}

/* The next byte continues no command. */
static void end_unknown_code(Parser *parser, Input *input)
{
    const uint8_t *held = parser->held->data;
    size_t length = parser->held->len;
    bool escaped = is_escape(held[0]) && !parser->table->ignores_the_rest;

    if (escaped && length == 2 && held[1] == '(') {
        hold(parser, input, 1);
        parser->node = NULL;
        parser->code_length = 3;
        expect(parser, PARSER_IN_BLOCK_LENGTH, 2);
        return;
    }
    if (escaped && length == 1) {
        hold(parser, input, 1);
    } else if (!escaped && length == 2 && is_escape(held[1]) &&
               node_child(&parser->table->root, held[1])) {
        /* As in DLE GS !, on a printer that has DLE GS r: only the DLE is stray. */
        parser->carried = held[1];
        parser->frame.call.length = 1;
    }
    parser->code_length = parser->frame.call.length;
    emit(parser, parser->code_length > 1 ? FRAME_UNKNOWN : FRAME_STRAY);
}

static void take_code(Parser *parser, Input *input)
{
    if (take_long_block_code(parser, input))
        return;

    const Node *child = node_child(parser->node, *input->at);
    if (child) {
        hold(parser, input, 1);
        parser->node = child;
        if (!child->children)
            end_code(parser, input);
    } else if (parser->node->row) {
        end_code(parser, input);
    } else {
        end_unknown_code(parser, input);
    }
}

static void take_first_byte(Parser *parser, Input *input, int64_t offset)
{
    start_frame(parser, offset);
    const uint8_t *start = input->at;
    if (parser->held->len > 0 || node_child(parser->node, *start))
        return;

    const uint8_t *limit = start + MIN(input->end - start, MAX_TEXT_FRAME);
    bool is_text = *start >= ' ';
    while (input->at < limit && (is_text ? *input->at >= ' ' : *input->at == *start))
        input->at++;
    emit(parser, is_text ? FRAME_TEXT : FRAME_STRAY);
    parser->frame.bytes = start;
    parser->frame.call.length = input->at - start;
}

static void take_fragment(Parser *parser, Input *input)
{
    Frame *frame = &parser->frame;
    size_t size = MIN(MIN(parser->wanted, MAX_FRAGMENT), (size_t)(input->end - input->at));
    if (parser->held->len < TRACE_PREVIEW)
        g_byte_array_append(parser->held, input->at, MIN(size, TRACE_PREVIEW));

    frame->kind = FRAME_FRAGMENT;
    frame->bytes = parser->held->data;
    frame->call.data = input->at;
    frame->call.size = size;
    frame->call.length += size;
    input->at += size;
    parser->wanted -= size;
    frame->continues = parser->wanted > 0;
    if (!frame->continues)
        parser->state = PARSER_IDLE;
}

size_t parser_take(Parser *parser, const uint8_t *bytes, size_t length, int64_t offset)
{
    Input input = {bytes, bytes + length};
    parser->frame.kind = FRAME_NONE;

    while (input.at < input.end && parser->frame.kind == FRAME_NONE) {
        switch (parser->state) {
        case PARSER_IDLE:
            take_first_byte(parser, &input, offset);
            break;
        case PARSER_IN_CODE:
            take_code(parser, &input);
            break;
        case PARSER_IN_PARAMETERS:
            if (gather(parser, &input))
                end_parameter(parser, &input);
            break;
        case PARSER_IN_DATA:
            if (gather(parser, &input))
                measure_data(parser, &input);
            break;
        case PARSER_IN_BLOCK_LENGTH:
            if (gather(parser, &input))
                end_block_length(parser);
            break;
        case PARSER_IN_BLOCK:
            if (gather(parser, &input))
                end_block(parser);
            break;
        case PARSER_IN_FRAGMENTS:
            take_fragment(parser, &input);
            break;
        }
    }
    return input.at - bytes;
}

const Row *parser_row(const Parser *parser)
{
    return parser->state == PARSER_IN_BLOCK ? find_function(parser) : parser->frame.row;
}

char *parser_describe(const Parser *parser)
{
    const Row *row = parser_row(parser);
    if (row)
        return g_strdup(row->command.name);
    bool in_code = parser->state == PARSER_IN_CODE;
    return describe_code(parser->held->data, in_code ? parser->held->len : parser->code_length);
}
