#include "core/script.h"

#include "core/error.h"
#include "core/queries.h"
#include "support/notation.h"

#include <stdlib.h>
#include <string.h>

static void script_case_free(void *data)
{
    ScriptCase *script = data;
    g_free(script->file);
    g_free(script->title);
    g_ptr_array_unref(script->lines);
    g_free(script);
}

static void load_file(GPtrArray *cases, const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    ScriptCase *script = NULL;
    for (int i = 0; lines[i]; i++) {
        if (lines[i][0] == '!') {
            script = g_new(ScriptCase, 1);
            *script = (ScriptCase){g_strdup(name), g_strdup(lines[i] + 1), i + 2,
                                   g_ptr_array_new_with_free_func(g_free)};
            g_ptr_array_add(cases, script);
        } else if (script) {
            g_ptr_array_add(script->lines, g_strdup(g_strchomp(lines[i])));
        }
    }
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

GPtrArray *script_cases_load(void)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "core", "scripts", NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(dir);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; (name = g_dir_read_name(dir));)
        if (g_str_has_suffix(name, ".script"))
            g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, by_name);

    GPtrArray *cases = g_ptr_array_new_with_free_func(script_case_free);
    for (unsigned i = 0; i < names->len; i++)
        load_file(cases, folder, names->pdata[i]);
    return cases;
}

typedef bool (*Act)(Bench *bench, const char *rest, GError **error);

static bool send_bytes(Bench *bench, const char *rest, GError **error)
{
    g_autoptr(GByteArray) bytes = notation_parse(rest);
    bench_send(bench, bytes->data, bytes->len);
    return true;
}

static bool set(Bench *bench, const char *rest, GError **error)
{
    return printer_set(bench->printer, rest, error);
}

static bool act(Bench *bench, const char *rest, GError **error)
{
    for (Action action = 0; action < N_ACTIONS; action++)
        if (strcmp(action_name(action), rest) == 0)
            return printer_do(bench->printer, action, error);
    g_error("there is no action %s", rest);
}

static bool arm(Bench *bench, const char *rest, GError **error)
{
    g_auto(GStrv) words = g_strsplit(rest, " ", -1);
    g_assert_cmpuint(g_strv_length(words), ==, 3);
    Trigger trigger = strcmp(words[2], "mm") == 0      ? AFTER_MM
                      : strcmp(words[2], "bytes") == 0 ? AFTER_BYTES
                                                       : AFTER_CUTS;
    return printer_arm(bench->printer, words[0], trigger, g_ascii_strtod(words[1], NULL), error);
}

static bool wait_ms(Bench *bench, const char *rest, GError **error)
{
    bench_wait(bench, g_ascii_strtoll(rest, NULL, 10) * 1000);
    return true;
}

static bool use_port(Bench *bench, const char *rest, GError **error)
{
    bench_use_port(bench, rest, g_str_has_prefix(rest, "serial") ? PORT_SERIAL : PORT_STREAM);
    return true;
}

static bool close_port(Bench *bench, const char *rest, GError **error)
{
    port_close(bench_port(bench));
    return true;
}

static bool release_port(Bench *bench, const char *rest, GError **error)
{
    port_release(bench_port(bench));
    return true;
}

static bool set_host_baud(Bench *bench, const char *rest, GError **error)
{
    port_set_host_baud(bench_port(bench), strtol(rest, NULL, 10));
    return true;
}

static bool swipe(Bench *bench, const char *rest, GError **error)
{
    g_auto(GStrv) tracks = g_strsplit(rest, "|", -1);
    g_assert_cmpuint(g_strv_length(tracks), ==, N_CARD_TRACKS);
    return printer_swipe(bench->printer, (const char *const *)tracks, error);
}

static bool load_logo(Bench *bench, const char *rest, GError **error)
{
    g_auto(GStrv) words = g_strsplit(rest, " ", -1);
    g_assert_cmpuint(g_strv_length(words), ==, 3);
    g_autoptr(Bitmap) block = bitmap_new(strtol(words[1], NULL, 10), strtol(words[2], NULL, 10));
    bitmap_invert(block);
    return nv_load_logo(printer_nv(bench->printer), bench->model, words[0], block, error);
}

static bool end_input(Bench *bench, const char *rest, GError **error)
{
    printer_finish(bench->printer);
    return true;
}

static bool run_action(Bench *bench, const char *verb, const char *rest, GError **error)
{
    static const struct {
        const char *verb;
        Act act;
    } actions[] = {
        {"SEND", send_bytes},
        {"SET", set},
        {"DO", act},
        {"ARM", arm},
        {"WAIT", wait_ms},
        {"PORT", use_port},
        {"CLOSE", close_port},
        {"BAUD", set_host_baud},
        {"RELEASE", release_port},
        {"SWIPE", swipe},
        {"LOGO", load_logo},
        {"END", end_input},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(actions); i++) {
        if (strcmp(actions[i].verb, verb) != 0)
            continue;
        g_autoptr(GError) refusal = NULL;
        if (!actions[i].act(bench, rest, &refusal)) {
            g_queue_push_tail(&bench->events, g_strdup("refused"));
            g_string_assign(bench->message, refusal->message);
        }
        if (actions[i].act != wait_ms)
            bench_settle(bench);
        return true;
    }
    return refuse(error, "there is no action %s", verb);
}

static bool expect_event(Bench *bench, const char *line, GError **error)
{
    g_autofree char *expected = g_strdup(line);
    if (g_str_has_prefix(line, "reply") && strchr(line, ' ')) {
        int head = strcspn(line, " ");
        g_autoptr(GByteArray) bytes = notation_parse(line + head);
        g_autofree char *hex = notation_format(bytes->data, bytes->len);
        g_free(expected);
        expected = g_strdup_printf("%.*s %s", head, line, hex);
    }
    g_autofree char *event = g_queue_pop_head(&bench->events);
    if (g_strcmp0(event, expected) == 0)
        return true;
    return refuse(error, "expected \"%s\", but %s%s came (last message: %s)", expected,
                  event ? "" : "nothing", event ? event : "", bench->message->str);
}

static bool expect_no_event(Bench *bench, GError **error)
{
    const char *event = g_queue_peek_head(&bench->events);
    return !event || refuse(error, "\"%s\" came before this, unexpected (last message: %s)", event,
                            bench->message->str);
}

static bool run_query(Bench *bench, const char *line, GError **error)
{
    const char *equals = strstr(line, " =");
    if (!equals)
        return refuse(error, "a query needs \" = \"");
    const char *expected = equals + (equals[2] ? 3 : 2);
    g_autofree char *name = g_strndup(line, strcspn(line, " "));
    g_autofree char *argument = g_strndup(line + strlen(name), equals - line - strlen(name));
    g_autofree char *answer = query_answer(bench, name, g_strstrip(argument), expected);
    if (!answer)
        return refuse(error, "there is no query %s", name);
    return strcmp(answer, expected) == 0 ||
           refuse(error, "%s is\n    %s\nand not\n    %s", name, answer, expected);
}

static bool run_line(Bench **bench, const char *line, size_t piece, bool with_queries,
                     GError **error)
{
    if (*line == '\0' || *line == '#')
        return true;
    g_autofree char *verb = g_strndup(line, strcspn(line, " "));
    const char *rest = line + strlen(verb) + (line[strlen(verb)] == ' ');
    if (strcmp(verb, "MODEL") == 0 && !*bench) {
        g_auto(GStrv) words = g_strsplit(rest, " ", -1);
        *bench = bench_new(words[0], (const char *const *)words + 1, piece);
        return true;
    }

    if (!*bench)
        *bench = bench_new(DEFAULT_MODEL, NULL, piece);
    if (*line == ' ')
        return expect_event(*bench, line + strspn(line, " "), error);
    if (!expect_no_event(*bench, error))
        return false;
    if (*line == '?')
        return !with_queries || run_query(*bench, line + 1, error);
    return run_action(*bench, verb, rest, error);
}

Bench *script_case_run(const ScriptCase *script, size_t piece, bool with_queries, GError **error)
{
    g_autoptr(Bench) bench = NULL;
    unsigned i = 0;
    while (i < script->lines->len &&
           run_line(&bench, script->lines->pdata[i], piece, with_queries, error))
        i++;
    if (i == script->lines->len && !bench)
        refuse(error, "the case is empty");
    else if (i == script->lines->len && expect_no_event(bench, error))
        return g_steal_pointer(&bench);

    g_prefix_error(error, "%s:%u%s: ", script->file, script->first_line + i,
                   piece ? " (byte by byte)" : "");
    return NULL;
}
