#include "links/serial-line.h"

#include "core/error.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <grp.h>
#include <libserialport.h>
#include <linux/major.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>

struct SerialLine {
    char *path;
    struct sp_port *port; /* NULL for a pty, which libserialport cannot open */
    int fd;
};

static int compare_names(const void *a, const void *b)
{
    return strverscmp(*(char *const *)a, *(char *const *)b);
}

GStrv serial_line_list(void)
{
    GPtrArray *names = g_ptr_array_new();
    struct sp_port **ports;

    if (sp_list_ports(&ports) == SP_OK) {
        for (struct sp_port **port = ports; *port; port++)
            g_ptr_array_add(names, g_strdup(sp_get_port_name(*port)));
        sp_free_port_list(ports);
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

/* The group whose members may use the file, unless that is root's. */
static char *group_to_join(const char *path)
{
    struct stat file;
    struct group entry, *found = NULL;
    char storage[16384];

    if (stat(path, &file) < 0 || file.st_gid == 0 || !(file.st_mode & S_IWGRP))
        return NULL;
    getgrgid_r(file.st_gid, &entry, storage, sizeof storage, &found);
    return found ? g_strdup(found->gr_name) : NULL;
}

static bool fail_to_open(const char *path, int number, GError **error)
{
    g_autofree char *group = number == EACCES ? group_to_join(path) : NULL;

    if (group)
        return refuse(error,
                      N_("No permission to open %s; join the group %s (sudo usermod -aG %s $USER) "
                         "and log in again"),
                      path, group, group);
    if (number == ENOTTY)
        return refuse(error, N_("%s is not a serial port; name one such as /dev/ttyUSB0"), path);
    if (number == EBUSY || number == EWOULDBLOCK)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_ADDRESS_IN_USE,
                    N_("Another program is using %s; close it there first"), path);
    else
        g_set_error(error, G_IO_ERROR, g_io_error_from_errno(number), N_("Cannot open %s: %s"),
                    path, g_strerror(number));
    return false;
}

static bool is_pty(dev_t device)
{
    return major(device) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(device) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

/* Returns 0 or an errno. */
static int open_descriptor(SerialLine *line)
{
    struct stat file;

    if (stat(line->path, &file) < 0)
        return errno;
    if (!S_ISCHR(file.st_mode))
        return ENOTTY;
    line->fd = open(line->path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (line->fd < 0 || flock(line->fd, LOCK_EX | LOCK_NB) < 0)
        return errno;
    if (!isatty(line->fd))
        return ENOTTY;
    if (is_pty(file.st_rdev))
        return 0;

    /* Last, because it resets the port, which may have been somebody else's. */
    g_autofree char *device = realpath(line->path, NULL);
    if (!device || sp_get_port_by_name(device, &line->port) != SP_OK)
        return ENOTTY;
    if (sp_open(line->port, SP_MODE_READ_WRITE) != SP_OK)
        return sp_last_error_code();
    return 0;
}

static bool may_be_another_terminal(const char *path, const SerialMemory *memory)
{
    const struct stat *then = &memory->file;
    struct stat now;
    return memory->was_pty && lstat(path, &now) == 0 &&
           (!S_ISLNK(now.st_mode) ||
            (now.st_ino == then->st_ino && now.st_ctim.tv_sec == then->st_ctim.tv_sec &&
             now.st_ctim.tv_nsec == then->st_ctim.tv_nsec));
}

SerialLine *serial_line_open(const char *path, SerialMemory *memory, GError **error)
{
    g_autoptr(SerialLine) line = g_new(SerialLine, 1);
    *line = (SerialLine){.path = g_strdup(path), .fd = -1};

    int number = may_be_another_terminal(path, memory) ? ENODEV : open_descriptor(line);
    if (number != 0) {
        fail_to_open(path, number, error);
        return NULL;
    }
    memory->was_pty = !line->port;
    lstat(path, &memory->file);
    return g_steal_pointer(&line);
}

void serial_line_close(SerialLine *line)
{
    if (line->port) {
        /* Closing would wait half a minute for output that flow control has stopped. */
        sp_flush(line->port, SP_BUF_OUTPUT);
        sp_close(line->port);
        sp_free_port(line->port);
    }
    if (line->fd >= 0)
        close(line->fd);
    g_free(line->path);
    g_free(line);
}

int serial_line_fd(const SerialLine *line)
{
    return line->fd;
}

bool serial_line_has_modem_lines(const SerialLine *line)
{
    return line->port != NULL;
}

static bool configure_port(struct sp_port *port, int baud, Parity parity)
{
    static const enum sp_parity parities[] = {
        [PARITY_NONE] = SP_PARITY_NONE,
        [PARITY_EVEN] = SP_PARITY_EVEN,
        [PARITY_ODD] = SP_PARITY_ODD,
    };
    return sp_set_baudrate(port, baud) == SP_OK && sp_set_bits(port, 8) == SP_OK &&
           sp_set_parity(port, parities[parity]) == SP_OK && sp_set_stopbits(port, 1) == SP_OK;
}

/* What libserialport gets wrong for us. It leaves VMIN at 0, with which "nothing yet" reads as the
 * end of input, and its XON/XOFF lets any byte resume output, a status byte too. */
static bool configure_terminal(const SerialLine *line, int baud, bool obeys_xoff)
{
    struct termios mode;

    if (tcgetattr(line->fd, &mode) < 0)
        return false;
    mode.c_iflag = obeys_xoff ? IXON : 0;
    mode.c_oflag = mode.c_lflag = 0;
    mode.c_cflag = (mode.c_cflag & ~CRTSCTS) | HUPCL; /* so DTR drops however the program ends */
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    if (!line->port)
        cfsetspeed(&mode, baud); /* only for the other end to see, so an odd rate may fail */
    return tcsetattr(line->fd, TCSANOW, &mode) == 0;
}

bool serial_line_configure(SerialLine *line, const Settings *settings, bool obeys_xoff,
                           GError **error)
{
    int baud = (int)settings->values[SETTING_BAUD];

    bool accepted =
        !line->port || configure_port(line->port, baud, settings->values[SETTING_PARITY]);
    if (configure_terminal(line, baud, obeys_xoff) && accepted)
        return true;
    return refuse(error, N_("%s cannot be set to %d baud with this parity; choose another rate"),
                  line->path, baud);
}

bool serial_settings_differ(const Settings *a, const Settings *b)
{
    return a->values[SETTING_BAUD] != b->values[SETTING_BAUD] ||
           a->values[SETTING_PARITY] != b->values[SETTING_PARITY] ||
           a->values[SETTING_HANDSHAKE] != b->values[SETTING_HANDSHAKE];
}

/* A device that has gone fails here in silence, and is noticed by its reader. */
void serial_line_set_outputs(SerialLine *line, ModemLines lines)
{
    if (!line->port)
        return;
    sp_set_dtr(line->port, lines.dtr ? SP_DTR_ON : SP_DTR_OFF);
    sp_set_rts(line->port, lines.rts ? SP_RTS_ON : SP_RTS_OFF);
}

ModemLines serial_line_inputs(const SerialLine *line)
{
    enum sp_signal signals;

    if (!line->port || sp_get_signals(line->port, &signals) != SP_OK)
        return (ModemLines){true, true};
    return (ModemLines){.dtr = signals & SP_SIG_DSR, .rts = signals & SP_SIG_CTS};
}
