/* What the verbs of `platen` share. */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum {
    EXIT_UNMET = 1,   /* `check` found a warning, or `ctl wait` timed out */
    EXIT_TROUBLE = 2, /* wrong usage, or a file that cannot be read or written */
};

/* Each gets the arguments from its own name on, and returns the exit status. */
typedef int (*VerbMain)(int argc, char **argv);
int render_main(int argc, char **argv);
int trace_main(int argc, char **argv);
int check_main(int argc, char **argv);
int models_main(int argc, char **argv);
int serve_main(int argc, char **argv);
int ctl_main(int argc, char **argv);

void cli_set_up(void);
int cli_run_verb(VerbMain verb, int argc, char **argv);
/* Returns `status`, unless standard output could not be written. */
int cli_finish(int status);

/* "platen: ..." on standard error, as one line with no control characters. */
void cli_say(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Says the error and returns EXIT_TROUBLE. */
int cli_fail(const GError *error);

/* `operands` follows the options in the usage line, and `summary` comes under it. */
GOptionContext *cli_options_new(const char *operands, const char *summary);
/* Parses the options, and gives the other arguments. `--help` ends the program. */
GStrv cli_parse(GOptionContext *context, char **argv, GError **error);
/* Flushes it, and reports any error that there has been in writing to it. */
bool cli_flush_stdout(GError **error);
