#include "core/compose/transcript.h"

#include <string.h>

/* The last takes all that is printed over the rest. */
#define MAX_PASSES 8

/* A text item, with its box turned back so that it reads from left to right. */
typedef struct {
    const Item *item;
    Box box;
    const char *text, *end;
    int pass;
} Run;

static int by_top(const void *a, const void *b)
{
    return ((const Run *)a)->box.y - ((const Run *)b)->box.y;
}

static int by_left(const void *a, const void *b, void *unused)
{
    return ((const Run *)a)->box.x - ((const Run *)b)->box.x;
}

static int by_y(const void *a, const void *b, void *unused)
{
    return ((const TextLine *)a)->y - ((const TextLine *)b)->y;
}

static int count_columns(const Run *run)
{
    int columns = 0;
    for (const char *at = run->text; at < run->end; at = g_utf8_next_char(at))
        columns += (uint8_t)*at < 0x80 ? 1 : character_columns(g_utf8_get_char(at));
    return columns;
}

static int right_of(const Run *run)
{
    return run->box.x + run->box.width;
}

static bool any_overlap(const Run *runs, unsigned count)
{
    for (unsigned i = 1; i < count; i++)
        if (runs[i].box.x < right_of(&runs[i - 1]))
            return true;
    return false;
}

/* Appends the parts between its padding, which other text may be printed into. */
static void append_without_padding(GArray *parts, const Run *run)
{
    int column_width = run->box.width / MAX(count_columns(run), 1);
    Run part = {run->item, {run->box.x}, run->text, run->text};
    for (size_t spaces; part.end[spaces = strspn(part.end, " ")];) {
        part.text = part.end + spaces;
        const char *gap = strstr(part.text, "  ");
        part.end = gap ? gap : run->end - (run->end[-1] == ' ');
        part.box.x = right_of(&part) + (int)spaces * column_width;
        part.box.width = count_columns(&part) * column_width;
        g_array_append_val(parts, part);
    }
}

/* Gives what is printed over other text a later pass, and returns the last. */
static int assign_passes(Run *runs, unsigned count)
{
    int rights[MAX_PASSES] = {0};
    int last = 0;
    for (Run *run = runs; run < runs + count; run++) {
        int first_middle = run->box.x + run->box.width / MAX(count_columns(run), 1) / 2;
        while (run->pass < MAX_PASSES - 1 && first_middle < rights[run->pass])
            run->pass++;
        rights[run->pass] = right_of(run);
        last = MAX(last, run->pass);
    }
    return last;
}

static char *join(const Run *runs, unsigned count, int pass, int left)
{
    GString *text = g_string_new(NULL);
    int column = 0;
    int right = left;
    for (const Run *run = runs; run < runs + count; run++) {
        if (run->pass != pass)
            continue;
        int columns = count_columns(run);
        int pitch = MAX(run->box.width / MAX(columns * run->item->modes.scale_x, 1), 1);
        if (run->box.x - right > pitch / 2) {
            int target = MAX((run->box.x - left + pitch / 2) / pitch, column + 1);
            for (; column < target; column++)
                g_string_append_c(text, ' ');
        }
        g_string_append_len(text, run->text, run->end - run->text);
        column += columns;
        right = MAX(right, right_of(run));
    }
    return g_string_free(text, FALSE);
}

static void append_lines(GArray *lines, int y, Run *runs, unsigned count, int left)
{
    g_autoptr(GArray) parts = NULL;
    int last_pass = 0;
    g_qsort_with_data(runs, count, sizeof *runs, by_left, NULL);
    if (any_overlap(runs, count)) {
        parts = g_array_sized_new(FALSE, FALSE, sizeof(Run), count);
        for (unsigned i = 0; i < count; i++)
            append_without_padding(parts, &runs[i]);
        g_array_sort_with_data(parts, by_left, NULL);
        runs = &g_array_index(parts, Run, 0);
        count = parts->len;
        last_pass = assign_passes(runs, count);
    }
    for (int pass = 0; pass <= last_pass; pass++) {
        TextLine line = {y, join(runs, count, pass, left)};
        g_array_append_val(lines, line);
    }
}

static bool holds_middle_of(Box a, Box b)
{
    int middle = b.y + b.height / 2;
    return middle >= a.y && middle < a.y + a.height;
}

static GArray *runs_turned_by(const Canvas *canvas, int turn, int *top)
{
    GArray *runs = NULL;
    for (unsigned i = 0; i < canvas->items->len; i++) {
        const Item *item = &g_array_index(canvas->items, Item, i);
        if (item->kind != ITEM_TEXT || item->turn != turn)
            continue;
        if (!runs)
            runs = g_array_new(FALSE, FALSE, sizeof(Run));
        Run run = {item, box_turn(item->box, canvas->width, canvas->height, 4 - turn), item->text,
                   strchr(item->text, '\0')};
        g_array_append_val(runs, run);
        *top = MIN(*top, item->box.y);
    }
    return runs;
}

static void transcribe_turn(const Canvas *canvas, int turn, int top, GArray *lines)
{
    int block_top = canvas->height;
    g_autoptr(GArray) sorted = runs_turned_by(canvas, turn, &block_top);
    if (!sorted)
        return;
    g_array_sort(sorted, by_top);

    Run *runs = &g_array_index(sorted, Run, 0);
    for (unsigned first = 0, end; first < sorted->len; first = end) {
        Box box = runs[first].box;
        for (end = first + 1; end < sorted->len; end++) {
            if (!holds_middle_of(box, runs[end].box) && !holds_middle_of(runs[end].box, box))
                break;
            box = box_union(box, runs[end].box);
        }

        /* Lines that run up or down the paper keep their own order, from where the block starts. */
        bool sideways = turn % 2;
        int y = sideways ? block_top : box_turn(box, canvas->width, canvas->height, turn).y;
        append_lines(lines, top + y, runs + first, end - first, sideways ? box.x : 0);
    }
}

void transcribe(const Canvas *canvas, int top, GArray *lines)
{
    unsigned first = lines->len;
    for (int turn = 0; turn < 4; turn++)
        transcribe_turn(canvas, turn, top, lines);
    if (lines->len - first > 1)
        g_qsort_with_data(&g_array_index(lines, TextLine, first), lines->len - first,
                          sizeof(TextLine), by_y, NULL);
}
