#include "core/compose/transcript.h"

#include <string.h>

/* A text item, with its box turned back so that it reads from left to right. */
typedef struct {
    const Item *item;
    Box box;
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

static int count_columns(const char *text)
{
    int columns = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar code = (uint8_t)*text < 0x80 ? 'a' : g_utf8_get_char(text);
        if (code == 'a' || !g_unichar_ismark(code))
            columns += code != 'a' && g_unichar_iswide(code) ? 2 : 1;
    }
    return columns;
}

static bool is_blank(const char *text)
{
    return text[strspn(text, " ")] == '\0';
}

static char *join(const Run *runs, unsigned count, int left)
{
    GString *text = g_string_new(NULL);
    int column = 0;
    int right = left;
    for (const Run *run = runs; run < runs + count; run++) {
        /* Padding that the next run is printed over. */
        if (run + 1 < runs + count && run[1].box.x < run->box.x + run->box.width &&
            is_blank(run->item->text))
            continue;

        int columns = count_columns(run->item->text);
        int pitch = MAX(run->box.width / MAX(columns * run->item->modes.scale_x, 1), 1);
        if (run->box.x - right > pitch / 2) {
            int target = MAX((run->box.x - left + pitch / 2) / pitch, column + 1);
            for (; column < target; column++)
                g_string_append_c(text, ' ');
        }
        g_string_append(text, run->item->text);
        column += columns;
        right = MAX(right, run->box.x + run->box.width);
    }
    return g_string_free(text, FALSE);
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
        Run run = {item, box_turn(item->box, canvas->width, canvas->height, 4 - turn)};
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
        g_qsort_with_data(runs + first, end - first, sizeof *runs, by_left, NULL);

        /* Lines that run up or down the paper keep their own order, from where the block starts. */
        bool sideways = turn % 2;
        int y = sideways ? block_top : box_turn(box, canvas->width, canvas->height, turn).y;
        TextLine line = {top + y, join(runs + first, end - first, sideways ? box.x : 0)};
        g_array_append_val(lines, line);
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
