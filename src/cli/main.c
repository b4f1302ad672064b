/* `platen`: picks the verb, and leaves anything else to the window, so that it needs no GTK. */
#include "cli/cli.h"
#include "core/device/model.h"

#include <errno.h>
#include <locale.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define WINDOW_PROGRAM "platen-gtk"

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *operands, *summary;
} verbs[] = {
    {"serve", serve_main, "", "Be the same printer with no window"},
    {"render", render_main, "FILE|-", "Print a job to text, JSON, PNG, PDF or SVG"},
    {"trace", trace_main, "FILE|-", "List a job's commands, with what each means"},
    {"check", check_main, "FILE|-...", "Say what would go wrong with jobs; exit 1 on a warning"},
    {"ctl", ctl_main, "VERB ...", "Drive a running window or server"},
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
static int become_window(char **argv)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = self ? g_path_get_dirname(self) : NULL;
    g_autofree char *beside = folder ? g_build_filename(folder, WINDOW_PROGRAM, NULL) : NULL;

    argv[0] = beside && access(beside, F_OK) == 0 ? beside : WINDOW_PROGRAM;
    execvp(argv[0], argv);
    cli_say("cannot start the window, %s: %s; 'platen serve' is the same printer without one",
            argv[0], g_strerror(errno));
    return EXIT_TROUBLE;
}

static bool asks_for(char **argv, const char *option)
{
    for (char **argument = argv + 1; *argument && !g_str_equal(*argument, "--"); argument++)
        if (g_str_equal(*argument, option))
            return true;
    return false;
}

static int dispatch(int argc, char **argv)
{
    const char *first = argc > 1 ? argv[1] : "";
    for (size_t i = 0; i < G_N_ELEMENTS(verbs); i++) {
        if (g_str_equal(first, verbs[i].name)) {
            g_autofree char *name = g_strconcat("platen ", first, NULL);
            g_set_prgname(name);
            return verbs[i].run(argc - 1, argv + 1);
        }
    }
    if (g_str_equal(first, "help") || asks_for(argv, "--help") || asks_for(argv, "-h"))
        return show_help();
    return asks_for(argv, "--version") ? show_version() : become_window(argv);
}

int main(int argc, char **argv)
{
    /* All that it prints is UTF-8, whatever the locale. */
    setlocale(LC_CTYPE, "C.UTF-8");
    /* A limit on the size of files is then an error to report, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
#ifdef M_TOP_PAD
    /* Or else each receipt's memory goes back to the kernel, and is faulted in for the next. */
    mallopt(M_TOP_PAD, 4 << 20);
#endif

    int status = dispatch(argc, argv);
    g_autoptr(GError) error = NULL;
    return status == EXIT_TROUBLE || cli_flush_stdout(&error) ? status : cli_fail(error);
}
