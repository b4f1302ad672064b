/* Besides crashes, it finds any input whose outcome depends on how it is split. */
#include "fuzz/split.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    g_autoptr(GByteArray) whole = g_byte_array_new();
    g_autoptr(GByteArray) split = g_byte_array_new();

    if (size == 0)
        return 0;
    fuzz_play(bytes[0], bytes + 1, size - 1, size, whole);
    fuzz_play(bytes[0], bytes + 1, size - 1, 1 + bytes[0] / 16, split);
    g_assert_cmpmem(whole->data, whole->len, split->data, split->len);
    return 0;
}
