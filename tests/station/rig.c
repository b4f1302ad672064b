#include "station/rig.h"

#include "support/isolation.h"
#include "support/notation.h"

#include <glib/gstdio.h>

void rig_init_tests(int *argc, char ***argv)
{
    test_init_isolated(argc, argv);
    g_unsetenv("PLATEN_CONTROL");
    g_unsetenv("PLATEN_TOKEN");
}

const char *rig_path(const char *name)
{
    g_assert_no_errno(g_mkdir_with_parents(g_get_user_runtime_dir(), 0700));
    g_autofree char *path = g_build_filename(g_get_user_runtime_dir(), name, NULL);
    return g_intern_string(path);
}

static void parse_options(StationOptions *options, const char *arguments)
{
    g_autoptr(GString) line = g_string_new(arguments);
    g_string_replace(line, "@", rig_path(NULL), 0);
    g_string_prepend(line, "platen ");
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line->str, NULL, &argv, NULL));

    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    station_options_add_groups(options, context);
    g_assert_true(g_option_context_parse_strv(context, &argv, NULL));
}

Rig *rig_try(const char *arguments, GError **error)
{
    g_auto(StationOptions) options = {0};
    parse_options(&options, arguments);
    g_setenv("XDG_RUNTIME_DIR", rig_path(NULL), TRUE);
    Station *station = station_new(&options, error);
    if (!station)
        return NULL;

    Rig *rig = g_new(Rig, 1);
    *rig = (Rig){station, station_history(station)};
    g_autoptr(Snapshot) snapshot = station_snapshot(station);
    for (unsigned i = 0; i < snapshot->links->len; i++) {
        const LinkInfo *link = &g_array_index(snapshot->links, LinkInfo, i);
        if (link->kind == &pty_link)
            rig->pty = g_strdup(link->address);
        else if (link->kind == &tcp_link)
            rig->tcp = g_strdup(link->address);
    }
    return rig;
}

Rig *rig_new(const char *arguments)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *all = g_strconcat("--pty @/pty --tcp 0 ", arguments, NULL);
    Rig *rig = rig_try(all, &error);
    g_assert_no_error(error);
    return rig;
}

void rig_free(Rig *rig)
{
    if (rig->station)
        g_assert_true(station_stop(rig->station));
    g_free(rig->pty);
    g_free(rig->tcp);
    g_free(rig);
}

void rig_set(Rig *rig, const char *assignment)
{
    g_autoptr(GError) error = NULL;
    station_set(rig->station, (const char *[]){assignment, NULL}, &error);
    g_assert_no_error(error);
}

void rig_do(Rig *rig, Action action)
{
    g_autoptr(GError) error = NULL;
    station_do(rig->station, action, &error);
    g_assert_no_error(error);
}

void rig_print(Rig *rig, const char *notation)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) job = g_byte_array_free_to_bytes(notation_parse(notation));
    station_print(rig->station, "test", job, NULL, &error);
    g_assert_no_error(error);
}

static gboolean carry_on(void *data)
{
    return G_SOURCE_CONTINUE;
}

static gboolean give_up(void *data)
{
    g_error("the printer did not get there in time");
    return G_SOURCE_REMOVE;
}

void rig_await(Rig *rig, bool (*holds)(const Snapshot *snapshot, int64_t value), int64_t value)
{
    g_autoptr(GSource) watch = station_watch(rig->station, carry_on, NULL);
    unsigned patience = g_timeout_add(PATIENCE_MS, give_up, NULL);
    for (bool held = false; !held;) {
        g_main_context_iteration(NULL, TRUE);
        g_autoptr(Snapshot) snapshot = station_snapshot(rig->station);
        held = holds(snapshot, value);
    }
    g_source_remove(patience);
    g_source_destroy(watch);
}

bool has_receipts(const Snapshot *snapshot, int64_t count)
{
    return snapshot->history.receipts.end >= count;
}

bool has_waiting(const Snapshot *snapshot, int64_t bytes)
{
    return (int64_t)snapshot->status.waiting >= bytes;
}

bool has_taken(const Snapshot *snapshot, int64_t bytes)
{
    return snapshot->status.offset >= bytes;
}

bool has_no_clients(const Snapshot *snapshot, int64_t unused)
{
    for (unsigned i = 0; i < snapshot->links->len; i++) {
        if (g_array_index(snapshot->links, LinkInfo, i).health != LINK_WAITING)
            return false;
    }
    return true;
}

void rig_expect_receipt(Rig *rig, unsigned number, const char *text)
{
    rig_await(rig, has_receipts, number);
    g_autoptr(Receipt) receipt = history_receipt(rig->history, number - 1);
    g_autofree char *printed = receipt_text(receipt);
    g_assert_cmpstr(printed, ==, text);
}

GPtrArray *rig_log(Rig *rig, Log log)
{
    uint64_t revision = 0;
    return history_log(rig->history, log, &revision);
}

unsigned rig_count_diagnostics(Rig *rig, DiagnosticCode code)
{
    g_autoptr(GPtrArray) rows = rig_log(rig, LOG_DIAGNOSTICS);
    unsigned count = 0;
    for (unsigned i = 0; i < rows->len; i++)
        count += ((LogRow *)rows->pdata[i])->kind == (int)code;
    return count;
}

bool rig_has_notice(Rig *rig, const char *words)
{
    g_autoptr(GPtrArray) rows = rig_log(rig, LOG_NOTICES);
    for (unsigned i = 0; i < rows->len; i++) {
        if (strstr(((LogRow *)rows->pdata[i])->text, words))
            return true;
    }
    return false;
}
