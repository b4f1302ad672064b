/* A job for the model FUZZ_MODEL. Its first byte chooses settings. */
#include "core/printer.h"
#include "fuzz/target.h"

static void check_text(const char *text)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
}

static void on_receipt(void *data, Receipt *receipt)
{
    g_assert_cmpint(receipt->height, >, 0);
    g_autofree char *text = receipt_text(receipt);
    check_text(text);
}

static void on_reply(void *data, const Reply *reply)
{
    check_text(reply->request);
    check_text(reply->meaning);
}

static void on_diagnostic(void *data, const Diagnostic *diagnostic)
{
    check_text(diagnostic->message);
}

static void on_step(void *data, const TraceStep *step)
{
    int64_t *traced = data;
    g_assert_cmpint(step->offset, ==, *traced);
    *traced += step->length;
    check_text(step->meaning);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char *const options[] = {
        "paper-colours=2",   "multibyte=shift-jis", "multibyte-at-start=on",
        "unsupported=print", "mark-pitch-mm=30",    "dip4=on",
        "cutter-jam=on",
    };
    static const PrinterListener listener = {on_receipt, on_reply, NULL, on_diagnostic, on_step};
    static Model *model;
    if (!model)
        model = model_load(FUZZ_MODEL, NULL, NULL);
    if (size == 0)
        return 0;

    /* A short roll keeps the fuzzer from spending its time on metres of paper. */
    Settings settings = settings_defaults(model);
    settings_assign(&settings, model, "roll-mm=1500", NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(options); i++)
        if (bytes[0] & 1 << i)
            settings_assign(&settings, model, options[i], NULL);
    size_t piece = bytes[0] & 0x80 ? 3 : size;

    int64_t traced = 0;
    g_autoptr(Printer) printer = printer_new(model, &settings, NULL, &listener, &traced);
    Port *port = printer_open_port(printer, "fuzz", PORT_STREAM, NULL, NULL);
    for (size_t at = 1; at < size; at += piece) {
        port_receive(port, bytes + at, MIN(piece, size - at));
        printer_run_until_idle(printer);
        printer_set(printer, "cutter-jam=off", NULL);
    }
    printer_finish(printer);
    g_assert_cmpint(traced, ==, printer_status(printer).offset);
    return 0;
}
