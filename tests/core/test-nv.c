/* NV memory's stored form. */
#include "core/device/nv.h"
#include "core/error.h"
#include "support/notation.h"

#include <string.h>

/* Written from the format's description, with zlib's CRC-32. Every later release must read it. */
static const char version_1[] = "\"PLATENNV\" 01 00 00 00"
                                " 00 00 00 00 07 00 00 00 0C 00 00 00"
                                " 09 00 00 00 02 00 00 00 FF 80 01 00"
                                " 02 00 00 00 42 41 00 00 02 00 00 00 \"hi\""
                                " DF 07 2E 38";

static GBytes *bytes_of(const char *notation)
{
    return g_byte_array_free_to_bytes(notation_parse(notation));
}

static void test_version_1(void)
{
    g_autoptr(GBytes) stored = bytes_of(version_1);
    g_autoptr(GError) error = NULL;
    g_autoptr(NvMemory) nv = nv_deserialize(stored, &error);
    g_assert_no_error(error);

    g_autoptr(Bitmap) image = nv_get_picture(nv, NV_IMAGE, 7, INK_BLACK);
    g_assert_cmpint(image->width, ==, 9);
    g_assert_cmpmem(image->bits, 4, "\xFF\x80\x01\x00", 4);
    g_assert_null(nv_get_picture(nv, NV_IMAGE, 7, INK_RED));
    g_autoptr(GBytes) record = bytes_of("\"hi\"");
    g_assert_true(g_bytes_equal(nv_get(nv, NV_RECORD, 'A' << 8 | 'B'), record));

    g_autoptr(GBytes) again = nv_serialize(nv);
    g_assert_true(g_bytes_equal(again, stored));
}

static void assert_refused(GBytes *stored, PlatenError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(nv_deserialize(stored, &error));
    g_assert_error(error, PLATEN_ERROR, (int)code);
}

static void test_damage(void)
{
    g_autoptr(GByteArray) whole = notation_parse(version_1);
    for (unsigned at = 0; at < whole->len; at++) {
        g_autoptr(GBytes) cut_short = g_bytes_new(whole->data, at);
        assert_refused(cut_short, PLATEN_ERROR_DAMAGED);
        whole->data[at] ^= 0x10;
        g_autoptr(GBytes) flipped = g_bytes_new(whole->data, whole->len);
        whole->data[at] ^= 0x10;
        assert_refused(flipped, PLATEN_ERROR_DAMAGED);
    }
}

static void test_later_version(void)
{
    g_autoptr(GBytes) stored = bytes_of("\"PLATENNV\" 02 00 00 00 FE 30 7B 98");
    assert_refused(stored, PLATEN_ERROR_TOO_NEW);
}

static void test_logos(void)
{
    g_autoptr(Model) generic = model_load("generic-80", NULL, NULL);
    g_autoptr(Model) rexod = model_load("rexod-rx831", NULL, NULL);
    g_autoptr(Model) impact = model_load("rongta-impact", NULL, NULL);
    g_autoptr(NvMemory) nv = nv_new();
    g_autoptr(Bitmap) small = bitmap_new(16, 16);
    g_autoptr(Bitmap) large = bitmap_new(576, 2000);

    g_assert_true(nv_load_logo(nv, generic, "12", small, NULL));
    g_assert_nonnull(nv_get(nv, NV_IMAGE, 12));
    g_assert_nonnull(nv_get(nv, NV_GRAPHIC, '1' << 8 | '2'));
    g_assert_false(nv_load_logo(nv, rexod, "K1", small, NULL));
    g_assert_false(nv_load_logo(nv, generic, "256", small, NULL));
    g_assert_false(nv_load_logo(nv, impact, "1", small, NULL));

    g_assert_true(nv_load_logo(nv, rexod, "1", large, NULL));
    g_assert_true(nv_load_logo(nv, rexod, "1", large, NULL));
    uint64_t revision = nv_revision(nv);
    g_autoptr(GError) error = NULL;
    g_assert_false(nv_load_logo(nv, rexod, "2", large, &error));
    g_assert_nonnull(strstr(error->message, "needs 144004 bytes"));
    g_assert_cmpuint(nv_revision(nv), ==, revision);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/nv/version 1 opens whole", test_version_1);
    g_test_add_func("/nv/any damage is seen", test_damage);
    g_test_add_func("/nv/a later version is told apart", test_later_version);
    g_test_add_func("/nv/logos", test_logos);
    return g_test_run();
}
