#include "dots.h"

#include <glib.h>
#include <string.h>

void dots_fill(Dots *dots, Span columns, Span rows)
{
    for (int y = rows.start; y < rows.end; y++)
        for (int x = columns.start; x < columns.end; x++)
            dots_set(dots, x, y);
}

static int between(int from, int to, int step, int steps)
{
    return (2 * (from * (steps - step) + to * step) + steps) / (2 * steps);
}

void dots_line(Dots *dots, int x0, int y0, int x1, int y1)
{
    int steps = MAX(1, MAX(ABS(x1 - x0), ABS(y1 - y0)));
    for (int step = 0; step <= steps; step++)
        dots_set(dots, between(x0, x1, step, steps), between(y0, y1, step, steps));
}

void dots_overlay(Dots *dots, const Dots *source, int x, int y)
{
    for (int row = 0; row < source->height; row++)
        for (int column = 0; column < source->width; column++)
            if (source->at[row][column])
                dots_set(dots, x + column, y + row);
}

void dots_transpose(Dots *dots)
{
    Dots turned = {dots->height, dots->width, dots->baseline};
    for (int y = 0; y < dots->height; y++)
        for (int x = 0; x < dots->width; x++)
            turned.at[x][y] = dots->at[y][x];
    *dots = turned;
}

Span dots_inked_rows(const Dots *dots)
{
    Span ink = {0, dots->height};
    while (ink.end > 0 && !memchr(dots->at[ink.end - 1], true, dots->width))
        ink.end--;
    while (ink.start < ink.end && !memchr(dots->at[ink.start], true, dots->width))
        ink.start++;
    return ink;
}
