/* `platen`: picks the verb. The window, `serve` and `ctl` are programs of their own, since loading
 * their libraries would take `render` longer than printing a receipt does. */
#include "cli/cli.h"
#include "core/device/model.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define WINDOW_PROGRAM "platen-gtk"
#define STATION_PROGRAM "platen-station"

static const struct {
    const char *name;
    VerbMain run; /* NULL if it is STATION_PROGRAM's */
    const char *operands, *summary;
} verbs[] = {
    {"serve", NULL, "", "Be the same printer with no window"},
    {"render", render_main, "FILE|-", "Print a job to text, JSON, PNG, PDF or SVG"},
    {"trace", trace_main, "FILE|-", "List a job's commands, with what each means"},
    {"check", check_main, "FILE|-...", "Say what would go wrong with jobs; exit 1 on a warning"},
    {"ctl", NULL, "VERB ...", "Drive a running window or server"},
    {"models", models_main, "[ID|FILE...]", "List the models, with their settings"},
};

static int show_help(void)
{
    printf("Platen is an ESC/POS receipt printer for a POS program to print to.\n\n"
           "Usage:\n"
           "  %-28s%s\n",
           "platen [FILE...]", "Open the window, and print any FILEs");
    for (size_t i = 0; i < G_N_ELEMENTS(verbs); i++) {
        g_autofree char *usage = g_strjoin(" ", "platen", verbs[i].name, verbs[i].operands, NULL);
        printf("  %-28s%s\n", usage, verbs[i].summary);
    }
    printf("\n"
           "Printer options:\n"
           "  --model ID|FILE   --set NAME=VALUE   --state-dir DIR   --logo KEY=FILE\n"
           "Links, for the window and serve (with none, a pty and TCP on 127.0.0.1:9100):\n"
           "  --pty PATH   --tcp [HOST:]PORT   --serial DEVICE\n"
           "  --rfc2217 [HOST:]PORT   --usbip [HOST:]PORT\n"
           "More, for the window and serve:\n"
           "  --out-dir DIR   --capture FILE   --control PATH   --http [HOST:]PORT\n"
           "  --forward tcp:HOST:PORT|serial:DEVICE|usb:VID:PID\n"
           "For any FILE, which may be a job or a dump of one:\n"
           "  --input auto|raw|hex|decimal|base64|escaped\n"
           "\n"
           "The default model is " DEFAULT_MODEL ". 'platen VERB --help' explains a verb's options,"
           "\nand 'platen --version' shows the version.\n");
    return EXIT_SUCCESS;
}

static int show_version(void)
{
    puts("platen " PLATEN_VERSION);
    return EXIT_SUCCESS;
}

/* It is beside this program in the build folder and when installed; else it is on the path. */
static int become(char *program, char **argv, const char *way_out)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = self ? g_path_get_dirname(self) : NULL;
    g_autofree char *beside = folder ? g_build_filename(folder, program, NULL) : NULL;

    argv[0] = beside && access(beside, F_OK) == 0 ? beside : program;
    execvp(argv[0], argv);
    cli_say("cannot start %s: %s; %s", argv[0], g_strerror(errno), way_out);
    return EXIT_TROUBLE;
}

static bool asks_for(char **argv, const char *option)
{
    for (char **argument = argv + 1; *argument && !g_str_equal(*argument, "--"); argument++)
        if (g_str_equal(*argument, option))
            return true;
    return false;
}

int main(int argc, char **argv)
{
    cli_set_up();
    const char *first = argc > 1 ? argv[1] : "";
    for (size_t i = 0; i < G_N_ELEMENTS(verbs); i++) {
        if (g_str_equal(first, verbs[i].name))
            return verbs[i].run ? cli_run_verb(verbs[i].run, argc - 1, argv + 1)
                                : become(STATION_PROGRAM, argv, "keep it beside platen");
    }
    if (g_str_equal(first, "help") || asks_for(argv, "--help") || asks_for(argv, "-h"))
        return cli_finish(show_help());
    if (asks_for(argv, "--version"))
        return cli_finish(show_version());
    return become(WINDOW_PROGRAM, argv, "'platen serve' is the same printer with no window");
}
