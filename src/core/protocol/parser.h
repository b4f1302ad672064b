/* Cuts the input into text and commands. The frames are the same however the input is split, but
 * for where runs of text and fragments of data end. */
#pragma once

#include "core/protocol/command-table.h"

/* Data that is gathered before its command runs. The largest picture of any manual is 2.4 MB. */
#define MAX_COMMAND_DATA ((size_t)4 * 1024 * 1024)

typedef enum {
    FRAME_NONE, /* more bytes are needed */
    FRAME_TEXT,
    FRAME_STRAY, /* control bytes that start no command; all alike */
    FRAME_COMMAND,
    FRAME_FRAGMENT, /* of the data of the frame before */
    /* Commands that do not run: */
    FRAME_UNKNOWN,
    FRAME_UNSUPPORTED,
    FRAME_BAD_PARAMETER,
    FRAME_BAD_LENGTH,
    FRAME_MID_LINE,
    FRAME_TOO_LARGE,
} FrameKind;

/* It lasts until the parser is next called. */
typedef struct {
    FrameKind kind;
    const Row *row;
    Call call;
    int as_sent[MAX_PARAMETERS];
    int n_read;           /* parameters; for FRAME_BAD_PARAMETER, the last is the bad one */
    const uint8_t *bytes; /* from its start, at least TRACE_PREVIEW if it has so many */
    bool continues;       /* fragments follow */
} Frame;

typedef enum {
    PARSER_IDLE,
    PARSER_IN_CODE,
    PARSER_IN_PARAMETERS,
    PARSER_IN_DATA,
    PARSER_IN_BLOCK_LENGTH,
    PARSER_IN_BLOCK,
    PARSER_IN_FRAGMENTS,
} ParserState;

typedef struct {
    /* Its user sets these, and may change them between frames. */
    const CommandTable *table;
    Printer *printer;         /* for Command.measure */
    bool mid_line;            /* for MID_LINE_IS_DATA */
    bool unsupported_is_data; /* such a command ends with its code */

    ParserState state;
    const Node *node;
    GByteArray *held;
    size_t code_length; /* of what is held */
    size_t mark;        /* where the parameter or the data being read starts */
    size_t wanted;      /* bytes to come before the next decision */
    uint8_t carried;    /* an escape that ended the last frame and starts the next, or 0 */
    Frame frame;
} Parser;

void parser_init(Parser *parser, const CommandTable *table, Printer *printer);
void parser_clear(Parser *parser);

/* Takes bytes, of which the first is at `offset`, up to the end of one frame. Returns how many,
 * which may be none. The frame is `parser->frame`. */
size_t parser_take(Parser *parser, const uint8_t *bytes, size_t length, int64_t offset);

static inline bool parser_is_idle(const Parser *parser)
{
    return parser->state == PARSER_IDLE && !parser->carried;
}

/* The command in hand or just ended, as far as can be told; else NULL. */
const Row *parser_row(const Parser *parser);
/* Its name, or else its bytes so far. */
char *parser_describe(const Parser *parser);
/* Forgets an unfinished command, which is left in `parser->frame`. `offset` is the next byte's. */
void parser_abandon(Parser *parser, int64_t offset);
