/* A way into the printer, or onward from it. A new kind is a LinkKind and a row in kinds.c. */
#pragma once

#include "links/host.h"

typedef struct Link Link;

typedef struct {
    const char *name;         /* "tcp": its option, and the first word of its line of output */
    const char *label, *help; /* marked for translation */
    const char *syntax;       /* "[HOST:]PORT" */
    const char *suggestion;   /* an argument for the window to offer, or NULL */
    bool leads_out;           /* to a real printer, so naming it leaves the default links on */
    size_t size;              /* of its own struct, which starts with a Link and is zeroed */

    /* Sets `address` and the state. An address that is in use is G_IO_ERROR_ADDRESS_IN_USE. */
    bool (*open)(Link *link, GError **error);
    /* Frees what its struct holds. It is also called after `open` has failed. */
    void (*close)(Link *link);
    /* Optional. After each run of the printer: it may have more room, or a new state. */
    void (*update)(Link *link, const HostState *now, const HostState *before);
    /* Optional. The printer is about to be reset: forget what is on its way in or out. */
    void (*reset)(Link *link);
    /* Optional. Platen is stopping and the ways in are closed, so it is to pass on what it has
     * without delay. It is asked again and again while it returns true, for a few seconds. */
    bool (*drain)(Link *link);
    /* Optional, from any thread: the arguments that would do now, such as the serial ports. */
    GStrv (*list_choices)(void);
} LinkKind;

extern const LinkKind pty_link, tcp_link, serial_link, rfc2217_link, usbip_link, forward_link;

/* NULL past the last, or if there is none of that name. */
const LinkKind *link_kind_at(unsigned index);
const LinkKind *link_kind_named(const char *name);

typedef enum { LINK_WAITING, LINK_CONNECTED, LINK_IN_TROUBLE } LinkHealth;

struct Link {
    const LinkKind *kind;
    Host *host;
    char *argument; /* as it was asked for: "0" */
    char *address;  /* as a client needs it: "127.0.0.1:43211" */
    char *command;  /* a shell command that connects to it, or NULL */
    LinkHealth health;
    char *state; /* in the user's language: "2 clients" */
};

Link *link_open(const LinkKind *kind, const char *argument, Host *host, GError **error);
void link_close(Link *link);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Link, link_close)

bool link_is_open_at(Host *host, const char *address);
/* Before printer_reset(), so that nothing from before it comes through afterwards. */
void link_reset_all(Host *host);

/* Each new state that is LINK_IN_TROUBLE is also reported to the user. */
void link_set_state(Link *link, LinkHealth health, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* "Waiting for a client", "1 client", ... */
void link_set_clients(Link *link, unsigned count);
/* Reports trouble that does not last, such as a connection that was refused. */
void link_complain(Link *link, const char *format, ...) G_GNUC_PRINTF(2, 3);
