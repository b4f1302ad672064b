/* A serial device, through libserialport. A pty will do too, but has no modem lines. */
#pragma once

#include "links/modem-lines.h"

#include <sys/stat.h>

typedef struct SerialLine SerialLine;

/* The device files of the machine's serial ports, sorted. */
GStrv serial_line_list(void);

/* What a path led to when it was last opened. It starts zeroed. */
typedef struct {
    bool was_pty;
    struct stat file; /* the path itself, not what it links to */
} SerialMemory;

/* It is locked against other programs that lock it. Configure it before use. A pty's number goes to
 * whoever next opens a terminal, so after one, only a symbolic link made anew is followed. */
SerialLine *serial_line_open(const char *path, SerialMemory *memory, GError **error);
void serial_line_close(SerialLine *line);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SerialLine, serial_line_close)

int serial_line_fd(const SerialLine *line);
bool serial_line_has_modem_lines(const SerialLine *line);

/* Raw, at the baud rate and parity. Only a host's end obeys XOFF: in a job that byte is data. */
bool serial_line_configure(SerialLine *line, const Settings *settings, bool obeys_xoff,
                           GError **error);
/* Whether a line that was set up for the one would have to be set up again for the other. */
bool serial_settings_differ(const Settings *a, const Settings *b);

void serial_line_set_outputs(SerialLine *line, ModemLines lines);
/* What the other end tells. Both are on if the line has none. */
ModemLines serial_line_inputs(const SerialLine *line);
