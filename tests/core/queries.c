#include "core/queries.h"

#include "support/scanner.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Bench *bench;
    const char *argument, *expected;
} Query;

static void append_part(GString *list, const char *part)
{
    g_string_append_printf(list, "%s%s", list->len ? " | " : "", part);
}

static char *text_of_receipts(const Query *query)
{
    g_autoptr(GPtrArray) paper = bench_paper(query->bench);
    unsigned only = strtoul(query->argument, NULL, 10);
    GString *all = g_string_new(NULL);
    for (unsigned i = 0; i < paper->len; i++) {
        const Receipt *receipt = paper->pdata[i];
        g_autofree char *text = receipt_text(receipt);
        if ((!only || only == i + 1) && receipt->lines->len > 0)
            g_string_append_printf(all, "%s\n", text);
    }
    return g_string_free(all, FALSE);
}

static char *ask_lines(const Query *query)
{
    g_autofree char *text = text_of_receipts(query);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    GString *list = g_string_new(NULL);
    for (char **line = lines; *line; line++)
        if (*g_strstrip(*line))
            append_part(list, *line);
    return g_string_free(list, FALSE);
}

static char *ask_text(const Query *query)
{
    g_autofree char *text = text_of_receipts(query);
    GString *quoted = g_string_new(NULL);
    g_string_printf(quoted, "\"%s\"", text);
    g_string_replace(quoted, "\n", "\\n", 0);
    return g_string_free(quoted, FALSE);
}

static char *measure_ink(const Query *query, Ink ink)
{
    g_autoptr(Bitmap) strip = bench_strip(query->bench, ink);
    char *end;
    int from = strtol(query->argument, &end, 10);
    int to = *end == '-' ? MIN(strtol(end + 1, NULL, 10) + 1, strip->height) : strip->height;

    Box box = {0};
    int dots = 0;
    for (int y = from; y < to; y++)
        for (int x = 0; x < strip->width; x++)
            if (bitmap_get(strip, x, y))
                box = dots++ ? box_union(box, (Box){x, y, 1, 1}) : (Box){x, y, 1, 1};

    const struct {
        const char *name;
        int value;
    } measures[] = {{"left", box.x},
                    {"top", box.y},
                    {"width", box.width},
                    {"height", box.height},
                    {"dots", dots}};
    GString *answer = g_string_new(NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(measures); i++)
        if (strstr(query->expected, measures[i].name))
            g_string_append_printf(answer, "%s%s %d", answer->len ? " " : "", measures[i].name,
                                   measures[i].value);
    return g_string_free(answer, FALSE);
}

static char *ask_ink(const Query *query)
{
    return measure_ink(query, INK_BLACK);
}

static char *ask_red(const Query *query)
{
    return measure_ink(query, INK_RED);
}

static char *ask_dots(const Query *query)
{
    g_autoptr(Bitmap) strip = bench_strip(query->bench, INK_BLACK);
    char *end;
    int left = strtol(query->argument, &end, 10);
    int x = left;
    int y = strtol(end, NULL, 10);
    char *picture = g_strdup(query->expected);
    for (char *dot = picture; *dot; dot++) {
        if (*dot == ' ') {
            x = left;
            y++;
        } else {
            *dot = x < strip->width && y < strip->height && bitmap_get(strip, x, y) ? '#' : '.';
            x++;
        }
    }
    return picture;
}

static char *ask_fed(const Query *query)
{
    g_autoptr(Bitmap) strip = bench_strip(query->bench, INK_BLACK);
    return g_strdup_printf("%d", strip->height);
}

static char *ask_heights(const Query *query)
{
    GString *list = g_string_new(NULL);
    for (unsigned i = 0; i < query->bench->receipts->len; i++)
        g_string_append_printf(list, "%s%d", i ? " " : "",
                               ((const Receipt *)query->bench->receipts->pdata[i])->height);
    return g_string_free(list, FALSE);
}

static char *ask_scans(const Query *query)
{
    g_autoptr(Bitmap) strip = bench_strip(query->bench, INK_BLACK);
    g_auto(GStrv) found = scanner_read(strip);
    g_auto(GStrv) wanted = g_strsplit(query->expected, " | ", -1);
    bool has_all = *wanted != NULL;
    for (char **data = wanted; *data; data++)
        has_all &= g_strv_contains((const char *const *)found, *data);
    return has_all ? g_strdup(query->expected) : g_strjoinv(" | ", found);
}

static char *describe_symbol(const Item *item)
{
    if (item->kind != ITEM_SYMBOL)
        return NULL;
    g_autofree char *data =
        g_strndup(g_bytes_get_data(item->data, NULL), g_bytes_get_size(item->data));
    g_autofree char *shown = g_strescape(data, "\"");
    return g_strdup_printf("%s %s", item->text, shown);
}

static char *describe_item(const Item *item)
{
    static const char *const kinds[] = {"text", "picture", "symbol"};
    return g_strdup_printf("%s %" G_GINT64_FORMAT "+%" G_GINT64_FORMAT, kinds[item->kind],
                           item->offset, item->length);
}

static char *list_items(const Query *query, char *(*describe)(const Item *))
{
    g_autoptr(GPtrArray) paper = bench_paper(query->bench);
    GString *list = g_string_new(NULL);
    for (unsigned i = 0; i < paper->len; i++) {
        const GArray *items = ((const Receipt *)paper->pdata[i])->items;
        for (unsigned j = 0; j < items->len; j++) {
            g_autofree char *part = describe(&g_array_index(items, Item, j));
            if (part)
                append_part(list, part);
        }
    }
    return g_string_free(list, FALSE);
}

static char *ask_symbols(const Query *query)
{
    return list_items(query, describe_symbol);
}

static char *ask_items(const Query *query)
{
    return list_items(query, describe_item);
}

static char *ask_message(const Query *query)
{
    const char *message = query->bench->message->str;
    return g_strdup(strstr(message, query->expected) ? query->expected : message);
}

static char *ask_meaning(const Query *query)
{
    return g_strdup(query->bench->meaning->str);
}

static char *ask_offset(const Query *query)
{
    return g_strdup_printf("%" G_GINT64_FORMAT, query->bench->offset);
}

static char *ask_trace(const Query *query)
{
    const GPtrArray *steps = query->bench->steps;
    GString *list = g_string_new(NULL);
    unsigned count = *query->argument ? strtoul(query->argument, NULL, 10) : 1;
    for (unsigned i = steps->len - MIN(count, steps->len); i < steps->len; i++)
        append_part(list, steps->pdata[i]);
    return g_string_free(list, FALSE);
}

static char *ask_setting(const Query *query)
{
    Setting setting = setting_from_name(query->argument);
    g_assert_cmpint(setting, <, N_SETTINGS);
    return settings_format(printer_settings(query->bench->printer), setting);
}

static char *ask_state(const Query *query)
{
    PrinterStatus status = printer_status(query->bench->printer);
    GString *state = g_string_new(status.online ? "online" : "offline");
    if (status.online && status.busy)
        g_string_append(state, ", busy");
    if (status.waiting)
        g_string_append_printf(state, ", %zu waiting", status.waiting);
    if (*status.unfinished)
        g_string_append_printf(state, ", inside %s", status.unfinished);
    return g_string_free(state, FALSE);
}

static char *ask_wake(const Query *query)
{
    const Bench *bench = query->bench;
    if (bench->wake == NEVER)
        return g_strdup("never");
    return g_strdup_printf("%" G_GINT64_FORMAT, (bench->wake - bench->now) / 1000);
}

char *query_answer(Bench *bench, const char *name, const char *argument, const char *expected)
{
    static const struct {
        const char *name;
        char *(*ask)(const Query *query);
    } queries[] = {
        {"lines", ask_lines},     {"text", ask_text},       {"ink", ask_ink},
        {"red", ask_red},         {"dots", ask_dots},       {"fed", ask_fed},
        {"heights", ask_heights}, {"scans", ask_scans},     {"symbols", ask_symbols},
        {"items", ask_items},     {"message", ask_message}, {"meaning", ask_meaning},
        {"offset", ask_offset},   {"trace", ask_trace},     {"setting", ask_setting},
        {"state", ask_state},     {"wake", ask_wake},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(queries); i++)
        if (strcmp(queries[i].name, name) == 0)
            return queries[i].ask(&(Query){bench, argument, expected});
    return NULL;
}
