/* Dumps in every form and encoding, text that only looks like one, and damage. */
#include "station/job-file.h"
#include "support/notation.h"
#include "support/workbench.h"

#define JOB "1B 40 \"Hi\" FF 0A"

typedef struct {
    const char *name, *text, *expected;
} Case;

static const Case dumps[] = {
    {"spaced", "1B 40 48 69 FF 0A\n", JOB},
    {"run-together", "1b404869\nff0a", JOB},
    {"dashes", "1B-40-48-69-FF-0A", JOB},
    {"colons", "1b:40:48:69:ff:0a", JOB},
    {"no-leading-zeros", "1b 40 48 69 ff a", JOB},
    {"prefixed", "0x1B,0x40, 0X48,\n0x69, 0xff, 0xa,", JOB},
    {"prefixed-together", "0x1B0x400x480x690xFF0x0A", JOB},
    {"suffixed", "1Bh 40h 48h 69h FFh 0Ah", JOB},
    {"node-buffer", "<Buffer 1b 40 48 69 ff 0a>\n", JOB},
    {"c-array",
     "/* a job */\nuint8_t job[6] = {\n  0x1B, '@', // reset\n  72, 0x69, 0xFF, 10\n};\n", JOB},
    {"java-array", "byte[] job = new byte[] {0x1B, 0x40, 0x48, 0x69, (byte) 0xFF, 0x0A};", JOB},
    {"commented", "1B 40  # reset\n48 69 FF 0A  # a line\n", JOB},
    {"markdown", "```text\n1B 40 48 69 FF 0A\n```\n", JOB},
    {"no-break-spaces", "1B\u00A040\u00A048 69 FF 0A", JOB},
    {"status-request", "10 04 01", "10 04 01"},
    {"status-with-dashes", "10-04-01\n", "10 04 01"},
    {"statuses-run-together", "100401100402\n", "10 04 01 10 04 02"},
    {"statuses-with-colons", "10:04:01:10:04:02", "10 04 01 10 04 02"},
    {"pulse-run-together", "1014010005", "10 14 01 00 05"},
    {"status-in-xxd", "00000000: 1004 01  ...\n", "10 04 01"},
    {"one-command", "1B-40", "1B 40"},
    {"dated-comment", "# 2025-10-04 10:04:02\n10 04 01\n", "10 04 01"},
    {"code-page-text", "8F E0 A8 A2 A5 E2 0A", "8F E0 A8 A2 A5 E2 0A"},
    {"code-page-decimal", "[143, 224, 168, 10]", "8F E0 A8 0A"},
    {"code-page-base64", "j+CooqXiCg==", "8F E0 A8 A2 A5 E2 0A"},
    {"code-page-escaped", "\\x8f\\xe0\\xa8\\n", "8F E0 A8 0A"},
    {"spaced-escapes", "\\x1b \\x40 \\x48\n\\x69 \\xff \\x0a\n", JOB},
    {"prompt", "$ xxd job.bin\n00000000: 1b40 4869 ff0a  .@Hi..\n$ \n", JOB},
    {"long-prompt",
     "me@till:~/pos$ cat job.bin | hexdump -C\n"
     "00000000  1b 40 48 69 ff 0a  |.@Hi..|\n00000006\nme@till:~/pos$\n",
     JOB},
    {"prompt-above-base64", "```\n% base64 job.bin\nG0BIaf8K\n```\n", JOB},
    {"tool-in-comment", "1B 40 # xxd says so\n48 69 FF 0A\n", JOB},
    {"prompt-in-text-column", "00000000: 2420 7878 640a  $ xxd.\n", "\"$ xxd\" 0A"},
    {"quoted-listing",
     "> $ xxd -c4 job.bin\n> 00000000: 1b40 4869  .@Hi\n> 00000004: ff0a  ..\n>\n", JOB},
    {"quoted-base64", "> G0BIaf8KG0BIaf8K\n> G0BIaf8K\n", JOB " " JOB " " JOB},
    {"little-endian", "00000000: 6948401b     0aff                    .@Hi..\n", JOB},
    {"little-endian-told-late", "00000000: 00010410  ....\n00000004:   0a6948  Hi.\n",
     "10 04 01 00 \"Hi\" 0A"},
    {"vendor-command", "1C 49 01", "1C 49 01"},
    {"text-only", "48 69 0D 0A", "\"Hi\" 0D 0A"},
    {"squeezed-xxd", "00000000: 1b40 6361 6665 .@cafe\n", "1B 40 \"cafe\""},
    {"xxd-excerpt", "00000120: 1b40 4869 ff0a  .@Hi..\n", JOB},
    {"wireshark", "0000   1b 40 48 69 ff 0a                 .@Hi..\n", JOB},
    {"decimal", "27 64 72 105 255 10", JOB},
    {"decimal-of-two-digits", "27 64 72 10", "1B 40 48 0A"},
    {"signed", "[27, 64, 72, 105, -1, 10]\n", JOB},
    {"node-json", "{\"type\":\"Buffer\",\"data\":[27,64,72,105,255,10]}", JOB},
    {"typed-array", "Uint8Array(6) [\n  27, 64, 72,\n  105, 255, 10\n]", JOB},
    {"python-bytes", "bytes([27, 64, 72, 105, 255, 10])", JOB},
    {"go", "[]byte{27, 64, 72, 105, 255, 10}", JOB},
    {"base64", "G0BIaf8K\n", JOB},
    {"base64-for-urls", "G0BIaf_7Cg", "1B 40 48 69 FF FB 0A"},
    {"base64-quoted", "b'G0AK'", "1B 40 0A"},
    {"data-url", "data:application/octet-stream;base64,G0A=", "1B 40"},
    {"escaped", "\\x1b@Hi\\xFF\\n\n", JOB},
    {"octal", "\\033@Hi\\377\\12", JOB},
    {"json-string", "\"\\u001b@Hi\\u00ff\\n\"", JOB},
    {"python", "b'\\x1b@Hi\\xff\\n'\n", JOB},
    {"python-lines", "job = (b'\\x1b@'  # reset\n       b\"Hi\\xff\\n\")\n", JOB},
    {"bytearray", "bytearray(b'\\x1b@Hi\\xff\\n')", JOB},
    {"joined", "\"\\e@\" + 'Hi' +\n\"\\u{ff}\\n\";", JOB},
    {"printf", "printf '\\033@Hi\\xff\\n'", JOB},
    {"hex-digit-after-escape", "\\x1ba\\x01\\x1bE\\0", "1B 61 01 1B 45 00"},
    {"quotes-in-bare-string", "\\x1b@Bob's \"tea\"\\n", "1B 40 \"Bob's \" 22 \"tea\" 22 0A"},
    {"quotes-after-label", "Name: \"Bob\"\\n\\x1dVA\\x00",
     "\"Name: \" 22 \"Bob\" 22 0A 1D 56 41 00"},
    {"quotes-first", "\"Bob\" owes\\n\\x1dVA\\x00", "22 \"Bob\" 22 \" owes\" 0A 1D 56 41 00"},
    {"quotes-and-hash", "\"Bob\" #1\\n", "22 \"Bob\" 22 \" #1\" 0A"},
    {"space-as-a-byte", "\\x1b \\x02Hi\\n", "1B 20 02 \"Hi\" 0A"},
    {"beyond-latin-1", "\\x1b@é\\u20ac\\ud83d\\ude00", "1B 40 C3 A9 E2 82 AC F0 9F 98 80"},
};

static const char *const plain_texts[] = {
    "",
    "12 34",
    "12 34\n",
    "10\n",
    "1B\n",
    "2024-10-14 10:05\n",
    "10-04-2025\n",
    "10-05-2024\n",
    "10-04-25\n",
    "2025-10-04 10:04:02\n",
    "10:04:02\n",
    "10:05:01 AM\n",
    "Date 10-04-01\n",
    "27 12 2025\n",
    "20251004010203\n",
    "1004 0123 4567 8901\n",
    "27,50\n3,20\n",
    "150 200 10\n",
    "Lotto 12 27 33 41 45 49\n",
    "Your numbers: 27, 33, 41, 45\n",
    "Send 1B 40 to reset the printer\n",
    "Flight BA 117\nSeat 1B 32 kg\nGate 10 at 10:04\n",
    "> Thank you\n> Come again\n",
    "SOAK\n",
    "CAFE\n",
    "TOTAL\n",
    "Hello world\n",
    "Hall G seat 12\nGate H\n",
    "Order [65 10] is ready\n",
    "C:\\etc\\new\\receipt.txt\n",
    "1D 76 30 00 01 00 09 00 FF",
    "\x1B@1B 40\n",
};

/* Each expects a part of the message. */
static const Case damaged[] = {
    {"hex", "1B 40 48\n69 4G 0A\n", "line 2, column 4: \"4G\" is not hex"},
    {"hex", "1B 40 4 69 0A", "line 1, column 7: \"4\" has an odd number"},
    {"hex", "1b4048690a1b40o80a", "line 1, column 15:"},
    {"hex", "00000000: 1b40 4869  .@Hi\n00000008: 1b40  .@\n", "line 2, column 1:"},
    {"hex", "00000000  1b 40  |.@|\n*\nffffffff\n", "line 3, column 1:"},
    {"decimal", "[27, 64,\r\n 256, 10]", "line 2, column 2: \"256\" is not a byte"},
    {"hex", "1B 40 4G 4G 48 0A\n", "line 1, column 7: \"4G\" is not hex"},
    {"hex", "1B 40 48 69 0A 1D 56 41 00 ZZ ZZ\n", "line 1, column 28: \"ZZ\""},
    {"hex", "<Buffer 1b 40 48 69 0a ... 20 more bytes>\n",
     "line 1, column 24: \"...\" is where Node cut"},
    {"hex", "<Buffer 48 69 ... 1 more byte>\n", "line 1, column 15: \"...\" is where Node cut"},
    {"hex", "$ xxd job.bin\n> 00000000: 1b40 4G69 0a  .@Hi.\n", "line 2, column 18:"},
    {"decimal", "Uint8Array(102) [\n  27, 64,\n  ... 100 more items\n]",
     "line 3, column 3: \"...\" is where Node cut"},
    {"decimal", "27 64 720 1050 10", "line 1, column 7:"},
    {"escaped", "\\x1b@\\xZZ\\xZZ\\n", "line 1, column 6:"},
    {"escaped", "\"\\u001b@Hi\\n", "line 1, column 1:"},
    {"decimal", "27, 64, -129", "line 1, column 9:"},
    {"base64", "G0BIZWxsbyB3b3JsZCEK\nG0B*af8K\n", "line 2, column 4: \"*\""},
    {"base64", "G0BIaf8KG", "line 1, column 9:"},
    {"escaped", "\\x1b@é\\xZZ\\n", "line 1, column 7: \"\\xZZ\" is not an escape"},
    {"escaped", "b'\\x1b@Hi\\n", "line 1, column 2:"},
};

static void assert_is(GBytes *bytes, const char *notation)
{
    g_autoptr(GByteArray) expected = notation_parse(notation);
    g_autofree char *wanted = notation_format(expected->data, expected->len);
    g_autofree char *found =
        notation_format(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_assert_cmpstr(found, ==, wanted);
}

static GBytes *save_as(const char *text, const char *encoding, bool marked, const char *line_end)
{
    g_autoptr(GString) saved = g_string_new(text);
    g_string_replace(saved, "\n", line_end, 0);
    g_string_prepend(saved, marked ? "\uFEFF" : "");
    size_t size;
    char *bytes = g_convert(saved->str, -1, encoding, "UTF-8", NULL, &size, NULL);
    return g_bytes_new_take(bytes, size);
}

static void test_dump(const void *data)
{
    const Case *dump = data;
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    for (int i = 0; i < 3 * 3 * 2; i++) {
        g_autoptr(GBytes) file = save_as(dump->text, encodings[i % 3], i / 9, line_ends[i / 3 % 3]);
        g_autofree char *note = NULL;
        g_autoptr(GBytes) job = dump_decode(file, INPUT_AUTO, &note, NULL);
        assert_contains(note, "was read as");
        assert_is(job, dump->expected);
    }
}

static void test_plain_text_stays(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(plain_texts); i++) {
        g_autoptr(GBytes) file = g_bytes_new(plain_texts[i], strlen(plain_texts[i]));
        g_autofree char *note = NULL;
        g_autoptr(GBytes) job = dump_decode(file, INPUT_AUTO, &note, NULL);
        g_test_message("text %zu", i);
        g_assert_cmpstr(note, ==, NULL);
        g_assert_true(g_bytes_equal(job, file));
    }
}

static void test_damage_is_placed(void)
{
    for (const Case *each = damaged; each < damaged + G_N_ELEMENTS(damaged); each++) {
        g_autoptr(GBytes) file = g_bytes_new(each->text, strlen(each->text));
        g_autofree char *note = NULL;
        g_autoptr(GBytes) job = dump_decode(file, INPUT_AUTO, &note, NULL);
        g_test_message("%s", each->expected);
        g_assert_true(g_bytes_equal(job, file));
        assert_contains(note, each->expected);

        InputFormat format;
        g_autoptr(GError) error = NULL;
        g_assert_true(input_format_from_name(each->name, &format, NULL));
        g_assert_null(dump_decode(file, format, &note, &error));
        assert_contains(error->message, each->expected);
    }
}

static void test_named_format_wins(void)
{
    static const char *const expected[N_INPUT_FORMATS] = {
        [INPUT_RAW] = "\"12 34\"",   [INPUT_HEX] = "12 34",         [INPUT_DECIMAL] = "0C 22",
        [INPUT_BASE64] = "D7 6D F8", [INPUT_ESCAPED] = "\"12 34\"",
    };
    g_autoptr(GBytes) file = g_bytes_new("12 34", 5);
    for (InputFormat format = INPUT_RAW; format < N_INPUT_FORMATS; format++) {
        g_autofree char *note = NULL;
        g_autoptr(GBytes) job = dump_decode(file, format, &note, NULL);
        assert_is(job, expected[format]);
    }
}

static GBytes *read_job(const char *path)
{
    g_autoptr(JobFile) file = job_file_open(path, INPUT_AUTO, NULL);
    return job_file_read_all(file, G_MAXINT, NULL);
}

/* Every byte, rows that repeat, text that looks like hex, and an odd length past the sample. */
static void test_real_tools(void)
{
    static const char *const tools[] = {
        "xxd",     "xxd -g1",      "xxd -u -g4 -c32", "xxd -a",
        "xxd -p",  "xxd -i",       "hexdump -C",      "hexdump",
        "od -tx1", "od -Ax -tx1z", "od -An -v -tu1",  "od -An -v -td1",
        "base64",  "base64 -w0",   "xxd -g0",         "xxd -g8",
        "xxd -e",  "xxd -e -g2",   "xxd -e -g8",      "od -Ax -tx2z",
    };
    workbench_enter();
    g_autoptr(GByteArray) job = notation_parse("1B 40 00*100 \"12 ab |cd| \"*40 \"x\"");
    for (int i = 0; i < DUMP_SAMPLE_BYTES; i++)
        g_byte_array_append(job, &(uint8_t){i}, 1);
    workbench_write("job.bin", job->data, job->len);

    for (size_t i = 0; i < G_N_ELEMENTS(tools); i++) {
        g_free(workbench_output("%s job.bin >dump.txt", tools[i]));
        g_autoptr(GBytes) read = read_job("dump.txt");
        g_assert_cmpmem(g_bytes_get_data(read, NULL), g_bytes_get_size(read), job->data, job->len);
    }
}

static void test_long_text_stays(void)
{
    workbench_enter();
    g_free(workbench_output("yes 'Green tea 12 34' | head -n 20000 >text.txt"));
    g_autoptr(GBytes) text = workbench_read("text.txt");
    g_autoptr(GBytes) read = read_job("text.txt");
    g_assert_false(dump_is_possible(g_bytes_get_data(text, NULL), g_bytes_get_size(text)));
    g_assert_true(g_bytes_equal(read, text));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(dumps); i++) {
        g_autofree char *path = g_strconcat("/dumps/form/", dumps[i].name, NULL);
        g_test_add_data_func(path, &dumps[i], test_dump);
    }
    g_test_add_func("/dumps/plain-text-stays", test_plain_text_stays);
    g_test_add_func("/dumps/long-text-stays", test_long_text_stays);
    g_test_add_func("/dumps/damage-is-placed", test_damage_is_placed);
    g_test_add_func("/dumps/named-format-wins", test_named_format_wins);
    g_test_add_func("/dumps/real-tools", test_real_tools);
    return g_test_run();
}
