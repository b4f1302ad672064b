/* The printer. Bytes and time go in, callbacks come out. It belongs to one thread. */
#pragma once

#include "core/device/nv.h"
#include "core/device/settings.h"
#include "core/diagnostic.h"
#include "core/error.h"

typedef struct Printer Printer;

/* On any clock that never goes back. */
typedef int64_t Microseconds;
#define NEVER INT64_MAX

/* What the printer tells. Every offset counts in the bytes that the interpreter has taken. */

typedef struct {
    int64_t offset;      /* of the request */
    const char *port;    /* the name of the port that it went to */
    const char *request; /* "DLE EOT 4" */
    const uint8_t *bytes;
    size_t length;
    const char *meaning; /* "paper end" */
} Reply;

typedef enum { EVENT_DRAWER, EVENT_BUZZER } EventType;

typedef struct {
    int64_t offset;
    EventType type;
    const char *detail; /* "pin 2, on for 50 ms" */
} Event;

#define TRACE_PREVIEW 16

/* A command or a run of text. Together the steps cover every byte taken exactly once. */
typedef struct {
    int64_t offset, length;
    uint8_t preview[TRACE_PREVIEW]; /* its first bytes */
    const char *name;               /* "ESC a", "text" or "unknown" */
    const char *meaning;            /* "Align lines: centre"; for text, the text in UTF-8 */
} TraceStep;

/* Any may be NULL. What they are given lasts for the call, and they must not call the printer. */
typedef struct {
    void (*receipt)(void *data, Receipt *receipt); /* at each cut; take a reference to keep it */
    void (*reply)(void *data, const Reply *reply);
    void (*event)(void *data, const Event *event);
    void (*diagnostic)(void *data, const Diagnostic *diagnostic); /* each time that it happens */
    void (*step)(void *data, const TraceStep *step);
    void (*input)(void *data, const uint8_t *bytes, size_t length); /* as they are taken */
} PrinterListener;

/* It starts switched on. It takes over `nv`, which is NULL for empty memory. */
Printer *printer_new(Model *model, const Settings *settings, NvMemory *nv,
                     const PrinterListener *listener, void *data);
/* Frees the ports that are still open too. */
void printer_free(Printer *printer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Printer, printer_free)

/* Does a short slice of work, and returns when to call again: `now` if there is more, a later
 * time, or NEVER. Call it after anything else that changes the printer or a port. */
Microseconds printer_run(Printer *printer, Microseconds now);
/* For a printer with no clock: does all the work that needs no outside help, skipping waits. */
void printer_run_until_idle(Printer *printer);
/* The input has ended. Reports what is left undone, and hands out the uncut paper if it has ink. */
void printer_finish(Printer *printer);

/* Ports: one for each connection, serial line or file. */

typedef struct Port Port;

typedef enum {
    PORT_STREAM, /* a connection or a file */
    PORT_SERIAL, /* has a baud rate and XON/XOFF, and waits for the rest of a command for ever */
} PortKind;

/* Any may be NULL. They must not call the printer. */
typedef struct {
    void (*send)(void *data, const uint8_t *bytes, size_t length);
    /* Power-off or a dropped connection: the owner is to close the connection, if it can. */
    void (*hang_up)(void *data);
    /* After port_close(), all of the port's input is done with. The port is gone. */
    void (*closed)(void *data);
} PortHandlers;

Port *printer_open_port(Printer *printer, const char *name, PortKind kind,
                        const PortHandlers *handlers, void *data);
/* How much more its spool takes. Stop reading at 0, and look again after printer_run(). */
size_t port_room(const Port *port);
/* While the power is off, the bytes are lost. */
void port_receive(Port *port, const uint8_t *bytes, size_t length);
/* No more will come. What has come still prints, and is still answered until `closed`. */
void port_close(Port *port);
/* The last client of a serial port has gone, so others need not wait for it to fall silent. */
void port_release(Port *port);
/* A client has opened a serial port that was released. */
void port_engage(Port *port);
/* The baud rate that the host's end is set to, for baud-mismatch. Tell it before the bytes. */
void port_set_host_baud(Port *port, int baud);
/* Whether the host's end is set to obey the handshake. A wire would then have held back what does
 * not fit, so overflow=drop spares the bytes that follow. */
void port_set_host_obeys(Port *port, bool obeys);
/* Bytes received that the interpreter has not taken. */
size_t port_waiting(const Port *port);
/* Whether the bytes are whole real-time commands and nothing else. */
bool printer_is_poll(const Printer *printer, const uint8_t *bytes, size_t length);

/* State. */

typedef enum { AFTER_MM, AFTER_BYTES, AFTER_CUTS, N_TRIGGERS } Trigger;

typedef struct {
    char fault[32];
    Trigger trigger;
    int64_t left; /* until it strikes */
} Countdown;

typedef struct {
    Conditions conditions;
    bool online;         /* powered, with nothing to stop it */
    bool busy;           /* what DTR, RTS and XOFF tell the host: offline, or the buffer is full */
    size_t waiting;      /* bytes on all ports */
    int64_t offset;      /* bytes taken */
    char unfinished[32]; /* the name of a command that waits for more bytes, or "" */
    size_t missing;      /* at least so many more */
    int unprinted;       /* characters and pictures that wait for the end of their line or page */
    bool awaits_feed_button, hex_dump, deselected;
    bool given_up;           /* the job passed a limit, and the rest of it is being ignored */
    double roll_left_mm;     /* negative on an endless roll */
    unsigned armed;          /* faults that have not struck yet */
    Countdown last_armed;    /* of those */
    uint64_t paper_revision; /* changes whenever printer_uncut_paper() would */
} PrinterStatus;

PrinterStatus printer_status(const Printer *printer);
Model *printer_model(const Printer *printer);
/* The DIP switches as they stand, and what they decide as it was read at power-on. */
const Settings *printer_settings(const Printer *printer);
NvMemory *printer_nv(Printer *printer);
/* The paper in the printer as it is now, up to the head, with CUT_NONE. It may be blank. */
Receipt *printer_uncut_paper(const Printer *printer);

/* What a person or a test does to it. */

/* "NAME=VALUE" */
bool printer_set(Printer *printer, const char *assignment, GError **error);

typedef enum {
    ACTION_FEED,
    ACTION_TEAR,
    ACTION_POWER_CYCLE,
    ACTION_POWER_OFF,
    ACTION_POWER_ON,
    ACTION_RELOAD,
    ACTION_DISCONNECT,
    ACTION_SELF_TEST,    /* power on with FEED held */
    ACTION_HEX_DUMP,     /* the same with the cover open, which is then closed */
    ACTION_DROP_COMMAND, /* give up on the unfinished command */
    N_ACTIONS,
} Action;

/* "feed", "power-cycle", ... */
const char *action_name(Action action);
/* Fails, saying why, if the printer would not act: FEED with the power off, for one. */
bool printer_do(Printer *printer, Action action, GError **error);

#define N_CARD_TRACKS 3
/* A track that the card lacks is NULL. Fails, saying why, if nothing is sent to the host. */
bool printer_swipe(Printer *printer, const char *const tracks[N_CARD_TRACKS], GError **error);

/* `fault` is "NAME=VALUE", "power-off" or "disconnect". The amount counts from now. */
bool printer_arm(Printer *printer, const char *fault, Trigger trigger, double amount,
                 GError **error);
void printer_disarm(Printer *printer);

/* A power cycle into another model. Uncut paper with ink is torn off; numbers and offsets go on. */
void printer_change_model(Printer *printer, Model *model, const Settings *settings, NvMemory *nv);
/* As just started: no paper, input or armed faults, and numbers and offsets begin again.
 * NV memory and open ports stay. */
void printer_reset(Printer *printer, const Settings *settings);
