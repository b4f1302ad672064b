/* Takes bytes in order, runs their commands, and says what it made of them. */
#pragma once

#include "core/allowance.h"
#include "core/glyphs/encoding.h"
#include "core/protocol/parser.h"

/* Where replies go. It is a number, not a pointer, as a port may close before its reply is due. */
typedef unsigned PortId;

/* The command that is running. */
typedef struct {
    int64_t offset, length;
    const char *name;   /* NULL for text */
    const int *as_sent; /* its parameters, to name the request in replies */
    int n_parameters;
    PortId port;
} Origin;

/* The step of the trace that is still growing. */
typedef struct {
    TraceStep step;
    GString *meaning;
    bool is_run; /* of text or the like, which the next bytes may go on with */
} OpenStep;

typedef struct {
    Parser parser;
    Parser replay_parser;
    int64_t offset; /* of the next byte */
    Origin origin;
    OpenStep trace;
    bool streams;    /* the fragments that follow are for the command's handler */
    int stray;       /* the byte of the frame before, if it was stray; else -1 */
    bool deselected; /* by ESC = */
    Allowance allowance;
    MultibyteDecoder *decoder;
    GHashTable *states; /* of families */
} Interpreter;

void interpreter_init(Printer *printer);
void interpreter_clear(Printer *printer);
/* Clears the families' states: all, or those that do not survive ESC @. */
void interpreter_reset_families(Printer *printer, bool all);

/* Takes bytes until the head has work. Returns how many. */
size_t interpreter_take(Printer *printer, const uint8_t *bytes, size_t length, PortId port);
/* Takes one frame from bytes that are not input, such as a macro's. All that comes of it is put
 * down to `origin`. */
size_t interpreter_replay(Printer *printer, const uint8_t *bytes, size_t length,
                          const Origin *origin);
void interpreter_run_realtime(Printer *printer, const RealtimeCall *found, PortId port);
/* Makes `origin` the command that is running. */
void interpreter_set_origin(Printer *printer, Origin origin);

/* No command or multi-byte character is half read. */
bool interpreter_is_between_commands(Printer *printer);
/* Gives up an unfinished command. Unless `cause` is NULL, truncated-command says that it happened.
 */
void interpreter_abandon(Printer *printer, const char *cause);
/* The input pauses: text that has been read is judged and traced. */
void interpreter_pause(Printer *printer);
