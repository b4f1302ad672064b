/* The report, and its JSON as JSON-GLib reads it. */
#include "export/export.h"
#include "export/plain-text.h"

#include <json-glib/json-glib.h>

#define HOSTILE_TEXT "\"a\\b\" \x1B[2J \xC2\x9B \u2028 </text>"

static JsonObject *read_json(Receipt *receipt, const Report *report)
{
    Document document = {&receipt, receipt != NULL, &(Model){.id = "till"}, report};
    g_autoptr(GBytes) bytes = export_to_bytes(&document, FORMAT_JSON, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_assert_false(g_regex_match_simple("[^\\P{Cc}\\n]", text, 0, 0));

    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) root = json_from_string(text, &error);
    g_assert_no_error(error);
    return json_node_dup_object(root);
}

static JsonObject *entry(JsonObject *object, const char *list, unsigned index)
{
    return json_array_get_object_element(json_object_get_array_member(object, list), index);
}

static unsigned count(JsonObject *object, const char *list)
{
    return json_array_get_length(json_object_get_array_member(object, list));
}

#define assert_text(object, name, text)                                                            \
    g_assert_cmpstr(json_object_get_string_member(object, name), ==, text)
#define assert_number(object, name, number)                                                        \
    g_assert_cmpint(json_object_get_int_member(object, name), ==, number)

static void test_empty(void)
{
    g_autoptr(JsonObject) json = read_json(NULL, NULL);
    assert_number(json, "version", 1);
    assert_text(json, "model", "till");
    g_assert_cmpuint(count(json, "receipts") + count(json, "replies") + count(json, "events") +
                         count(json, "diagnostics"),
                     ==, 0);
    g_assert_false(json_object_has_member(json, "omitted"));
}

static void add_symbol(Receipt *receipt, const char *data, size_t size)
{
    Item symbol = {ITEM_SYMBOL, .text = g_strdup("qr"), .data = g_bytes_new(data, size)};
    g_array_append_val(receipt->items, symbol);
}

static void test_receipt(void)
{
    g_autoptr(Receipt) receipt = receipt_new((Stock){.width = 384});
    receipt->number = 7;
    receipt->height = 90;
    receipt->cut = CUT_PARTIAL;
    TextLine lines[] = {{0, g_strdup(HOSTILE_TEXT)}, {30, g_strdup("Käse")}};
    g_array_append_vals(receipt->lines, lines, 2);
    add_symbol(receipt, "\xC3\xA9", 2);
    add_symbol(receipt, "\xE9!", 2);
    add_symbol(receipt, "\xC3\xA9\0x", 4);

    g_autoptr(JsonObject) json = read_json(receipt, NULL);
    JsonObject *read = entry(json, "receipts", 0);
    assert_number(read, "number", 7);
    assert_number(read, "width", 384);
    assert_number(read, "height", 90);
    assert_text(read, "cut", "partial");
    assert_text(read, "text", HOSTILE_TEXT "\nKäse");
    assert_text(entry(read, "symbols", 0), "type", "qr");
    assert_text(entry(read, "symbols", 0), "data", "é");
    assert_text(entry(read, "symbols", 1), "data", "é!");
    assert_text(entry(read, "symbols", 1), "hex", "E9 21");
    assert_text(entry(read, "symbols", 2), "hex", "C3 A9 00 78");
}

static void test_replies_and_events(void)
{
    g_autoptr(Report) report = report_new();
    report_add_reply(report, &(Reply){2, "pty", "ESC H", (uint8_t[]){0x30, 0xAB}, 2, "paper end"});
    report_add_event(report, &(Event){9, EVENT_DRAWER, "pin 2"});
    report_add_event(report, &(Event){14, EVENT_BUZZER});

    g_autoptr(JsonObject) json = read_json(NULL, report);
    assert_number(entry(json, "replies", 0), "offset", 2);
    assert_text(entry(json, "replies", 0), "request", "ESC H");
    assert_text(entry(json, "replies", 0), "bytes", "30 AB");
    assert_text(entry(json, "replies", 0), "meaning", "paper end");
    assert_text(entry(json, "events", 0), "type", "drawer");
    assert_text(entry(json, "events", 1), "type", "buzzer");
}

static void test_repeats_are_counted(void)
{
    g_autoptr(Report) report = report_new();
    report_add_diagnostic(report, &(Diagnostic){1, DIAG_STRAY_BYTE, "same"});
    g_assert_false(report_has_warnings(report));
    report_add_diagnostic(report, &(Diagnostic){5, DIAG_BAD_PARAMETER, "same"});
    report_add_diagnostic(report, &(Diagnostic){8, DIAG_BAD_PARAMETER, "other"});
    report_add_diagnostic(report, &(Diagnostic){11, DIAG_BAD_PARAMETER, "same"});
    g_assert_true(report_has_warnings(report));

    g_autoptr(JsonObject) json = read_json(NULL, report);
    g_assert_cmpuint(count(json, "diagnostics"), ==, 3);
    assert_text(entry(json, "diagnostics", 0), "severity", "note");
    JsonObject *repeated = entry(json, "diagnostics", 1);
    assert_text(repeated, "severity", "warning");
    assert_text(repeated, "code", "bad-parameter");
    assert_number(repeated, "offset", 5);
    assert_number(repeated, "count", 2);
}

static void test_quotes_do_not_part_repeats(void)
{
    g_autoptr(Report) report = report_new();
    report_add_diagnostic(report, &(Diagnostic){1, DIAG_UTF8_IN_CODE_PAGE, "\"é\" was sent"});
    report_add_diagnostic(report, &(Diagnostic){5, DIAG_UTF8_IN_CODE_PAGE, "\"ü\" was sent"});

    g_autoptr(JsonObject) json = read_json(NULL, report);
    g_assert_cmpuint(count(json, "diagnostics"), ==, 1);
    assert_text(entry(json, "diagnostics", 0), "message", "\"é\" was sent");
    assert_number(entry(json, "diagnostics", 0), "count", 2);
}

static void test_revision_replaces(void)
{
    g_autoptr(Report) report = report_new();
    report_add_diagnostic(report, &(Diagnostic){10, DIAG_BUFFER_OVERFLOW, "1 lost"});
    report_add_diagnostic(report, &(Diagnostic){50, DIAG_BUFFER_OVERFLOW, "1 lost"});
    report_add_diagnostic(report, &(Diagnostic){50, DIAG_BUFFER_OVERFLOW, "2 lost", true});
    report_add_diagnostic(report, &(Diagnostic){50, DIAG_BUFFER_OVERFLOW, "3 lost", true});

    g_assert_cmpuint(report_finding(report, 0)->count, ==, 1);
    g_assert_cmpstr(report_finding(report, 1)->message, ==, "3 lost");
    g_assert_cmpint(report_finding(report, 1)->offset, ==, 50);
    g_assert_null(report_finding(report, 2));
}

static void test_says_what_it_leaves_out(void)
{
    enum { MANY = 100000 };
    g_autoptr(Report) report = report_new();
    for (int i = 0; i < MANY; i++) {
        g_autofree char *message = g_strdup_printf("%d", i);
        DiagnosticCode code = i == MANY / 2 ? DIAG_BAD_PARAMETER : DIAG_STRAY_BYTE;
        report_add_diagnostic(report, &(Diagnostic){i, code, message});
        report_add_reply(report, &(Reply){i, "pty", "DLE EOT 1", (uint8_t[]){0x16}, 1, "online"});
    }
    g_assert_true(report_has_warnings(report));

    g_autoptr(JsonObject) json = read_json(NULL, report);
    JsonObject *omitted = json_object_get_object_member(json, "omitted");
    unsigned replies = count(json, "replies");
    g_assert_cmpuint(replies, <, MANY);
    assert_number(omitted, "replies", MANY - replies);
    assert_number(entry(json, "replies", replies - 1), "offset", MANY - 1);
    assert_number(omitted, "diagnostics", MANY - REPORT_MAX_FINDINGS);
    assert_number(entry(json, "diagnostics", 0), "offset", 0);
    assert_number(entry(json, "diagnostics", REPORT_MAX_FINDINGS - 1), "offset", MANY - 1);
}

static void test_plain_text(void)
{
    g_autofree char *plain = plain_text("é\x1B[2J\r\n\x7F\xC2\x9B\xFF\u2028");
    g_assert_cmpstr(plain, ==, "é␛[2J␍␊␡\uFFFD\uFFFD\uFFFD");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/report/empty", test_empty);
    g_test_add_func("/report/receipt", test_receipt);
    g_test_add_func("/report/replies-and-events", test_replies_and_events);
    g_test_add_func("/report/repeats-are-counted", test_repeats_are_counted);
    g_test_add_func("/report/quotes-do-not-part-repeats", test_quotes_do_not_part_repeats);
    g_test_add_func("/report/revision-replaces", test_revision_replaces);
    g_test_add_func("/report/says-what-it-leaves-out", test_says_what_it_leaves_out);
    g_test_add_func("/report/plain-text", test_plain_text);
    return g_test_run();
}
