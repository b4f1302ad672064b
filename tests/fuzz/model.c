/* A model file. If it is accepted, its printer must be able to print. */
#include "core/printer.h"
#include "fuzz/target.h"

static char *text;

static char *read_file(const char *path, GError **error)
{
    return g_strdup(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const uint8_t job[] = "\x1B!\xB9text \xD6\xD0\t\x1B*\x01\x01\x00\xFF\n\x1D\x61\xFF"
                                 "\x10\x04\x01\x1DI\x01\x1BL\x1BT\x01page\x0C\x1B\x36\x1DVB\x00";
    text = g_strndup((const char *)bytes, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(Model) model = model_load("fuzz.ini", read_file, &error);
    g_free(text);
    g_assert_true(!model != !error);
    if (!model)
        return 0;

    Settings settings = settings_defaults(model);
    settings_assign(&settings, model, "speed=instant", NULL);
    g_autoptr(Printer) printer = printer_new(model, &settings, NULL, NULL, NULL);
    port_receive(printer_open_port(printer, "fuzz", PORT_SERIAL, NULL, NULL), job, sizeof job);
    printer_run_until_idle(printer);
    printer_do(printer, ACTION_FEED, NULL);
    printer_run_until_idle(printer);
    printer_finish(printer);
    return 0;
}
