#include "core/device/nv.h"

#include "core/device/dialect.h"
#include "core/error.h"

#include <libdeflate.h>
#include <string.h>

/* The stored form. Numbers are 32 bits, low byte first.
 *
 *   "PLATENNV" version { area key size bytes }... crc32-of-all-before
 *
 * A picture's bytes are its width, its height, and then the packed rows of each ink that it has. */
#define MAGIC "PLATENNV"
#define MAGIC_SIZE 8
#define VERSION 1
#define PICTURE_HEADER 8
#define MAX_PICTURE_SIDE 65535

struct NvMemory {
    GTree *areas[N_NV_AREAS]; /* of GBytes, by key */
    uint64_t revision;
};

static int compare_keys(const void *a, const void *b, void *unused)
{
    return (a > b) - (a < b);
}

NvMemory *nv_new(void)
{
    NvMemory *nv = g_new0(NvMemory, 1);
    for (NvArea area = 0; area < N_NV_AREAS; area++)
        nv->areas[area] = g_tree_new_full(compare_keys, NULL, NULL, (GDestroyNotify)g_bytes_unref);
    return nv;
}

#define FOR_EACH_ENTRY(node, nv, area)                                                             \
    for (GTreeNode * (node) = g_tree_node_first((nv)->areas[area]); (node);                        \
         (node) = g_tree_node_next(node))

NvMemory *nv_copy(const NvMemory *nv)
{
    NvMemory *copy = nv_new();
    copy->revision = nv->revision;
    for (NvArea area = 0; area < N_NV_AREAS; area++)
        FOR_EACH_ENTRY (node, nv, area)
            g_tree_insert(copy->areas[area], g_tree_node_key(node),
                          g_bytes_ref(g_tree_node_value(node)));
    return copy;
}

void nv_free(NvMemory *nv)
{
    for (NvArea area = 0; area < N_NV_AREAS; area++)
        g_tree_unref(nv->areas[area]);
    g_free(nv);
}

GBytes *nv_get(const NvMemory *nv, NvArea area, unsigned key)
{
    return g_tree_lookup(nv->areas[area], GUINT_TO_POINTER(key));
}

void nv_put(NvMemory *nv, NvArea area, unsigned key, const void *bytes, size_t size)
{
    g_autoptr(GBytes) value = g_bytes_new(bytes, size);
    GBytes *old = nv_get(nv, area, key);
    if (old && g_bytes_equal(old, value))
        return;
    g_tree_insert(nv->areas[area], GUINT_TO_POINTER(key), g_steal_pointer(&value));
    nv->revision++;
}

void nv_remove(NvMemory *nv, NvArea area, unsigned key)
{
    nv->revision += g_tree_remove(nv->areas[area], GUINT_TO_POINTER(key));
}

void nv_clear(NvMemory *nv, NvArea area)
{
    nv->revision += g_tree_nnodes(nv->areas[area]);
    g_tree_remove_all(nv->areas[area]);
}

GArray *nv_keys(const NvMemory *nv, NvArea area)
{
    GArray *keys = g_array_new(FALSE, FALSE, sizeof(unsigned));
    FOR_EACH_ENTRY (node, nv, area) {
        unsigned key = GPOINTER_TO_UINT(g_tree_node_key(node));
        g_array_append_val(keys, key);
    }
    return keys;
}

size_t nv_used(const NvMemory *nv, NvArea area, size_t overhead)
{
    size_t used = 0;
    FOR_EACH_ENTRY (node, nv, area)
        used += g_bytes_get_size(g_tree_node_value(node)) + overhead;
    return used;
}

uint64_t nv_revision(const NvMemory *nv)
{
    return nv->revision;
}

static void append_32(GByteArray *bytes, uint32_t value)
{
    value = GUINT32_TO_LE(value);
    g_byte_array_append(bytes, (const uint8_t *)&value, sizeof value);
}

GBytes *nv_serialize(const NvMemory *nv)
{
    GByteArray *stored =
        g_byte_array_append(g_byte_array_new(), (const uint8_t *)MAGIC, MAGIC_SIZE);
    append_32(stored, VERSION);
    for (NvArea area = 0; area < N_NV_AREAS; area++) {
        FOR_EACH_ENTRY (node, nv, area) {
            size_t size;
            const uint8_t *bytes = g_bytes_get_data(g_tree_node_value(node), &size);
            append_32(stored, area);
            append_32(stored, GPOINTER_TO_UINT(g_tree_node_key(node)));
            append_32(stored, size);
            g_byte_array_append(stored, bytes, size);
        }
    }
    append_32(stored, libdeflate_crc32(0, stored->data, stored->len));
    return g_byte_array_free_to_bytes(stored);
}

static size_t plane_size(const uint8_t *picture)
{
    return (size_t)bytes_for_dots(read_32(picture)) * read_32(picture + 4);
}

static bool is_picture(const uint8_t *bytes, size_t size)
{
    if (size < PICTURE_HEADER || read_32(bytes) > MAX_PICTURE_SIDE ||
        read_32(bytes + 4) > MAX_PICTURE_SIDE || plane_size(bytes) == 0)
        return false;
    size -= PICTURE_HEADER;
    return size == plane_size(bytes) || size == N_INKS * plane_size(bytes);
}

static bool read_entries(NvMemory *nv, const uint8_t *at, const uint8_t *end)
{
    while (end - at >= 12) {
        uint32_t area = read_32(at);
        uint32_t key = read_32(at + 4);
        size_t size = read_32(at + 8);
        at += 12;
        if (area >= N_NV_AREAS || size > (size_t)(end - at) ||
            ((area == NV_IMAGE || area == NV_GRAPHIC) && !is_picture(at, size)))
            return false;
        nv_put(nv, area, key, at, size);
        at += size;
    }
    return at == end;
}

static NvMemory *damaged(GError **error, const char *reason)
{
    g_set_error_literal(error, PLATEN_ERROR, PLATEN_ERROR_DAMAGED, reason);
    return NULL;
}

NvMemory *nv_deserialize(GBytes *stored, GError **error)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(stored, &size);
    if (size < MAGIC_SIZE + 8 || memcmp(bytes, MAGIC, MAGIC_SIZE) != 0)
        return damaged(error, N_("it is not Platen's NV memory"));
    /* Every version ends in this checksum, so damage is never mistaken for a later one. */
    if (read_32(bytes + size - 4) != libdeflate_crc32(0, bytes, size - 4))
        return damaged(error, N_("its checksum is wrong"));
    if (read_32(bytes + MAGIC_SIZE) > VERSION) {
        g_set_error(error, PLATEN_ERROR, PLATEN_ERROR_TOO_NEW,
                    "it has format %u, and this release reads up to %d",
                    read_32(bytes + MAGIC_SIZE), VERSION);
        return NULL;
    }

    g_autoptr(NvMemory) nv = nv_new();
    if (!read_entries(nv, bytes + MAGIC_SIZE + 4, bytes + size - 4))
        return damaged(error, N_("one of its entries is malformed"));
    nv->revision = 0;
    return g_steal_pointer(&nv);
}

Bitmap *nv_get_picture(const NvMemory *nv, NvArea area, unsigned key, Ink ink)
{
    GBytes *entry = nv_get(nv, area, key);
    if (!entry)
        return NULL;
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(entry, &size);
    size_t start = PICTURE_HEADER + ink * plane_size(bytes);
    return start < size ? bitmap_from_rows(bytes + start, read_32(bytes), read_32(bytes + 4))
                        : NULL;
}

void nv_put_picture(NvMemory *nv, NvArea area, unsigned key, const Bitmap *black, const Bitmap *red)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    append_32(bytes, black->width);
    append_32(bytes, black->height);
    g_byte_array_append(bytes, black->bits, black->stride * black->height);
    if (red)
        g_byte_array_append(bytes, red->bits, red->stride * red->height);
    nv_put(nv, area, key, bytes->data, bytes->len);
}

static size_t overhead_in(NvArea area)
{
    return area == NV_IMAGE ? NV_IMAGE_OVERHEAD : NV_GRAPHIC_OVERHEAD;
}

size_t nv_pictures_used(const NvMemory *nv, NvArea area, unsigned except)
{
    size_t used = 0;
    FOR_EACH_ENTRY (node, nv, area)
        if (GPOINTER_TO_UINT(g_tree_node_key(node)) != except)
            used += g_bytes_get_size(g_tree_node_value(node)) - PICTURE_HEADER + overhead_in(area);
    return used;
}

static bool check_room(const NvMemory *nv, NvArea area, unsigned key, size_t capacity,
                       const Bitmap *picture, GError **error)
{
    size_t needed = (size_t)picture->stride * picture->height + overhead_in(area);
    size_t left = capacity - MIN(nv_pictures_used(nv, area, key), capacity);
    if (needed <= left && picture->width <= MAX_PICTURE_SIDE && picture->height <= MAX_PICTURE_SIDE)
        return true;
    return refuse(error, "a picture of %d by %d dots needs %zu bytes, and NV memory has %zu free",
                  picture->width, picture->height, needed, left);
}

bool nv_load_logo(NvMemory *nv, const Model *model, const char *name, const Bitmap *picture,
                  GError **error)
{
    uint64_t number = 0;
    bool as_image =
        model->has_nv_images && g_ascii_string_to_unsigned(name, 10, 1, 255, &number, NULL);
    bool as_graphic = model->has_nv_graphics && strlen(name) == 2 && g_ascii_isprint(name[0]) &&
                      g_ascii_isprint(name[1]);
    if (!model->has_nv_images && !model->has_nv_graphics)
        return refuse(error, "%s cannot store logos", model->id);
    if (!as_image && !as_graphic)
        return refuse(error, "%s cannot store a logo as \"%s\"; give %s", model->id, name,
                      !model->has_nv_graphics ? N_("a number from 1 to 255")
                      : !model->has_nv_images
                          ? N_("a key of two characters")
                          : N_("a number from 1 to 255 or a key of two characters"));

    unsigned key = as_graphic ? name[0] << 8 | name[1] : 0;
    if ((as_image &&
         !check_room(nv, NV_IMAGE, number, model->dialect->nv_image_bytes, picture, error)) ||
        (as_graphic &&
         !check_room(nv, NV_GRAPHIC, key, model->dialect->nv_graphics_bytes, picture, error)))
        return false;
    if (as_image)
        nv_put_picture(nv, NV_IMAGE, number, picture, NULL);
    if (as_graphic)
        nv_put_picture(nv, NV_GRAPHIC, key, picture, NULL);
    return true;
}
