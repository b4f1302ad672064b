/* A file that may be a dump, in each of the formats that --input can name. */
#include "station/dump.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    g_autoptr(GBytes) file = g_bytes_new(bytes, size);
    dump_is_possible(bytes, size);
    for (InputFormat format = 0; format < N_INPUT_FORMATS; format++) {
        g_autofree char *note = NULL;
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) job = dump_decode(file, format, &note, &error);
        g_assert_true(job ? !error : error && format != INPUT_AUTO);
    }
    return 0;
}
