/* The two ioctls that a shell cannot make, on standard input. Prints the flags that are set. */
#include <linux/lp.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

typedef struct {
    const char *name;
    int mask, value;
} Flag;

static const Flag port_status[] = {
    {"paper-empty", LP_POUTPA, LP_POUTPA},
    {"selected", LP_PSELECD, LP_PSELECD},
    {"error", LP_PERRORP, 0},
    {NULL},
};

static const Flag modem_lines[] = {
    {"carrier", TIOCM_CD, TIOCM_CD},
    {"dsr", TIOCM_DSR, TIOCM_DSR},
    {NULL},
};

static int show(unsigned long request, const Flag *flags)
{
    int bits = 0;
    const char *separator = "";

    if (ioctl(STDIN_FILENO, request, &bits) < 0) {
        perror("probe");
        return 1;
    }
    for (const Flag *flag = flags; flag->name; flag++)
        if ((bits & flag->mask) == flag->value) {
            printf("%s%s", separator, flag->name);
            separator = " ";
        }
    putchar('\n');
    return 0;
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "port-status") == 0)
        return show(LPGETSTATUS, port_status);
    if (argc == 2 && strcmp(argv[1], "modem-lines") == 0)
        return show(TIOCMGET, modem_lines);
    fputs("Usage: probe port-status|modem-lines <DEVICE\n", stderr);
    return 2;
}
