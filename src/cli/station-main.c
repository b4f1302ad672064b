/* `platen-station`, which `platen` starts for `serve` and `ctl`. */
#include "cli/cli.h"

int main(int argc, char **argv)
{
    cli_set_up();
    if (argc > 1 && g_str_equal(argv[1], "serve"))
        return cli_run_verb(serve_main, argc - 1, argv + 1);
    if (argc > 1 && g_str_equal(argv[1], "ctl"))
        return cli_run_verb(ctl_main, argc - 1, argv + 1);
    cli_say("this program is a part of platen; see 'platen --help'");
    return EXIT_TROUBLE;
}
