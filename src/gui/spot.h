/* From bytes of the input to their place on the paper, and back. */
#pragma once

#include "gui/monitor.h"

#define NO_RECEIPT ((int64_t)-1)

/* A box on a receipt. One with no width or no height is a caret, where nothing was printed. */
typedef struct {
    int64_t receipt;
    Box box;
} Place;

typedef struct {
    Range bytes;
    Place place;      /* on NO_RECEIPT if that paper is no longer kept */
    Receipt *receipt; /* keeps `item` */
    const Item *item; /* the first thing that the bytes printed, or NULL */
} Spot;

/* The command or run of text that has the byte at `offset`. */
Spot *spot_of_command(PlatenMonitor *monitor, int64_t offset);
/* What is printed at a dot of the receipt `index`; NULL if nothing is. */
Spot *spot_at_dot(PlatenMonitor *monitor, int64_t index, int x, int y);
void spot_free(Spot *spot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Spot, spot_free)

/* Where the byte at `offset` acted, given that it is among those of the receipt `index`. */
Place place_of_byte(PlatenMonitor *monitor, int64_t index, int64_t offset);

static inline Range item_bytes(const Item *item)
{
    return (Range){item->offset, item->offset + item->length};
}

/* Only its alignment bears on a picture or a symbol. */
static inline bool mode_applies(Mode mode, const Item *item)
{
    return item->kind == ITEM_TEXT || mode == MODE_ALIGN;
}

/* The uncut paper has all that is yet to come. */
static inline Range receipt_bytes(const Receipt *receipt)
{
    return (Range){receipt->offset,
                   receipt->cut == CUT_NONE ? INT64_MAX : receipt->offset + receipt->length};
}

static inline bool share_a_line(Box a, Box b)
{
    return a.y < b.y + b.height && b.y < a.y + a.height;
}
