/* A command is one table row. Parsing, checking, tracing and the reference all read that row. */
#pragma once

#include "core/printer.h"

#define MAX_PARAMETERS 10

/* One use of a command. */
typedef struct {
    const char *name;
    int64_t offset, length;
    int arg[MAX_PARAMETERS]; /* checked against the row, with digits made numbers where allowed */
    const uint8_t *data;     /* what follows the parameters */
    size_t size;
    void *state; /* of the row's family */
} Call;

typedef void (*Handler)(Printer *printer, const Call *call);

/* How many bytes of data the command has, as far as can be told from its parameters and from the
 * `size` bytes that have come. It is asked again when those have come, until it is satisfied.
 * If it asked for just one more, it may answer `size - 1`, and that byte is no part of it. */
typedef size_t (*Measure)(Printer *printer, const Call *call);

typedef enum {
    /* The code is followed by a 16-bit length, and then by the selector, parameters and data. */
    BLOCK = 1 << 0,
    /* It runs on arrival, ahead of the queue and even inside another command's data. */
    REALTIME = 1 << 1,
    /* Real-time commands in its data do not run. */
    HIDES_REALTIME = 1 << 2,
    /* Where the line is not empty, it ends after one parameter and the rest is normal data. */
    MID_LINE_IS_DATA = 1 << 3,

    /* Anywhere else it is ignored, with a diagnostic. */
    AT_LINE_START = 1 << 4, /* of standard mode */
    IN_PAGE_MODE = 1 << 5,
    IN_STANDARD_MODE = 1 << 6,

    /* It abandons a macro that is being defined. */
    CANCELS_MACRO = 1 << 7,
    /* It has no handler because our sources do not say enough, not because it does nothing. */
    NOT_EMULATED = 1 << 8,
    /* A BLOCK whose manual declares too few bytes: its parameters are read all the same. */
    LENGTH_MAY_BE_SHORT = 1 << 9,

    /* It is remembered as the origin of these modes. */
    SETS_FIRST_MODE = 1 << 16,
    SETS_FONT = SETS_FIRST_MODE << MODE_FONT,
    SETS_SIZE = SETS_FIRST_MODE << MODE_SIZE,
    SETS_BOLD = SETS_FIRST_MODE << MODE_BOLD,
    SETS_UNDERLINE = SETS_FIRST_MODE << MODE_UNDERLINE,
    SETS_REVERSE = SETS_FIRST_MODE << MODE_REVERSE,
    SETS_CODE_PAGE = SETS_FIRST_MODE << MODE_CODE_PAGE,
} CommandFlags;

typedef struct {
    /* The bytes, as manuals write them: "GS v 0". Numbers in angle brackets are further bytes of
     * the code, as in "DLE DC4 <1>", or for a BLOCK the bytes that select its function, as in
     * "GS ( L <48 50*>", where the star allows 2 for 50. */
    const char *name;

    /* Separated by spaces. A name that ends in 16 is two bytes, low first. After a colon comes
     * what is allowed; at the first value that is not, the command ends with bad-parameter.
     *   n:1-8,16     these values
     *   n:0-3*       and the digits for them, 48 to 51
     *   n:left|right 0 or 1, or the digits; the words are for the trace, with _ for a space
     *   n:off|on!    0 or 1, but not the digits
     *   n:bit        any value, of which the lowest bit counts
     * A last "..." says that data follows. */
    const char *parameters;

    /* What it does, for the trace and the reference. A row without one stands for the standard
     * command of that name, with its own parameters if it has any, and its flags added. */
    const char *summary;

    Handler run; /* NULL if there is nothing to emulate */
    unsigned flags;
    Measure measure; /* for data, unless it is a BLOCK */
    /* If set, the data is not gathered: `run` is called first, with its size alone, and then this
     * with each fragment. */
    Handler stream;
} Command;

/* Commands that belong together, and the state that they share. */
typedef struct {
    const char *title;
    const Command *commands; /* ends with an empty row */

    /* The state is zeroed and given to `init` at power-on and, unless it survives, by ESC @. */
    size_t state_size;
    void (*init)(Printer *printer, void *state);
    void (*clear)(void *state);
    bool survives_initialize;
} Family;

/* Any family's state may be asked for on any model. */
void *family_state(Printer *printer, const Family *family);

static inline int read_16(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

static inline uint32_t read_32(const uint8_t *bytes)
{
    return read_16(bytes) | (uint32_t)read_16(bytes + 2) << 16;
}
