/* The window can translate all that the printer says. */
#include "core/script.h"
#include "gui/phrasebook.h"

static const char *look_up_a_few(const char *phrase)
{
    static const char *const catalogue[][2] = {
        {"%s was ignored: %s", "[%2$s] ignored %1$s"},
        {"%s is %d, and must be %s", "%3$s wanted for %1$s, not %2$d"},
        {"Aztec cannot hold these %zu bytes with %d%% correction; %s", "%2$d %% of %1$zu: %3$s"},
        {"all before \"%s\" is printed", "done to <%s>"},
        {"send fewer", "LESS"},
        {"paper end", "END"},
        {"head up", "UP"},
        {"none", "NONE"},
        {"%s, %s", "%s & %s"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(catalogue); i++)
        if (g_str_equal(phrase, catalogue[i][0]))
            return catalogue[i][1];
    return phrase;
}

static void test_readings(void)
{
    static const char *const cases[][2] = {
        {"paper end", "END"},
        {"paper end, head up, paper end", "END & UP & END"},
        {"ESC a was ignored: n is 5, and must be 0-2", "[0-2 wanted for n, not 5] ignored ESC a"},
        {"Aztec cannot hold these 4000 bytes with 23% correction; send fewer",
         "23 % of 4000: LESS"},
        {"all before \"none\" is printed", "done to <none>"},
        {"a file, with commas, and %s in its name", "a file, with commas, and %s in its name"},
        {"", ""},
    };
    g_autoptr(Phrasebook) book = phrasebook_new(look_up_a_few);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *reading = phrasebook_translate(book, cases[i][0]);
        g_assert_cmpstr(reading, ==, cases[i][1]);
    }
}

/* A language with no small letters. */
static const char *shout(const char *phrase)
{
    g_autoptr(GRegex) words = g_regex_new("%[0-9.]*[lz]*.(*SKIP)(*FAIL)|[a-z]+", 0, 0, NULL);
    g_autofree char *loud = g_regex_replace(words, phrase, -1, 0, "\\U\\0", 0, NULL);
    return g_intern_string(loud);
}

static void test_scripts_leave_no_english(void)
{
    /* A job's own text and the names of models and symbols are not translated. */
    g_autoptr(GRegex) english = g_regex_new(
        "(\".*\" | (RECORD|MANUFACTURER|MODEL): .* | "
        "(generic|epson|rexod|rongta|rongda|bixolon)-\\S+"
        "| DataBar (\\ [A-Z]\\w+)? | DataMatrix | MaxiCode | Aztec) (*SKIP)(*FAIL) | [a-z]{3}",
        G_REGEX_EXTENDED, 0, NULL);
    g_autoptr(Phrasebook) book = phrasebook_new(shout);
    g_autoptr(GPtrArray) cases = script_cases_load();
    for (unsigned i = 0; i < cases->len; i++) {
        g_autoptr(Bench) bench = script_case_run(cases->pdata[i], 0, false, NULL);
        if (!bench) /* test-scripts tells why */
            continue;
        g_autofree const char **said = (void *)g_hash_table_get_keys_as_array(bench->said, NULL);
        for (const char **message = said; *message; message++) {
            g_autofree char *reading = phrasebook_translate(book, *message);
            if (g_regex_match(english, reading, 0, NULL)) {
                g_test_message("mark with N_() and run build-aux/update-po: %s", reading);
                g_test_fail();
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/phrasebook/readings", test_readings);
    g_test_add_func("/phrasebook/scripts leave no English", test_scripts_leave_no_english);
    return g_test_run();
}
