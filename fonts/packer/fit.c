#include "fit.h"

#include <glib.h>
#include <string.h>

/* What squeezing costs, if thinning a stroke by a dot costs 1. */
#define MOVED_DOT_COST 2
#define CLOSED_GAP_COST 8

/* The most rows that the stroke between joined letters takes. */
#define JOIN_THICKNESS 2

static int scaled(int length, int percent)
{
    return length * percent / 100;
}

/* Moves the dots apart and joins those that were neighbours, so that strokes stay even. */
static Dots enlarge(const Dots *glyph, int scale_x, int scale_y)
{
    Dots large = {MIN(scaled(glyph->width - 1, scale_x) + 1, DOTS_MAX),
                  MIN(scaled(glyph->height - 1, scale_y) + 1, DOTS_MAX),
                  scaled(glyph->baseline - 1, scale_y) + 1};
    for (int y = 0; y < glyph->height; y++) {
        for (int x = 0; x < glyph->width; x++) {
            if (!glyph->at[y][x])
                continue;
            int x0 = scaled(x, scale_x), x1 = scaled(x + 1, scale_x);
            int y0 = scaled(y, scale_y), y1 = scaled(y + 1, scale_y);
            bool right = dots_get(glyph, x + 1, y), below = dots_get(glyph, x, y + 1);

            dots_line(&large, x0, y0, right ? x1 : x0, y0);
            dots_line(&large, x0, y0, x0, below ? y1 : y0);
            if (dots_get(glyph, x + 1, y + 1) && right && below)
                dots_fill(&large, (Span){x0, x1}, (Span){y0, y1});
            if (dots_get(glyph, x + 1, y + 1) && !right && !below)
                dots_line(&large, x0, y0, x1, y1);
            if (dots_get(glyph, x - 1, y + 1) && !dots_get(glyph, x - 1, y) && !below)
                dots_line(&large, x0, y0, scaled(x - 1, scale_x), y1);
        }
    }
    return large;
}

static Dots repeat_rows(const Dots *glyph, int times)
{
    Dots tall = {glyph->width, DOTS_MAX, DOTS_BASELINE};
    for (int y = 0; y < glyph->height; y++) {
        int top = tall.baseline + (y - glyph->baseline) * times;
        for (int x = 0; x < glyph->width; x++)
            if (glyph->at[y][x])
                dots_fill(&tall, (Span){x, x + 1}, (Span){top, top + times});
    }
    return tall;
}

/* How much is lost by making one row of row `y` and the next. */
static int merge_cost(const Dots *glyph, int y)
{
    int thinned = 0, moved = 0;
    for (int x = 0; x < glyph->width; x++) {
        if (glyph->at[y][x] == glyph->at[y + 1][x]) {
            thinned += glyph->at[y][x];
            continue;
        }
        bool closes_gap = dots_get(glyph, x, glyph->at[y][x] ? y + 2 : y - 1);
        moved += closes_gap ? CLOSED_GAP_COST : MOVED_DOT_COST;
    }
    /* Among three rows that are alike, one is not missed at all. */
    bool spare = !moved && y + 2 < glyph->height &&
                 memcmp(glyph->at[y], glyph->at[y + 2], glyph->width) == 0;
    return spare ? 0 : 1 + thinned + moved;
}

static void merge_rows(Dots *glyph, int y)
{
    for (int x = 0; x < glyph->width; x++)
        glyph->at[y][x] |= glyph->at[y + 1][x];
    glyph->height--;
    memmove(glyph->at[y + 1], glyph->at[y + 2], (glyph->height - y - 1) * sizeof glyph->at[0]);
    if (y + 1 < glyph->baseline)
        glyph->baseline--;
}

/* Takes `excess` rows out of `rows`, where they are least missed. Among equals it works from the
 * two ends in turn, to keep a symmetrical letter so. */
static void squeeze(Dots *glyph, Span rows, int excess)
{
    for (; excess > 0 && span_length(rows) > 1; excess--, rows.end--) {
        int best = rows.start;
        for (int y = rows.start + 1; y < rows.end - 1; y++)
            if (merge_cost(glyph, y) < merge_cost(glyph, best) + excess % 2)
                best = y;
        merge_rows(glyph, best);
    }
}

/* Squeezes the ink to the height of `room`. Returns the offset nearest `offset` that has it in. */
static int confine(Dots *glyph, Span room, int offset)
{
    Span ink = dots_inked_rows(glyph);
    squeeze(glyph, ink, span_length(ink) - span_length(room));
    ink = dots_inked_rows(glyph);
    return CLAMP(offset, room.start - ink.start, room.end - ink.end);
}

/* Shortens descenders and ascenders apart, so that the letter stays on the line. */
static void keep_on_baseline(const Fit *fit, Dots *glyph)
{
    Span ink = dots_inked_rows(glyph);
    if (ink.start >= glyph->baseline || fit->baseline > fit->rows.end)
        return;
    Span below = {glyph->baseline, ink.end};
    squeeze(glyph, below, span_length(below) - (fit->rows.end - fit->baseline));
    Span above = {ink.start, MIN(glyph->baseline, ink.end)};
    if (ink.end >= glyph->baseline)
        squeeze(glyph, above, span_length(above) - (fit->baseline - fit->rows.start));
}

static Span struck_columns(const Fit *fit, int x)
{
    return fit->n_strikes ? fit->strikes[CLAMP(x, 0, fit->n_strikes - 1)] : (Span){x, x + 1};
}

/* Puts the glyph in the cell, with its top left corner at `left` and `top`. */
static void strike(const Fit *fit, const Dots *glyph, int left, int top, Dots *cell)
{
    for (int y = 0; y < glyph->height; y++) {
        Span rows = {top + y, top + y + 1};
        bool joins =
            fit->join && rows.end <= fit->baseline && rows.end > fit->baseline - JOIN_THICKNESS;
        for (int x = 0; x < glyph->width; x++) {
            Span columns = struck_columns(fit, left + x);
            if (joins && x == 0)
                columns.start = 0;
            if (joins && x == glyph->width - 1)
                columns.end = cell->width;
            if (glyph->at[y][x])
                dots_fill(cell, columns, rows);
        }
    }
}

void fit_glyph(const Fit *fit, const Dots *glyph, Dots *cell)
{
    Dots work = *glyph;
    work.baseline -= fit->join;
    if (fit->scale_x != 100 || fit->scale_y != 100)
        work = enlarge(&work, fit->scale_x, fit->scale_y);
    if (fit->strike_rows > 1)
        work = repeat_rows(&work, fit->strike_rows);

    keep_on_baseline(fit, &work);
    int y = confine(&work, fit->rows, fit->baseline - work.baseline);

    int spare = span_length(fit->columns) - work.width;
    dots_transpose(&work);
    int x = confine(&work, fit->columns, fit->columns.start + spare / 2);
    dots_transpose(&work);

    strike(fit, &work, x, y, cell);
}
