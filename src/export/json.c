/* The JSON report. It is written as it goes, which a library's tree of nodes would not allow. */
#include "export/plain-text.h"
#include "export/writer.h"

#include <inttypes.h>

static void put(const Exporter *exporter, const GString *json)
{
    fwrite(json->str, 1, json->len, exporter->out);
}

static void begin(Exporter *exporter)
{
    g_autoptr(GString) json = g_string_new("{\n  \"version\": 1,\n  \"model\": ");
    append_json_string(json, exporter->model->id, -1);
    g_string_append(json, ",\n  \"receipts\": [");
    put(exporter, json);
}

static void append_symbol(GString *json, const Item *symbol)
{
    size_t size = 0;
    const void *data = symbol->data ? g_bytes_get_data(symbol->data, &size) : NULL;

    g_string_append(json, "{\"type\": ");
    append_json_string(json, symbol->text, -1);
    g_string_append(json, ", \"data\": ");
    append_json_string(json, data ? data : "", size);
    g_string_append(json, ", \"hex\": \"");
    append_hex(json, data, size);
    g_string_append_printf(json, "\", \"offset\": %" PRId64 "}", symbol->offset);
}

static void add(Exporter *exporter, const Receipt *receipt)
{
    g_autoptr(GString) json = g_string_new(exporter->count > 0 ? "," : "");
    g_string_append_printf(
        json, "\n    {\"number\": %u, \"width\": %d, \"height\": %d, \"cut\": \"%s\",\n",
        receipt->number, receipt->stock.width, receipt->height, cut_name(receipt->cut));

    g_autofree char *text = receipt_text(receipt);
    g_string_append(json, "     \"text\": ");
    append_json_string(json, text, -1);

    g_string_append(json, ",\n     \"symbols\": [");
    const char *separator = "";
    for (unsigned i = 0; i < receipt->items->len; i++) {
        const Item *item = &g_array_index(receipt->items, Item, i);
        if (item->kind == ITEM_SYMBOL) {
            g_string_append(json, separator);
            append_symbol(json, item);
            separator = ",\n                 ";
        }
    }
    g_string_append(json, "]}");
    put(exporter, json);
}

static bool finish(Exporter *exporter, GError **error)
{
    g_autoptr(Report) empty = report_new();
    g_autoptr(GString) json = g_string_new(exporter->count > 0 ? "\n  ]" : "]");
    report_append_json(exporter->report ? exporter->report : empty, json);
    g_string_append(json, "\n}\n");
    put(exporter, json);
    return true;
}

const Writer json_writer = {
    "json", "json", "application/json", .begin = begin, .add = add, .finish = finish,
};
