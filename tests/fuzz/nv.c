/* Stored NV memory. If it is accepted, a printer must be able to start with it and use it. */
#include "core/printer.h"
#include "fuzz/target.h"

#include <libdeflate.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const uint8_t job[] =
        "\x1Cp\x01\x03\x1D(L\x06\x00\x30\x45K1\x01\x01\x1D(L\x04\x00\x30\x40KC\x06"
        "\x1D(C\x05\x00\x00\x02\x00K1\x1D(C\x03\x00\x00\x05\x00\x1Cg2\x00\x00\x00\x00\x00\x50\x00"
        "\x1D(E\x02\x00\x04\x01\x1D(E\x02\x00\x06\x03\x1D(M\x02\x00\x02\x01\x1Dg2\x00\x14\x00"
        "text\n\x1DVB\x00";
    static Model *model;
    if (!model)
        model = model_load(DEFAULT_MODEL, NULL, NULL);

    /* The fuzzer could never get past the checksum by itself. */
    uint32_t checksum = GUINT32_TO_LE(libdeflate_crc32(0, bytes, size));
    GByteArray *file = g_byte_array_append(g_byte_array_new(), bytes, size);
    g_byte_array_append(file, (const uint8_t *)&checksum, sizeof checksum);
    g_autoptr(GBytes) stored = g_byte_array_free_to_bytes(file);
    NvMemory *nv = nv_deserialize(stored, NULL);
    if (!nv)
        return 0;

    Settings settings = settings_defaults(model);
    g_autoptr(Printer) printer = printer_new(model, &settings, nv, NULL, NULL);
    port_receive(printer_open_port(printer, "fuzz", PORT_STREAM, NULL, NULL), job, sizeof job);
    printer_run_until_idle(printer);
    printer_finish(printer);

    g_autoptr(GBytes) saved = nv_serialize(nv);
    g_autoptr(NvMemory) again = nv_deserialize(saved, NULL);
    g_assert_nonnull(again);
    return 0;
}
