#include "cli/cli.h"

#include "export/atomic-file.h"
#include "export/plain-text.h"

#include <locale.h>
#include <malloc.h>
#include <signal.h>

void cli_set_up(void)
{
    /* All that it prints is UTF-8, whatever the locale. */
    setlocale(LC_CTYPE, "C.UTF-8");
    /* A limit on the size of files is then an error to report, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
#ifdef M_TOP_PAD
    /* Or else each receipt's memory goes back to the kernel, and is faulted in for the next. */
    mallopt(M_TOP_PAD, 4 << 20);
#endif
}

int cli_run_verb(VerbMain verb, int argc, char **argv)
{
    g_autofree char *name = g_strconcat("platen ", argv[0], NULL);
    g_set_prgname(name);
    return cli_finish(verb(argc, argv));
}

int cli_finish(int status)
{
    g_autoptr(GError) error = NULL;
    return status == EXIT_TROUBLE || cli_flush_stdout(&error) ? status : cli_fail(error);
}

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
