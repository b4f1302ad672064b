/* `platen ctl`: each verb makes one request of a running printer's control API. */
#include "cli/cli.h"
#include "core/error.h"
#include "export/atomic-file.h"
#include "export/export.h"
#include "export/whole-file.h"
#include "station/control-client.h"
#include "station/control.h"
#include "station/run-folder.h"

#include <stdlib.h>
#include <unistd.h>

#define ANY_NUMBER G_MAXUINT

/* Options of one verb, each of which is a parameter of its request. */
static const struct {
    const char *verb, *name, *value, *help;
} verb_options[] = {
    {"arm", "after-mm", "N", "arm: when so much paper has moved"},
    {"arm", "after-bytes", "N", "arm: when so many bytes have been taken"},
    {"arm", "after-cuts", "N", "arm: after so many cuts"},
    {"wait", "receipts", "N", "wait: until so many have been cut since the last reset"},
    {"wait", "text", "STRING", "wait: until this has been printed since the last reset"},
    {"wait", "condition", "NAME", "wait: until it holds, such as offline or paper-end"},
    {"wait", "timeout", "S", "wait: give up after so many seconds, and exit 1 (10)"},
    {"print", "input", "FORM", "print: auto, raw, hex, decimal, base64 or escaped"},
};

typedef struct {
    char *control, *output, *format;
    char *values[G_N_ELEMENTS(verb_options)];
    GString *path, *query;
    GBytes *body;
} Call;

static void call_clear(Call *call)
{
    g_free(call->control);
    g_free(call->output);
    g_free(call->format);
    for (unsigned i = 0; i < G_N_ELEMENTS(call->values); i++)
        g_free(call->values[i]);
    g_string_free(call->path, TRUE);
    g_string_free(call->query, TRUE);
    g_clear_pointer(&call->body, g_bytes_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Call, call_clear)

static void add_parameter(Call *call, const char *name, const char *value)
{
    g_string_append_c(call->query, call->query->len > 0 ? '&' : '?');
    g_string_append_uri_escaped(call->query, name, NULL, FALSE);
    g_string_append_c(call->query, '=');
    g_string_append_uri_escaped(call->query, value, NULL, FALSE);
}

/* NULL if it is not of that form. */
static GStrv split_pair(const char *pair, const char *form, GError **error)
{
    if (strchr(pair, '='))
        return g_strsplit(pair, "=", 2);
    refuse(error, "\"%s\" is not %s", pair, form);
    return NULL;
}

static bool read_body(Call *call, const char *path, GError **error)
{
    call->body = read_whole_file(g_str_equal(path, "-") ? "/dev/stdin" : path,
                                 (size_t)CONTROL_MAX_BODY_MIB << 20, error);
    return call->body != NULL;
}

static bool build_set(Call *call, char **operands, GError **error)
{
    for (; *operands; operands++) {
        g_auto(GStrv) pair = split_pair(*operands, "NAME=VALUE, such as paper-end=on", error);
        if (!pair)
            return false;
        add_parameter(call, pair[0], pair[1]);
    }
    return true;
}

static bool build_do(Call *call, char **operands, GError **error)
{
    g_string_append_uri_escaped(call->path, operands[0], NULL, FALSE);
    if (operands[1] && !g_str_equal(operands[0], "swipe"))
        return refuse(error, "do takes one action; only swipe has more after it");
    for (unsigned track = 1; operands[track]; track++) {
        g_autofree char *name = g_strdup_printf("track%u", track);
        if (operands[track][0])
            add_parameter(call, name, operands[track]);
    }
    return true;
}

static bool build_arm(Call *call, char **operands, GError **error)
{
    add_parameter(call, "fault", operands[0]);
    return true;
}

static bool build_receipt(Call *call, char **operands, GError **error)
{
    Format format = FORMAT_TEXT;
    if (call->format ? !format_from_name(call->format, &format, error)
                     : call->output && !format_from_path(call->output, &format, error))
        return false;
    if (!call->output && format_is_binary(format) && isatty(STDOUT_FILENO))
        return refuse(error, "%s is not for a terminal; use -o FILE", format_name(format));
    g_string_append_uri_escaped(call->path, operands[0], NULL, FALSE);
    g_string_append_printf(call->path, ".%s", format_extension(format));
    return true;
}

static bool build_print(Call *call, char **operands, GError **error)
{
    return read_body(call, operands[0], error);
}

static bool build_model(Call *call, char **operands, GError **error)
{
    /* The printer may be running in another folder. */
    g_autofree char *path = g_canonicalize_filename(operands[0], NULL);
    bool is_path = strchr(operands[0], '/') || g_file_test(path, G_FILE_TEST_IS_REGULAR);
    add_parameter(call, "model", is_path ? path : operands[0]);
    return true;
}

static bool build_logo(Call *call, char **operands, GError **error)
{
    g_auto(GStrv) pair = split_pair(operands[0], "KEY=FILE, such as 1=logo.png", error);
    if (!pair)
        return false;
    add_parameter(call, "key", pair[0]);
    return read_body(call, pair[1], error);
}

typedef struct {
    const char *name, *usage, *summary;
    const char *method, *path;
    unsigned fewest, most; /* operands */
    bool (*build)(Call *call, char **operands, GError **error);
    bool has_output;
} Verb;

static const Verb verbs[] = {
    {"state", "", "Show the state, settings and links as JSON", "GET", "/state",
     .has_output = true},
    {"set", "NAME=VALUE...", "Change sensors and settings; 'platen models' lists them", "POST",
     "/set", 1, ANY_NUMBER, build_set},
    {"do", "ACTION",
     "feed, tear, reload, disconnect, power-cycle, power-off,\npower-on, self-test, hex-dump, "
     "drop-command, or\nswipe [TRACK1 [TRACK2 [TRACK3]]]",
     "POST", "/do/", 1, 1 + N_CARD_TRACKS, build_do},
    {"arm", "FAULT --after-mm|bytes|cuts N",
     "Have NAME=VALUE, power-off or disconnect strike later", "POST", "/arm", 1, 1, build_arm},
    {"disarm", "", "Forget the faults that have not struck", "POST", "/disarm"},
    {"wait", "--receipts N|--text STRING", "Wait for that, or for a --condition", "GET", "/wait"},
    {"report", "[-o FILE]", "Show the JSON report so far, uncut paper included", "GET", "/report",
     .has_output = true},
    {"receipt", "N|last [-o FILE]", "Show one receipt, or save it in the format of the extension",
     "GET", "/receipts/", 1, 1, build_receipt, .has_output = true},
    {"reset", "", "Be as just started; NV memory stays", "POST", "/reset"},
    {"print", "FILE|-", "Print a job, or a dump of one", "POST", "/print", 1, 1, build_print},
    {"model", "ID|FILE", "Become another model, and keep the paper", "POST", "/model", 1, 1,
     build_model},
    {"logo", "KEY=FILE", "Store a PNG in NV memory", "POST", "/logo", 1, 1, build_logo},
};

static char *describe_verbs(void)
{
    GString *text = g_string_new("Drive a running window or server.\n\nVerbs:");
    for (unsigned i = 0; i < G_N_ELEMENTS(verbs); i++) {
        g_autofree char *usage = g_strjoin(" ", verbs[i].name, verbs[i].usage, NULL);
        g_auto(GStrv) lines = g_strsplit(verbs[i].summary, "\n", -1);
        for (char **line = lines; *line; line++)
            g_string_append_printf(text, "\n  %-35s%s", line == lines ? usage : "", *line);
    }
    return g_string_free(text, FALSE);
}

static GStrv parse(Call *call, char **argv, GError **error)
{
    g_autofree char *summary = describe_verbs();
    g_autoptr(GOptionContext) context = cli_options_new("VERB ...", summary);
    const GOptionEntry entries[] = {
        {"control", 0, 0, G_OPTION_ARG_FILENAME, &call->control,
         "The printer's socket; else $PLATEN_CONTROL, else the first printer's", "PATH"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call->output, "Write the answer there", "FILE"},
        {"format", 0, 0, G_OPTION_ARG_STRING, &call->format, "receipt: text, json, png, pdf or svg",
         "FORMAT"},
        {0},
    };
    g_option_context_add_main_entries(context, entries, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(verb_options); i++) {
        const GOptionEntry entry[] = {
            {verb_options[i].name, 0, 0, G_OPTION_ARG_STRING, &call->values[i],
             verb_options[i].help, verb_options[i].value},
            {0},
        };
        g_option_context_add_main_entries(context, entry, NULL);
    }
    return cli_parse(context, argv, error);
}

static const Verb *find_verb(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(verbs); i++) {
        if (g_strcmp0(name, verbs[i].name) == 0)
            return &verbs[i];
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", verbs[i].name);
    }
    if (name)
        refuse(error, "ctl has no verb \"%s\"; it has %s", name, names->str);
    else
        refuse(error, "ctl needs a verb: %s", names->str);
    return NULL;
}

static bool build(Call *call, const Verb *verb, char **operands, GError **error)
{
    unsigned count = g_strv_length(operands);
    bool fits = count >= verb->fewest && count <= verb->most &&
                (!call->output || verb->has_output) &&
                (!call->format || verb->build == build_receipt);
    for (unsigned i = 0; i < G_N_ELEMENTS(verb_options); i++) {
        if (call->values[i]) {
            fits &= g_str_equal(verb_options[i].verb, verb->name);
            add_parameter(call, verb_options[i].name, call->values[i]);
        }
    }
    if (!fits)
        return refuse(error, "usage: platen ctl %s %s", verb->name, verb->usage);
    g_string_assign(call->path, verb->path);
    return !verb->build || verb->build(call, operands, error);
}

static GBytes *ask(const Call *call, const Verb *verb, GError **error)
{
    const char *named = named_control_path(call->control);
    g_autofree char *socket =
        named ? g_strdup(named) : run_folder_path(DEFAULT_CONTROL_NAME, error);
    g_autofree char *target = g_strconcat(call->path->str, call->query->str, NULL);
    return socket ? control_ask(socket, verb->method, target, call->body, error) : NULL;
}

static bool run(char **argv, GError **error)
{
    g_auto(Call) call = {.path = g_string_new(NULL), .query = g_string_new(NULL)};
    g_auto(GStrv) operands = parse(&call, argv, error);
    const Verb *verb = operands ? find_verb(operands[0], error) : NULL;
    if (!verb || !build(&call, verb, operands + 1, error))
        return false;

    g_autoptr(GBytes) answer = ask(&call, verb, error);
    if (!answer)
        return false;
    if (call.output)
        return atomic_file_write(call.output, ATOMIC_REPLACE, answer, error);
    if (verb->has_output && g_bytes_get_size(answer) > 0)
        fwrite(g_bytes_get_data(answer, NULL), g_bytes_get_size(answer), 1, stdout);
    return true;
}

int ctl_main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    if (run(argv, &error))
        return EXIT_SUCCESS;
    int status = cli_fail(error);
    return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT) ? EXIT_UNMET : status;
}
