#include "station/history.h"

static const Range everything = {0, INT64_MAX};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(History, history_free)

static void add_reply(History *history, const char *link, const char *request, uint8_t byte)
{
    history_add_reply(history, &(Reply){0, link, request, &byte, 1, "meaning"});
}

/* "index:count ..." for the rows that are new since `revision`. */
static void expect_changes(History *history, Log log, uint64_t *revision, const char *wanted)
{
    g_autoptr(GPtrArray) rows = history_log(history, log, revision);
    g_autoptr(GString) got = g_string_new(NULL);
    for (unsigned i = 0; i < rows->len; i++) {
        const LogRow *row = rows->pdata[i];
        g_string_append_printf(got, "%s%d:%d", i ? " " : "", (int)row->index, (int)row->count);
    }
    g_assert_cmpstr(got->str, ==, wanted);
}

static void test_polls_are_counted(void)
{
    g_autoptr(History) history = history_new();
    uint64_t revision = 0;
    for (int i = 0; i < 100; i++) {
        add_reply(history, "tcp", "DLE EOT 1", 0x16);
        add_reply(history, "tcp", "DLE EOT 4", 0x12);
    }
    expect_changes(history, LOG_REPLIES, &revision, "0:100 1:100");
    expect_changes(history, LOG_REPLIES, &revision, "");

    add_reply(history, "tcp", "DLE EOT 4", 0x72);
    add_reply(history, "tcp", "DLE EOT 1", 0x16);
    add_reply(history, "tcp", "DLE EOT 4", 0x12);
    add_reply(history, "pty", "DLE EOT 4", 0x12);
    expect_changes(history, LOG_REPLIES, &revision, "0:101 2:1 3:1 4:1");
}

static void test_diagnostic_is_revised(void)
{
    g_autoptr(History) history = history_new();
    history_add_diagnostic(history, &(Diagnostic){7, DIAG_BUFFER_OVERFLOW, "1 lost"});
    history_add_diagnostic(history, &(Diagnostic){9, DIAG_STRAY_BYTE, "odd"});
    history_add_diagnostic(history, &(Diagnostic){7, DIAG_BUFFER_OVERFLOW, "2 lost", true});

    uint64_t revision = 0;
    g_autoptr(GPtrArray) rows = history_log(history, LOG_DIAGNOSTICS, &revision);
    g_assert_cmpuint(rows->len, ==, 2);
    g_assert_cmpstr(((LogRow *)rows->pdata[0])->text, ==, "2 lost");
    g_autoptr(GArray) findings = history_findings(history);
    g_assert_cmpuint(findings->len, ==, 2);
}

static void test_log_gives_way(void)
{
    g_autoptr(History) history = history_new();
    for (int i = 0; i < HISTORY_MAX_LOG_ROWS + 3; i++)
        history_add_event(history, &(Event){i, EVENT_DRAWER, "pin 2"});
    g_assert_cmpint(history_extent(history).logs[LOG_EVENTS].first, ==, 3);

    uint64_t revision = 0;
    g_autoptr(GPtrArray) rows = history_log(history, LOG_EVENTS, &revision);
    g_assert_cmpuint(rows->len, ==, HISTORY_MAX_LOG_ROWS);
    g_assert_cmpint(((LogRow *)rows->pdata[0])->offset, ==, 3);

    history_reset(history);
    history_add_event(history, &(Event){0, EVENT_BUZZER, "once"});
    expect_changes(history, LOG_EVENTS, &revision, "0:1");
    g_assert_cmpuint(history_extent(history).resets, ==, 1);
}

static void test_receipts_give_way(void)
{
    g_autoptr(History) history = history_new();
    g_autoptr(Model) model = model_load(DEFAULT_MODEL, NULL, NULL);
    for (unsigned number = 1; number <= HISTORY_MAX_RECEIPTS + 2; number++) {
        g_autoptr(Receipt) receipt = receipt_new(model->stock);
        receipt->number = number;
        history_add_receipt(history, receipt);
    }
    g_assert_null(history_receipt(history, 1));
    g_autoptr(Receipt) oldest = history_receipt(history, 2);
    g_assert_cmpuint(oldest->number, ==, 3);

    g_autoptr(GPtrArray) receipts = history_receipts(history, (Range){0, 4});
    g_assert_cmpuint(receipts->len, ==, 2);
    g_autoptr(GBytes) report = history_report(history, model, receipts, NULL);
    g_assert_nonnull(g_strstr_len(g_bytes_get_data(report, NULL), g_bytes_get_size(report),
                                  "\"omitted\": {\"receipts\": 2,"));
}

static void test_input_gives_way(void)
{
    enum { PERIOD = 251 };
    g_autoptr(History) history = history_new();
    uint8_t piece[PERIOD * 400];
    for (size_t i = 0; i < sizeof piece; i++)
        piece[i] = i % PERIOD;
    for (size_t added = 0; added < HISTORY_MAX_INPUT_BYTES + (1 << 20); added += sizeof piece)
        history_add_input(history, piece, sizeof piece);

    Range kept = history_extent(history).input;
    g_assert_cmpint(kept.first, >, 0);
    g_assert_cmpint(kept.end - kept.first, >=, HISTORY_MAX_INPUT_BYTES);

    Range range = {kept.first - 10, kept.first + 200000};
    g_autoptr(GBytes) input = history_input(history, &range);
    g_assert_cmpint(range.first, ==, kept.first);
    g_assert_cmpuint(g_bytes_get_size(input), ==, 200000);
    const uint8_t *bytes = g_bytes_get_data(input, NULL);
    for (int64_t offset = range.first; offset < range.end; offset++)
        g_assert_cmpint(bytes[offset - range.first], ==, offset % PERIOD);
}

static void test_steps_give_way(void)
{
    const int count = HISTORY_MAX_STEPS + 10000;
    g_autoptr(History) history = history_new();
    for (int i = 0; i < count; i++) {
        char meaning[16];
        g_snprintf(meaning, sizeof meaning, "%d", i);
        history_add_step(history, &(TraceStep){3 * i, 3, .name = "ESC a", .meaning = meaning});
    }
    g_assert_cmpint(history_step_at(history, 0), ==, -1);
    g_assert_cmpint(history_step_at(history, 3 * 20000 + 2), ==, 20000);
    g_assert_cmpint(history_step_at(history, 3 * count), ==, -1);

    Range range = everything;
    g_autoptr(GArray) steps = history_steps(history, &range);
    g_assert_cmpint(range.end, ==, count);
    g_assert_cmpuint(steps->len, >=, HISTORY_MAX_STEPS);
    for (unsigned i = 0; i < steps->len; i++)
        g_assert_cmpint(g_ascii_strtoll(g_array_index(steps, TraceStep, i).meaning, NULL, 10), ==,
                        range.first + i);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/history/polls", test_polls_are_counted);
    g_test_add_func("/history/revised", test_diagnostic_is_revised);
    g_test_add_func("/history/log-limit", test_log_gives_way);
    g_test_add_func("/history/receipt-limit", test_receipts_give_way);
    g_test_add_func("/history/input-limit", test_input_gives_way);
    g_test_add_func("/history/step-limit", test_steps_give_way);
    return g_test_run();
}
