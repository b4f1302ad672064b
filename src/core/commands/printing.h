/* Getting things from the print buffer to the head or, in page mode, on to the page. */
#pragma once

#include "core/commands/modes.h"
#include "core/compose/page.h"

/* Motion units as dots, along the line and across it. A page's direction can swap the two. */
int dots_along(const Printer *printer, int units);
int dots_down(const Printer *printer, int units);
int rows_in_mm(const Printer *printer, double mm);
/* The most rows that one command feeds. */
int max_feed(const Printer *printer);

/* For the mode that the printer is in. */
Spacing *current_spacing(Printer *printer);
/* The ink that a colour comes out in, on the paper that is loaded. */
Ink ink_on_paper(const Printer *printer, Ink ink);

/* Between the margins, or along the page's area. */
int print_area_width(const Printer *printer);
/* From the print position to the end of the print area. */
int room_in_line(const Printer *printer);
bool at_line_start(const Printer *printer);

/* Sets one of printer->modes that can change only at the start of a line. False if it did not. */
bool set_line_mode(Printer *printer, int *mode, int value);

/* These print the buffer, and go to the start of a line. */
void print_and_feed_lines(Printer *printer, int lines);
/* `rows` from the top of the line, but at least past it. */
void print_and_feed(Printer *printer, int rows);
/* Exactly `rows` from the top of the line, so what follows may print over it. */
void print_and_move(Printer *printer, int rows);
/* The handler for a CR that does that with no rows. */
void print_without_feeding(Printer *printer, const Call *call);

/* In page mode, lays the line on the page and leaves the print position where it is. */
void lay_line(Printer *printer);

/* Blocks are pictures and symbols that have the paper's width to themselves. */

typedef struct {
    bool never_upside_down;
    bool widens_area; /* past the margins, if it needs to */
    bool placed; /* at `x` from the left of the print area, whatever the position and alignment */
    int x;
    int hanging; /* rows below a page's baseline */
} Placement;

/* False, with not-at-line-start, if standard mode's buffer is not empty. */
bool block_may_print(Printer *printer);
/* Takes over the canvas, and clips it to the print area. In standard mode it is aligned and
 * printed, and a line starts below it; on a page it stands at the print position, which moves on.
 */
void print_block(Printer *printer, Canvas *block, Placement placement);
/* Where print_block() would put one so wide, as `Placement.x`. */
int block_position(const Printer *printer, int width);
/* One line of unstyled UTF-8, such as HRI, exactly as large as it needs to be. */
Canvas *render_text(const Printer *printer, const Face *face, const char *text);

/* Past the print buffer, in standard mode: a canvas as wide as the paper, which it takes over. */
void print_canvas(Printer *printer, Canvas *canvas);
void feed_paper(Printer *printer, int rows);

/* How many characters and pictures wait in the line and the page. */
int count_unprinted(const Printer *printer);
/* Says, with `code`, that they never reach the paper `because` of something. */
void diagnose_unprinted(Printer *printer, DiagnosticCode code, const char *because);
/* Empties the line, and leaves page mode. */
void discard_print_buffer(Printer *printer);
