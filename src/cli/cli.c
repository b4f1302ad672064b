#include "cli/cli.h"

#include "export/atomic-file.h"
#include "export/plain-text.h"

void cli_say(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *message = g_strdup_vprintf(format, args);
    va_end(args);
    g_autofree char *line = plain_text(message);
    fprintf(stderr, "platen: %s\n", line);
}

int cli_fail(const GError *error)
{
    if (error->domain == G_OPTION_ERROR)
        cli_say("%s; see '%s --help'", error->message, g_get_prgname());
    else
        cli_say("%s", error->message);
    return EXIT_TROUBLE;
}

GOptionContext *cli_options_new(const char *operands, const char *summary)
{
    GOptionContext *context = g_option_context_new(operands);
    g_option_context_set_summary(context, summary);
    /* With one group, --help shows every option. */
    g_option_context_set_main_group(context, g_option_group_new(NULL, NULL, NULL, NULL, NULL));
    return context;
}

GStrv cli_parse(GOptionContext *context, char **argv, GError **error)
{
    g_auto(GStrv) arguments = g_strdupv(argv);
    if (!g_option_context_parse_strv(context, &arguments, error))
        return NULL;

    /* GLib leaves "--" in if something like an option follows it. */
    g_autoptr(GStrvBuilder) operands = g_strv_builder_new();
    bool past_dashes = false;
    for (char **argument = arguments + 1; *argument; argument++) {
        if (!past_dashes && g_str_equal(*argument, "--"))
            past_dashes = true;
        else
            g_strv_builder_add(operands, *argument);
    }
    return g_strv_builder_end(operands);
}

bool cli_flush_stdout(GError **error)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           fail_on_file(error, "cannot write to %s", "standard output");
}
