/* render, trace, check and models, as a user runs them. */
#include "program.h"

#define CUT " 1D 56 42 00 "
#define BAD_ALIGNMENT " 1B 61 09 "

static void test_render_text(void)
{
    program_prepare_job("1B 40 \"Caf\" 82 0A 0A \"Tea\" 0A" CUT "\"Bun\" 0A");
    const char *text = "Café\n\nTea\n- - - - - - - - cut - - - - - - - -\nBun\n";
    assert_prints(text, "platen render job.bin 2>&1");
    assert_prints(text, "cat job.bin | LC_ALL=C platen render -");
    assert_prints(text, "platen render job.bin -o a.TXT && cat a.TXT");
    assert_prints(text, "platen render job.bin --format text -o /dev/stdout");
    assert_prints(text, "cp job.bin ./-j && platen render -- -j");
}

static void test_render_out_dir_with_json(void)
{
    program_prepare_job("10 04 01 \"One\" 0A" CUT BAD_ALIGNMENT "\"Two\" 0A 1B 70 00 19 FA");
    g_auto(Outcome) outcome = workbench_run("platen render job.bin --out-dir a/b --format json");
    g_assert_cmpint(outcome.status, ==, 0);
    g_assert_cmpstr(outcome.err, ==, "");
    assert_contains(outcome.out, "\"text\": \"Two\"");
    assert_contains(outcome.out, "\"request\": \"DLE EOT 1\", \"bytes\": \"16\"");
    assert_contains(outcome.out, "\"type\": \"drawer\"");
    assert_contains(outcome.out, "\"code\": \"bad-parameter\"");

    assert_prints("receipt-0001.png\nreceipt-0002.png\nreceipt-0003.png\nreceipt-0004.png\n",
                  "platen render job.bin --out-dir a/b && ls -A a/b");
}

static void test_render_warns_and_succeeds(void)
{
    program_prepare_job(BAD_ALIGNMENT "\"Tea\" 0A");
    g_auto(Outcome) outcome = workbench_run("platen render job.bin");
    g_assert_cmpint(outcome.status, ==, 0);
    g_assert_cmpstr(outcome.out, ==, "Tea\n");
    assert_contains(outcome.err, "job.bin:0: warning: ");
}

static void test_render_dump_from_pipe(void)
{
    program_prepare_job("1B 40 \"Tea\" 0A");
    g_auto(Outcome) outcome = workbench_run("xxd job.bin | platen render -");
    g_assert_cmpstr(outcome.out, ==, "Tea\n");
    assert_contains(outcome.err, "note: The file was read as a hex listing");
    assert_prints("1b405465610a\n", "xxd -p job.bin | platen render - --input raw");
}

/* The second receipt is sent only once the first has come out. */
static void test_render_streams(void)
{
    program_prepare_job("1B 40 \"Tea\" 0A" CUT);
    assert_prints("Tea\n", "mkfifo back && { cat job.bin; read -r _ <back; cat job.bin; } | "
                           "platen render - | { head -n 1; echo >back; cat >/dev/null; }");
}

static void test_render_offline_ends(void)
{
    g_auto(Outcome) outcome = workbench_run("yes Tea | platen render - --set paper-end=on");
    g_assert_cmpint(outcome.status, ==, 0);
    g_assert_cmpstr(outcome.out, ==, "");
    assert_contains(outcome.err, "paper end");
}

static void test_logo_lasts_with_state_dir(void)
{
    program_prepare_job("1C 70 01 00");
    g_free(workbench_output("echo Logo | platen render - -o logo.png"));
    g_free(workbench_output("platen render job.bin --logo 1=logo.png --state-dir state -o a.png"));
    assert_prints("", "platen render job.bin --state-dir state -o b.png 2>&1 && cmp a.png b.png");

    g_auto(Outcome) without = workbench_run("platen check job.bin");
    assert_contains(without.out, "[missing-image]");
}

static void test_trace(void)
{
    program_prepare_job("1B 61 01 \"Tea\" 0A 1D 76 30 00 01 00 20 00 FF*32");
    g_autofree char *trace = workbench_output("platen trace job.bin | tr -s ' '");
    g_auto(GStrv) lines = g_strsplit(trace, "\n", 0);
    g_assert_cmpuint(g_strv_length(lines), ==, 4 + 1);
    assert_contains(lines[0], " 0 1B 61 01 ESC a ");
    assert_contains(lines[0], "centre");
    assert_contains(lines[1], " 3 54 65 61 text \"Tea\"");
    assert_contains(lines[2], " 6 0A LF ");
    assert_contains(lines[3], " 7 1D 76 30 00 01 00 20 +33 GS v 0 ");
}

static void test_check(void)
{
    program_prepare_job("\"Tea\" 0A" BAD_ALIGNMENT BAD_ALIGNMENT);
    assert_prints("", "echo Tea >good.txt && platen check good.txt 2>&1");

    g_auto(Outcome) warned = workbench_run("platen check job.bin good.txt");
    g_assert_cmpint(warned.status, ==, 1);
    g_assert_true(g_regex_match_simple(
        "\\Ajob.bin:4: warning: .* \\[bad-parameter\\] \\(2 times\\)\\n\\z", warned.out, 0, 0));

    g_auto(Outcome) unread = workbench_run("platen check none.bin job.bin");
    g_assert_cmpint(unread.status, ==, 2);
    g_assert_cmpstr(unread.out, ==, warned.out);

    g_autofree char *noted = workbench_output("xxd good.txt | platen check -");
    assert_contains(noted, "standard input:0: note: ");
}

/* ESC [ and the 8-bit CSI, as text, in a barcode and in a QR code. */
static void test_no_escape_gets_through(void)
{
    program_prepare_job("1B \"[2J\" 1B 74 10 9B 81 7F 0A 1D 48 02 1D 6B 49 05 \"{A\" 1B \"[H\""
                        " 1D 28 6B 07 00 31 50 30 1B 5B C2 9B 1D 28 6B 03 00 31 51 30"
                        " 1D 6B 04 1B \"[2J\" 00 0A");
    g_autofree char *all = workbench_output(
        "exec 2>&1; platen check job.bin; platen trace job.bin; for format in text json svg; do "
        "platen render job.bin --format $format; done");
    assert_contains(all, "</svg>");
    g_assert_true(g_utf8_validate(all, -1, NULL));
    g_assert_false(g_regex_match_simple("[^\\P{Cc}\\n]", all, 0, 0));
}

static void test_models(void)
{
    g_autofree char *all = workbench_output("platen models");
    assert_contains(all, "generic-80 (default)\n");
    assert_contains(all, "384 dots at 203 dpi, 32/42 columns");
    assert_contains(all, "paper-end=off");

    g_autofree char *one = workbench_output("platen models rexod-rx831");
    assert_contains(one, "ticket-present");
    assert_contains(one, "gives baud=");
    g_assert_null(strstr(one, "battery"));
}

int main(int argc, char **argv)
{
    program_init(&argc, &argv);
    g_test_add_func("/render/text", test_render_text);
    g_test_add_func("/render/out-dir-with-json", test_render_out_dir_with_json);
    g_test_add_func("/render/warns-and-succeeds", test_render_warns_and_succeeds);
    g_test_add_func("/render/dump-from-pipe", test_render_dump_from_pipe);
    g_test_add_func("/render/streams", test_render_streams);
    g_test_add_func("/render/offline-ends", test_render_offline_ends);
    g_test_add_func("/render/logo-lasts-with-state-dir", test_logo_lasts_with_state_dir);
    g_test_add_func("/trace", test_trace);
    g_test_add_func("/check", test_check);
    g_test_add_func("/no-escape-gets-through", test_no_escape_gets_through);
    g_test_add_func("/models", test_models);
    return g_test_run();
}
