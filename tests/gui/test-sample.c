/* The sample receipt suits every model. */
#include "core/printer.h"
#include "gui/sample.h"

static void on_receipt(void *receipts, Receipt *receipt)
{
    g_ptr_array_add(receipts, receipt_ref(receipt));
}

static void on_diagnostic(void *unused, const Diagnostic *diagnostic)
{
    g_test_fail_printf("%s", diagnostic->message);
}

static unsigned count_items(const Receipt *receipt, ItemKind kind)
{
    unsigned count = 0;
    for (unsigned i = 0; i < receipt->items->len; i++)
        count += g_array_index(receipt->items, Item, i).kind == kind;
    return count;
}

static void test_sample(const void *id)
{
    g_autoptr(Model) model = model_load(id, NULL, NULL);
    Settings settings = settings_defaults(model);
    g_autoptr(GBytes) job = sample_job(model, &settings);

    g_autoptr(GPtrArray) receipts = g_ptr_array_new_with_free_func((GDestroyNotify)receipt_unref);
    PrinterListener listener = {.receipt = on_receipt, .diagnostic = on_diagnostic};
    g_autoptr(Printer) printer = printer_new(model, &settings, NULL, &listener, receipts);
    Port *port = printer_open_port(printer, "test", PORT_STREAM, &(PortHandlers){0}, NULL);
    port_receive(port, g_bytes_get_data(job, NULL), g_bytes_get_size(job));
    port_close(port);
    printer_run_until_idle(printer);
    printer_finish(printer);

    g_assert_cmpuint(receipts->len, ==, 1);
    const Receipt *receipt = receipts->pdata[0];
    if (model->has_cutter)
        g_assert_cmpint(receipt->cut, !=, CUT_NONE);
    g_assert_cmpuint(count_items(receipt, ITEM_PICTURE), >, 0);
    g_assert_cmpuint(count_items(receipt, ITEM_SYMBOL), ==, model->stock.impact ? 0 : 1);

    /* A line of the bill reaches from edge to edge. */
    g_autofree char *text = receipt_text(receipt);
    g_autofree char *line = g_strdup_printf("\n%-*s7.20\n", model->columns[0] - 4, "2 Flat white");
    g_assert_nonnull(strstr(text, line));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; model_builtin_id(i); i++) {
        g_autofree char *path = g_strconcat("/sample/", model_builtin_id(i), NULL);
        g_test_add_data_func(path, model_builtin_id(i), test_sample);
    }
    return g_test_run();
}
