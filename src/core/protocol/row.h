/* A Command with its name and parameters read into the form that the parser wants. */
#pragma once

#include "core/protocol/command.h"

enum { NUL = 0x00, ACK = 0x06, DLE = 0x10, XON = 0x11, XOFF = 0x13, NAK = 0x15, CAN = 0x18 };
enum { ESC = 0x1B, FS = 0x1C, GS = 0x1D };

#define MAX_CODE 4

typedef struct {
    char name[12];
    int size;
    const char *allowed; /* inside the row's string, up to a space; NULL for anything */
} Parameter;

typedef struct Row Row;
struct Row {
    Command command;
    const Family *family;
    bool supported; /* by this model; if not, it is here only to be skipped whole */

    uint8_t code[MAX_CODE], selector[MAX_CODE];
    int code_length, selector_length;
    bool selector_takes_number;
    Parameter parameters[MAX_PARAMETERS];
    int n_parameters;
    bool has_data;

    Row *next_function; /* of the same BLOCK */
};

Row *row_new(const Command *command, const Family *family);
bool row_selects(const Row *row, const uint8_t *body, size_t size);

/* Reads the parameter at `bytes`. False if its value is not allowed. */
bool parameter_read(const Parameter *parameter, const uint8_t *bytes, int *as_sent, int *value);
/* "0-2 or 48-50"; NULL for anything. */
char *parameter_describe_allowed(const Parameter *parameter);
/* "Align lines: centre" */
void row_explain(const Row *row, const Call *call, GString *meaning);
/* "ESC SOH", for bytes that are no command. */
char *describe_code(const uint8_t *bytes, size_t length);
