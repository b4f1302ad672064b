/* `platen serve`: a running printer with no window. */
#include "cli/cli.h"
#include "core/error.h"
#include "station/station.h"

#include <stdlib.h>

static gboolean quit(void *loop)
{
    g_main_loop_quit(loop);
    return G_SOURCE_REMOVE; /* so a second signal ends a long wind-down */
}

static bool parse(StationOptions *options, char **argv, GError **error)
{
    g_autoptr(GOptionContext) context = cli_options_new(
        NULL, "Be a printer until SIGINT or SIGTERM. It prints a line for each link and for the\n"
              "control API, and then \"ready\". 'platen ctl' drives it.");
    station_options_add_groups(options, context);
    for (char **argument = argv; *argument; argument++) {
        if (g_str_equal(*argument, "--help") || g_str_equal(*argument, "-h"))
            *argument = "--help-all"; /* or it would show only the names of the groups */
    }
    g_auto(GStrv) operands = cli_parse(context, argv, error);
    if (operands && operands[0])
        return refuse(error, "serve takes no FILE; start it, and then run 'platen ctl print %s'",
                      operands[0]);
    return operands != NULL;
}

int serve_main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_auto(StationOptions) options = {0};
    if (!parse(&options, argv, &error))
        return cli_fail(error);

    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    station_on_quit_signal(quit, loop);
    Station *station = station_start(&options, &error);
    if (!station)
        return cli_fail(error);
    g_main_loop_run(loop);
    return station_stop(station) ? EXIT_SUCCESS : EXIT_TROUBLE;
}
