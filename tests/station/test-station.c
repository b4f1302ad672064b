#include "station/rig.h"

#include <fcntl.h>
#include <gio/gio.h>
#include <sys/stat.h>

/* FS q: one picture of 8 by 8 dots. */
#define STORE_LOGO "1C 71 01 01 00 01 00 FF*8"

static void expect_file(const char *name, const char *contents)
{
    g_autofree char *got = NULL;
    g_assert_true(g_file_get_contents(rig_path(name), &got, NULL, NULL));
    g_assert_cmpstr(got, ==, contents);
}

static bool exists(const char *name)
{
    return g_file_test(rig_path(name), G_FILE_TEST_EXISTS);
}

static void expect_refusal(const char *arguments, const char *words)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(rig_try(arguments, &error));
    assert_contains(error->message, words);
}

static void test_side_by_side(void)
{
    g_autoptr(Rig) till = rig_try("", NULL);
    g_autoptr(Rig) kitchen = rig_try("", NULL);
    g_assert_cmpstr(till->pty, ==, rig_path("platen/printer"));
    g_assert_cmpstr(kitchen->pty, ==, rig_path("platen/printer-2"));
    g_assert_cmpstr(station_control_path(kitchen->station), ==, rig_path("platen/control-2"));
    g_assert_true(g_str_has_prefix(till->tcp, "127.0.0.1:91"));
    g_assert_cmpstr(till->tcp, !=, kitchen->tcp);
    g_assert_true(rig_has_notice(kitchen, "printer is taken"));
    g_assert_true(rig_has_notice(kitchen, "port 9100 is taken"));

    peer_send_job(peer_open(till->pty), "\"bill\" 0A" CUT);
    peer_send_job(peer_connect(kitchen->tcp), "\"order\" 0A" CUT);
    rig_expect_receipt(till, 1, "bill");
    rig_expect_receipt(kitchen, 1, "order");
}

static void test_named_links_only(void)
{
    g_autoptr(Rig) rig = rig_try("--tcp 0 --control @/socket", NULL);
    g_assert_null(rig->pty);
    g_assert_false(exists("platen"));
}

static void test_run_folder_is_private(void)
{
    mode_t usual = umask(0);
    g_autoptr(Rig) rig = rig_try("--tcp 0", NULL);
    umask(usual);
    g_assert_nonnull(rig);
    struct stat status;
    g_assert_no_errno(stat(rig_path("platen"), &status));
    g_assert_cmpuint(status.st_mode & 0777, ==, 0700);
}

static void test_all_listen_on_loopback(void)
{
    g_autoptr(Rig) rig = rig_try("--tcp 0 --rfc2217 0 --usbip 0", NULL);
    g_autoptr(Snapshot) snapshot = station_snapshot(rig->station);
    g_assert_cmpuint(snapshot->links->len, ==, 3);
    for (unsigned i = 0; i < snapshot->links->len; i++)
        assert_contains(g_array_index(snapshot->links, LinkInfo, i).address, "127.0.0.1:");
}

static void test_run_folder_is_checked(void)
{
    g_assert_no_errno(mkdir(rig_path("platen"), 0700));
    g_assert_no_errno(chmod(rig_path("platen"), 0755));
    expect_refusal("--tcp 0", "chmod 700");
    g_assert_no_errno(rename(rig_path("platen"), rig_path("elsewhere")));
    g_assert_no_errno(chmod(rig_path("elsewhere"), 0700));
    g_assert_no_errno(symlink("elsewhere", rig_path("platen")));
    expect_refusal("--tcp 0", "not a folder that you own");
}

static void test_failed_start_leaves_nothing(void)
{
    g_autoptr(Rig) first = rig_new("--control @/taken");
    g_assert_true(g_file_set_contents(rig_path("capture"), "earlier", -1, NULL));
    expect_refusal("--pty @/second --capture @/capture --control @/taken", "another printer");
    expect_file("capture", "earlier");
    g_assert_false(g_file_test(rig_path("second"), G_FILE_TEST_IS_SYMLINK));
    g_assert_true(g_file_test(station_control_path(first->station), G_FILE_TEST_EXISTS));

    expect_refusal("--tcp 0 --control @/socket --capture @/no/such/file", "no/such/file");
    g_assert_false(exists("socket"));
    expect_refusal("--tcp 0 --model nonesuch", "nonesuch");
    expect_refusal("--tcp 0 --set nonesuch=on", "nonesuch");
    expect_refusal("--tcp 0 --out-dir @/capture/out", "capture/out");
}

static void test_files(void)
{
    Rig *rig = rig_new("--out-dir @/out --capture @/capture");
    peer_send_job(peer_connect(rig->tcp), "\"cut\" 0A 1B 64 05 1B 69");
    rig_await(rig, has_receipts, 1);
    station_settle(rig->station);
    g_assert_true(exists("out/receipt-0001.png"));
    expect_file("capture", "cut\n\033d\005\033i");

    peer_send_job(peer_open(rig->pty), "\"uncut\" 0A");
    rig_await(rig, has_taken, 15);
    g_assert_false(exists("out/receipt-0002.png"));
    rig_free(rig);
    g_assert_true(exists("out/receipt-0002.png"));
    expect_file("capture", "cut\n\033d\005\033iuncut\n");
}

static void test_out_dir_comes_back(void)
{
    g_autoptr(Rig) rig = rig_new("--out-dir @/out");
    g_assert_no_errno(rmdir(rig_path("out")));
    g_assert_true(g_file_set_contents(rig_path("out"), "in the way", -1, NULL));
    rig_print(rig, "\"kept\" 0A" CUT);
    rig_expect_receipt(rig, 1, "kept");
    station_settle(rig->station);
    g_assert_true(rig_has_notice(rig, "cannot"));

    g_assert_no_errno(unlink(rig_path("out")));
    g_assert_no_errno(mkdir(rig_path("out"), 0700));
    station_settle(rig->station);
    g_assert_true(exists("out/receipt-0001.png"));
}

static void test_full_disk_is_reported(void)
{
    g_autoptr(Rig) rig = rig_new("--capture /dev/full");
    rig_print(rig, "\"printed\" 0A" CUT);
    rig_expect_receipt(rig, 1, "printed");
    station_settle(rig->station);
    g_assert_true(rig_has_notice(rig, "No space left"));
    g_assert_false(station_stop(g_steal_pointer(&rig->station)));
}

static bool has_logo(Rig *rig)
{
    g_autoptr(NvMemory) nv = station_copy_nv(rig->station);
    return nv_get(nv, NV_IMAGE, 1) != NULL;
}

static void test_nv_is_saved_as_it_changes(void)
{
    Rig *rig = rig_new("--state-dir @/state");
    rig_print(rig, STORE_LOGO "\"stored\" 0A" CUT);
    rig_await(rig, has_receipts, 1);
    station_settle(rig->station);
    g_assert_true(exists("state/generic-80.nv"));
    expect_refusal("--tcp 0 --state-dir @/state", "another printer");
    rig_free(rig);

    rig = rig_new("--state-dir @/state");
    g_assert_true(has_logo(rig));
    station_remove_nv(rig->station, NV_IMAGE, 1);
    rig_free(rig);

    rig = rig_new("--state-dir @/state");
    g_assert_false(has_logo(rig));
    rig_free(rig);
}

static void test_nv_waits_for_another_try(void)
{
    Rig *rig = rig_new("--state-dir @/state");
    g_assert_no_errno(rename(rig_path("state"), rig_path("away")));
    g_assert_true(g_file_set_contents(rig_path("state"), "in the way", -1, NULL));
    rig_print(rig, STORE_LOGO "\"stored\" 0A" CUT);
    rig_await(rig, has_receipts, 1);
    station_settle(rig->station);
    g_assert_true(rig_has_notice(rig, "cannot"));

    g_assert_no_errno(unlink(rig_path("state")));
    g_assert_no_errno(rename(rig_path("away"), rig_path("state")));
    rig_free(rig);
    rig = rig_new("--state-dir @/state");
    g_assert_true(has_logo(rig));
    rig_free(rig);
}

static void test_each_model_has_its_nv(const void *arguments)
{
    g_autoptr(Rig) rig = rig_new(arguments);
    rig_print(rig, STORE_LOGO "\"wide\" 0A" CUT);
    rig_await(rig, has_receipts, 1);
    g_assert_true(station_change_model(rig->station, "generic-58", NULL));
    g_assert_false(has_logo(rig));

    peer_send_job(peer_open(rig->pty), "\"narrow\" 0A" CUT);
    rig_expect_receipt(rig, 2, "narrow");
    rig_expect_receipt(rig, 1, "wide");
    g_autoptr(Receipt) narrow = history_receipt(rig->history, 1);
    g_assert_cmpint(narrow->stock.width, ==, 384);

    g_assert_true(station_change_model(rig->station, "generic-80", NULL));
    g_assert_true(has_logo(rig));
}

static void test_set_is_all_or_none(void)
{
    g_autoptr(Rig) rig = rig_new("");
    const char *assignments[] = {"paper-end=on", "head-up=maybe", NULL};
    g_assert_false(station_set(rig->station, assignments, NULL));
    g_autoptr(Snapshot) snapshot = station_snapshot(rig->station);
    g_assert_true(snapshot->status.online);
}

static void test_reset(void)
{
    g_autoptr(Rig) rig = rig_new("--set near-end=on --capture @/capture");
    rig_print(rig, STORE_LOGO "\"old\" 0A" CUT ASK_PAPER);
    rig_await(rig, has_receipts, 1);
    rig_set(rig, "near-end=off");
    rig_set(rig, "head-up=on");
    g_assert_true(station_arm(rig->station, "paper-end=on", AFTER_CUTS, 1, NULL));
    rig_print(rig, "\"waiting\" 0A");

    station_reset(rig->station);
    g_autoptr(Snapshot) snapshot = station_snapshot(rig->station);
    g_assert_true(snapshot->status.online);
    g_assert_true(snapshot->settings.values[SETTING_NEAR_END]);
    g_assert_cmpuint(snapshot->status.armed + snapshot->status.waiting, ==, 0);
    g_assert_cmpint(snapshot->history.logs[LOG_REPLIES].end, ==, 0);
    g_assert_true(has_logo(rig));

    rig_print(rig, "\"new\" 0A 1B 64 05 1B 69");
    rig_await(rig, has_receipts, 1);
    station_settle(rig->station);
    expect_file("capture", "new\n\033d\005\033i");
}

static void test_jobs_print_in_turn(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    rig_print(rig, "00*100000 \"first\" 0A" CUT);
    rig_print(rig, "");
    rig_print(rig, "\"second\" 0A" CUT);
    rig_await(rig, has_waiting, 100021);
    rig_set(rig, "paper-end=off");
    rig_expect_receipt(rig, 1, "first");
    rig_expect_receipt(rig, 2, "second");

    rig_do(rig, ACTION_POWER_OFF);
    g_autoptr(GBytes) job = g_bytes_new_static("x", 1);
    g_assert_false(station_print(rig->station, "test", job, NULL, NULL));
}

static void test_links_come_and_go(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    unsigned id = station_open_link(rig->station, "tcp", "0", NULL);
    g_autoptr(Snapshot) three = station_snapshot(rig->station);
    const LinkInfo *added = &g_array_index(three->links, LinkInfo, 2);
    g_assert_cmpuint(added->id, ==, id);

    int fd = peer_connect(added->address);
    peer_send(fd, "\"kept\" 0A" CUT);
    rig_await(rig, has_waiting, 9);
    station_close_link(rig->station, id);
    peer_expect_end(fd);
    g_autoptr(Snapshot) two = station_snapshot(rig->station);
    g_assert_cmpuint(two->links->len, ==, 2);
    rig_set(rig, "paper-end=off");
    rig_expect_receipt(rig, 1, "kept");
}

static gboolean count_call(void *calls)
{
    ++*(int *)calls;
    return G_SOURCE_CONTINUE;
}

static void test_changes_are_coalesced(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int calls = 0;
    g_autoptr(GSource) watch = station_watch(rig->station, count_call, &calls);
    for (int i = 0; i < 10; i++)
        rig_set(rig, i % 2 ? "near-end=on" : "near-end=off");
    station_settle(rig->station);
    while (g_main_context_iteration(NULL, FALSE))
        snapshot_free(station_snapshot(rig->station));
    g_assert_cmpint(calls, ==, 1);
    g_source_destroy(watch);
}

static void test_capture_is_one_printers(void)
{
    g_autoptr(Rig) rig = rig_new("--capture @/capture");
    rig_print(rig, "\"mine\" 0A");
    rig_await(rig, has_taken, 5);
    station_settle(rig->station);
    expect_refusal("--tcp 0 --capture @/capture", "another printer is capturing");
    expect_file("capture", "mine\n");
}

static void test_capture_reader_stalls(void)
{
    g_assert_no_errno(mkfifo(rig_path("pipe"), 0600));
    int reader = open(rig_path("pipe"), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    int size = fcntl(reader, F_SETPIPE_SZ, 4096);
    g_autoptr(Rig) rig = rig_new("--capture @/pipe");
    g_autofree char *job = g_strdup_printf("00*%d", size + 1);
    rig_print(rig, job);
    rig_await(rig, has_taken, size + 1);
    station_settle(rig->station);
    g_assert_true(rig_has_notice(rig, "stopped reading"));
    g_assert_false(station_stop(g_steal_pointer(&rig->station)));
    close(reader);
}

int main(int argc, char **argv)
{
    rig_init_tests(&argc, &argv);
    g_test_add_func("/station/side-by-side", test_side_by_side);
    g_test_add_func("/station/named-links", test_named_links_only);
    g_test_add_func("/station/private", test_run_folder_is_private);
    g_test_add_func("/station/loopback", test_all_listen_on_loopback);
    g_test_add_func("/station/run-folder", test_run_folder_is_checked);
    g_test_add_func("/station/failed-start", test_failed_start_leaves_nothing);
    g_test_add_func("/station/files", test_files);
    g_test_add_func("/station/out-dir-fault", test_out_dir_comes_back);
    g_test_add_func("/station/full-disk", test_full_disk_is_reported);
    g_test_add_func("/station/nv-saved", test_nv_is_saved_as_it_changes);
    g_test_add_func("/station/nv-fault", test_nv_waits_for_another_try);
    g_test_add_data_func("/station/models", "", test_each_model_has_its_nv);
    g_test_add_data_func("/station/stored", "--state-dir @/state", test_each_model_has_its_nv);
    g_test_add_func("/station/set", test_set_is_all_or_none);
    g_test_add_func("/station/reset", test_reset);
    g_test_add_func("/station/jobs", test_jobs_print_in_turn);
    g_test_add_func("/station/links", test_links_come_and_go);
    g_test_add_func("/station/watch", test_changes_are_coalesced);
    g_test_add_func("/station/capture-taken", test_capture_is_one_printers);
    g_test_add_func("/station/capture-stalls", test_capture_reader_stalls);
    return g_test_run();
}
