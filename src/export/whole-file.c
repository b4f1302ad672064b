#include "export/whole-file.h"

#include "core/error.h"
#include "export/atomic-file.h"

GBytes *read_whole_file(const char *path, size_t limit, GError **error)
{
    FILE *in = fopen(path, "rbe");
    if (!in) {
        fail_on_file(error, "cannot read %s", path);
        return NULL;
    }

    g_autoptr(GByteArray) contents = g_byte_array_new();
    guint8 buffer[1 << 14];
    for (size_t size; contents->len <= limit && (size = fread(buffer, 1, sizeof buffer, in));)
        g_byte_array_append(contents, buffer, size);

    bool whole = !ferror(in) || fail_on_file(error, "cannot read %s", path);
    fclose(in);
    if (whole && contents->len > limit) {
        g_autofree char *most = g_format_size_full(limit, G_FORMAT_SIZE_IEC_UNITS);
        whole = refuse(error, "cannot read %s: it is larger than %s", path, most);
    }
    return whole ? g_byte_array_free_to_bytes(g_steal_pointer(&contents)) : NULL;
}
