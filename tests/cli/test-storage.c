/* The folders that outlast a run: NV memory, and receipts. */
#include "core/error.h"
#include "export/png-reader.h"
#include "station/nv-store.h"
#include "station/out-dir.h"
#include "support/isolation.h"
#include "support/workbench.h"

static const Model till = {.id = "till"};
static const Model kitchen = {.id = "kitchen"};

static void assert_lists(const char *folder, const char *expected)
{
    g_autofree char *names = workbench_list(folder);
    g_assert_cmpstr(names, ==, expected);
}

static NvMemory *load(NvStore *store, const Model *model)
{
    g_autofree char *notice = NULL;
    NvMemory *nv = nv_store_load(store, model, &notice, NULL);
    g_assert_cmpstr(notice, ==, NULL);
    g_assert_nonnull(nv);
    return nv;
}

static void save_record(const char *text)
{
    g_autoptr(NvStore) store = nv_store_open("state", NULL);
    g_autoptr(NvMemory) nv = load(store, &till);
    nv_put(nv, NV_RECORD, 1, text, strlen(text) + 1);
    g_assert_true(nv_store_save(store, &till, nv, NULL));
}

static void test_each_model_has_its_own(void)
{
    workbench_enter();
    save_record("kept");
    g_autoptr(NvStore) store = nv_store_open("state", NULL);
    g_autoptr(NvMemory) same = load(store, &till);
    g_autoptr(NvMemory) other = load(store, &kitchen);
    g_assert_cmpstr(g_bytes_get_data(nv_get(same, NV_RECORD, 1), NULL), ==, "kept");
    g_assert_null(nv_get(other, NV_RECORD, 1));
    g_assert_true(nv_store_save(store, &kitchen, other, NULL));
    assert_lists("state", "lock till.nv");
}

static void test_named_folder_taken(void)
{
    workbench_enter();
    g_autoptr(NvStore) first = nv_store_open("state", NULL);
    g_assert_nonnull(first);
    g_autoptr(GError) error = NULL;
    g_assert_null(nv_store_open("state", &error));
    assert_contains(error->message, "another printer");
}

static void test_default_folder_taken(void)
{
    g_autofree char *notice = NULL;
    g_autoptr(NvStore) first = nv_store_open_default(&notice, NULL);
    g_assert_nonnull(first);
    g_assert_null(notice);
    g_autoptr(NvStore) second = nv_store_open_default(&notice, NULL);
    g_assert_true(g_str_has_suffix(nv_store_folder(second), "/platen/printer-2"));
    assert_contains(notice, nv_store_folder(second));
}

static void test_damaged_file_is_set_aside(void)
{
    workbench_enter();
    g_autoptr(NvStore) store = nv_store_open("state", NULL);
    for (int round = 1; round <= 2; round++) {
        g_free(workbench_output("echo damage %d >state/till.nv", round));
        g_autofree char *notice = NULL;
        g_autoptr(NvMemory) nv = nv_store_load(store, &till, &notice, NULL);
        g_assert_nonnull(nv);
        assert_contains(notice, "state/till.nv.damaged");
    }
    g_autofree char *kept = workbench_output("cat state/till.nv.damaged state/till.nv.damaged-2");
    g_assert_cmpstr(kept, ==, "damage 1\ndamage 2\n");
}

static bool add_receipt(OutDir *dir, int height, GError **error)
{
    g_autoptr(Receipt) receipt = receipt_new((Stock){8, 203, 203});
    receipt->height = height;
    return out_dir_add(dir, receipt, error);
}

static int height_of(const char *path)
{
    g_autoptr(Bitmap) picture = bitmap_from_png_file(path, NULL);
    return picture ? picture->height : -1;
}

static void test_never_over_an_earlier_receipt(void)
{
    workbench_enter();
    g_free(workbench_output("mkdir out && touch out/receipt-0007.png out/receipt-0099.txt"));
    g_autoptr(OutDir) first = out_dir_open("out", NULL);
    g_autoptr(OutDir) second = out_dir_open("out", NULL);
    g_assert_true(add_receipt(first, 1, NULL) && add_receipt(second, 2, NULL));
    assert_lists("out", "receipt-0007.png receipt-0008.png receipt-0009.png receipt-0099.txt");
    g_assert_cmpint(height_of("out/receipt-0008.png"), ==, 1);
    g_assert_cmpint(height_of("out/receipt-0009.png"), ==, 2);
}

static void test_receipts_wait_for_another_try(void)
{
    workbench_enter();
    g_autoptr(OutDir) dir = out_dir_open("out", NULL);
    g_free(workbench_output("rmdir out && touch out"));
    g_autoptr(GError) error = NULL;
    g_assert_false(add_receipt(dir, 1, NULL) || add_receipt(dir, 2, &error));
    assert_contains(error->message, "Not a directory (2 receipts not saved yet)");

    g_free(workbench_output("rm out"));
    g_assert_true(out_dir_flush(dir, NULL));
    g_assert_cmpuint(out_dir_waiting(dir), ==, 0);
    g_assert_cmpint(height_of("out/receipt-0001.png"), ==, 1);
    g_assert_cmpint(height_of("out/receipt-0002.png"), ==, 2);
}

int main(int argc, char **argv)
{
    test_init_isolated(&argc, &argv);
    g_test_add_func("/nv-store/each-model-has-its-own", test_each_model_has_its_own);
    g_test_add_func("/nv-store/named-folder-taken", test_named_folder_taken);
    g_test_add_func("/nv-store/default-folder-taken", test_default_folder_taken);
    g_test_add_func("/nv-store/damaged-file-is-set-aside", test_damaged_file_is_set_aside);
    g_test_add_func("/out-dir/never-over-an-earlier-receipt", test_never_over_an_earlier_receipt);
    g_test_add_func("/out-dir/receipts-wait-for-another-try", test_receipts_wait_for_another_try);
    return g_test_run();
}
