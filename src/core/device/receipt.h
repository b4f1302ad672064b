/* A length of printed paper: its dots, its text, and the input that made each thing on it. */
#pragma once

#include "core/compose/bitmap.h"

typedef enum { INK_BLACK, INK_RED, N_INKS } Ink;
typedef enum { CUT_NONE, CUT_FULL, CUT_PARTIAL, CUT_TORN } Cut;
typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

/* The modes whose origin is remembered for everything printed. */
typedef enum {
    MODE_FONT,
    MODE_SIZE,
    MODE_BOLD,
    MODE_UNDERLINE,
    MODE_REVERSE,
    MODE_CODE_PAGE,
    MODE_ALIGN,
    N_MODES,
} Mode;

#define NO_OFFSET ((int64_t)-1)

typedef struct {
    char font; /* 'A', 'B', ... */
    uint8_t scale_x, scale_y;
    uint8_t underline; /* dots thick */
    bool bold, reverse;
    Align align;
    const char *encoding;    /* the code page or multi-byte encoding; a static string */
    int64_t set_at[N_MODES]; /* the offset of the command that set each; NO_OFFSET at power-on */
} ItemModes;

typedef enum { ITEM_TEXT, ITEM_PICTURE, ITEM_SYMBOL } ItemKind;

/* A run of text, a picture or a symbol. Its box may hang below a receipt that was cut through. */
typedef struct {
    ItemKind kind;
    Box box;
    int turn;               /* clockwise quarter turns of the whole item */
    int64_t offset, length; /* in the input */
    char *text;             /* UTF-8 for ITEM_TEXT; the type, such as "qr", for ITEM_SYMBOL */
    GBytes *data;           /* what an ITEM_SYMBOL encodes */
    ItemModes modes;
} Item;

/* One printed line as plain text, with gaps as spaces. */
typedef struct {
    int y;
    char *text;
} TextLine;

/* The kind of paper, and the head that printed on it. */
typedef struct {
    int width;        /* printable dots */
    int dpi_x, dpi_y; /* they differ on an impact printer */
    int margin;       /* dots of bare paper on either side */
    bool impact;
} Stock;

/* A head that is sold as 203 dpi has exactly 8 dots to the millimetre. */
static inline double dots_per_mm(int dpi)
{
    return dpi == 203 ? 8 : dpi / 25.4;
}

/* Black marks, which are on the back of the paper: rows `first + n * pitch`, `height` tall. */
typedef struct {
    int pitch; /* 0 on plain paper */
    int height;
    int first; /* above -pitch, and at most 0 */
} Marks;

#define BAND_ROWS 256
typedef struct Band Band;
typedef struct Catalogue Catalogue;

/* Immutable once handed out, so any thread may read it. */
typedef struct {
    unsigned number; /* from 1 */
    Stock stock;
    int height;
    Cut cut;
    Marks marks;
    bool has_ink, has_red;
    int64_t offset, length; /* the input since the cut before, up to and with this one's */
    GArray *items;          /* of Item, in the order printed */
    GArray *lines;          /* of TextLine, top to bottom */
    GPtrArray *bands[N_INKS];
    Catalogue *catalogue; /* of a compressed receipt, whose two arrays are only to be indexed */
} Receipt;

Receipt *receipt_ref(Receipt *receipt);
void receipt_unref(Receipt *receipt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Receipt, receipt_unref)

/* Copies `count` packed rows of bytes_for_dots(stock.width) bytes. A dot has at most one ink.
 * On a compressed receipt it is quickest to read whole bands. */
void receipt_read_rows(const Receipt *receipt, Ink ink, int top, int count, uint8_t *rows);
/* The lines, joined by newlines with none at the end. */
char *receipt_text(const Receipt *receipt);
/* The same receipt in a small part of the memory, for keeping. */
Receipt *receipt_compress(const Receipt *receipt);
/* About how many bytes it occupies, with the allocator's own. Shared dots count in full. */
size_t receipt_footprint(const Receipt *receipt);

/* "none", "full", "partial" or "torn". */
const char *cut_name(Cut cut);

/* For whoever makes a receipt, before anyone else sees it. */
Receipt *receipt_new(Stock stock);
/* Shares the dots until either is printed on. */
Receipt *receipt_copy(const Receipt *receipt);
void receipt_print_row(Receipt *receipt, Ink ink, int y, const uint8_t *dots);

/* Arrays that own what their elements point to. */
GArray *item_array_new(void);
GArray *text_line_array_new(void);
Item item_copy(const Item *item);
