#include "links/terminal-baud.h"

/* The kernel's own termios, which cannot share a file with the C library's. */
#include <asm/termbits.h>
#include <glib.h>
#include <sys/ioctl.h>

#ifdef TCGETS2
typedef struct termios2 Line;
#else /* PowerPC, where the first has the numbers */
typedef struct termios Line;
#define TCGETS2 _IOR('t', 19, Line)
#define TCSETS2 _IOW('t', 20, Line)
#endif

/* A client that asks through the C library understands only these. */
static tcflag_t name_of(int baud)
{
    static const struct {
        int baud;
        tcflag_t name;
    } rates[] = {
        {110, B110},       {150, B150},       {300, B300},       {600, B600},
        {1200, B1200},     {1800, B1800},     {2400, B2400},     {4800, B4800},
        {9600, B9600},     {19200, B19200},   {38400, B38400},   {57600, B57600},
        {115200, B115200}, {230400, B230400}, {460800, B460800}, {921600, B921600},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(rates); i++) {
        if (rates[i].baud == baud)
            return rates[i].name;
    }
    return BOTHER;
}

int terminal_baud(int fd)
{
    Line line;
    return ioctl(fd, TCGETS2, &line) < 0 ? 0 : (int)MIN(line.c_ospeed, G_MAXINT);
}

void terminal_set_baud(int fd, int baud)
{
    Line line;
    if (ioctl(fd, TCGETS2, &line) < 0)
        return;
    line.c_cflag = (line.c_cflag & ~(CBAUD | CIBAUD)) | name_of(baud);
    line.c_ispeed = line.c_ospeed = baud;
    ioctl(fd, TCSETS2, &line);
}
