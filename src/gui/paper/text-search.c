#include "gui/paper/text-search.h"

/* An item, and where its text starts among all the receipt's. */
typedef struct {
    const Item *item;
    Range text;
} Run;

GRegex *search_pattern(const char *typed)
{
    g_autoptr(GString) pattern = g_string_new(NULL);
    g_auto(GStrv) words = g_strsplit_set(typed, " \t\n", -1);
    for (char **word = words; *word; word++) {
        g_autofree char *escaped = g_regex_escape_string(*word, -1);
        if (**word)
            g_string_append_printf(pattern, "%s%s", pattern->len ? " +" : "", escaped);
    }
    return pattern->len ? g_regex_new(pattern->str, G_REGEX_CASELESS, 0, NULL) : NULL;
}

static const char *gap_between(Box before, Box after)
{
    if (!share_a_line(before, after))
        return "\n";
    bool touch = before.x + before.width == after.x || after.x + after.width == before.x;
    return touch ? "" : " ";
}

static char *join_text(const Receipt *receipt, GArray *runs)
{
    GString *text = g_string_new(NULL);
    const Item *before = NULL;
    for (unsigned i = 0; i < receipt->items->len; i++) {
        const Item *item = &g_array_index(receipt->items, Item, i);
        if (item->kind != ITEM_TEXT)
            continue;
        if (before)
            g_string_append(text, gap_between(before->box, item->box));
        Run run = {item, {text->len, text->len + strlen(item->text)}};
        g_array_append_val(runs, run);
        g_string_append(text, item->text);
        before = item;
    }
    return g_string_free(text, FALSE);
}

/* The characters of one item are all as wide as each other. */
static int count_cells(const char *text, int64_t bytes)
{
    int cells = 0;
    for (const char *c = text; c < text + bytes; c = g_utf8_next_char(c))
        cells += !g_unichar_iszerowidth(g_utf8_get_char(c));
    return cells;
}

static Box box_of_part(const Run *run, Range match)
{
    const char *text = run->item->text;
    int all = count_cells(text, run->text.end - run->text.first);
    if (all == 0)
        return run->item->box;
    int from = count_cells(text, match.first - run->text.first);
    int to = count_cells(text, MIN(match.end, run->text.end) - run->text.first);
    int start = run->item->turn % 4 >= 2 ? all - to : from;

    Box box = run->item->box;
    if (run->item->turn % 2)
        return (Box){box.x, box.y + box.height * start / all, box.width,
                     box.height * (to - from) / all};
    return (Box){box.x + box.width * start / all, box.y, box.width * (to - from) / all, box.height};
}

void search_receipt(const GRegex *pattern, const Receipt *receipt, int64_t index, GArray *places)
{
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_autofree char *text = join_text(receipt, runs);
    const Run *run = (const Run *)(void *)runs->data, *end = run + runs->len;

    g_autoptr(GMatchInfo) info = NULL;
    for (g_regex_match(pattern, text, 0, &info); g_match_info_matches(info);
         g_match_info_next(info, NULL)) {
        int from, to;
        g_match_info_fetch_pos(info, 0, &from, &to);
        while (run < end && run->text.end <= from)
            run++;
        if (run == end)
            break;
        Place place = {index, box_of_part(run, (Range){from, to})};
        for (const Run *part = run + 1; part < end && part->text.first < to; part++)
            place.box = box_union(place.box, box_of_part(part, (Range){from, to}));
        g_array_append_val(places, place);
    }
}
