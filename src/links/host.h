/* The printer as links see it. It runs the printer from the thread-default main context, and
 * everything in src/links belongs to that context's thread. */
#pragma once

#include "core/printer.h"

typedef struct Host Host;

/* Any may be NULL. */
typedef struct {
    void (*changed)(void *data); /* the printer has run, or a link's state is new */
    void (*trouble)(void *data, const char *message);
    void (*reply)(void *data, const Reply *reply); /* from a real printer */
} HostListener;

/* The printer stays the caller's, and outlives the host, which outlives its links. */
Host *host_new(Printer *printer, const HostListener *listener, void *data);
void host_free(Host *host);
/* Runs the printer and tells the links. Call it after doing anything to the printer directly. */
void host_run(Host *host);

/* Before the printer is reset: hangs up on the channels whose input is being held back, as the rest
 * of it would come afterwards. */
void host_hang_up_on_backlogs(Host *host);

typedef struct {
    Model *model;      /* for its identity; take a reference to keep it */
    Settings settings; /* baud, parity, handshake and the USB settings, as in force */
    Conditions conditions;
    bool busy;       /* what DTR and RTS tell. The printer sends XON and XOFF itself */
    bool in_command; /* it has part of one, and waits for the rest */
} HostState;

const HostState *host_state(const Host *host);

typedef void (*HostWatcher)(void *data, const HostState *now, const HostState *before);
/* Called after each run of the printer, so also whenever a channel may have more room. */
void host_watch(Host *host, HostWatcher watcher, void *data);
void host_unwatch(Host *host, void *data);

/* Those that are open, and those whose input still waits. */
unsigned host_count_channels(const Host *host);

/* Of Link: those that are open, as link.c keeps it. */
GPtrArray *host_links(Host *host);

/* These go to the listener. */
void host_tell_changed(Host *host);
void host_tell_trouble(Host *host, const char *message);
void host_tell_reply(Host *host, const Reply *reply);

/* Channels: one for each connection or serial line. A channel is a Port that wakes the printer and
 * can be relayed, and its functions mean what those of a port do. */

typedef struct Channel Channel;

/* `send` must not call the host. `hang_up` and `closed` come between runs, and may do anything. */
Channel *channel_open(Host *host, const char *name, PortKind kind, const PortHandlers *handlers,
                      void *data);
const char *channel_name(const Channel *channel);
size_t channel_room(const Channel *channel);
size_t channel_waiting(const Channel *channel);
void channel_receive(Channel *channel, const uint8_t *bytes, size_t length);
void channel_set_host_baud(Channel *channel, int baud);
void channel_set_host_obeys(Channel *channel, bool obeys);
void channel_release(Channel *channel);
void channel_engage(Channel *channel);
/* Replies still come until `closed`, after which the channel is gone. */
void channel_close(Channel *channel);
/* Closes it if it is open, and calls no handler again. What has come still prints. */
void channel_abandon(Channel *channel);

/* A relay gets all that the channels receive, and answers them in the printer's place. */

typedef struct {
    size_t (*room)(void *data, const Channel *from); /* to hold data back */
    /* See printer_is_poll(). */
    void (*receive)(void *data, Channel *from, const uint8_t *bytes, size_t length, bool is_poll);
    void (*finished)(void *data, Channel *from); /* it was closed or released */
} Relay;

/* NULL for none. Fails if there is one already. */
bool host_set_relay(Host *host, const Relay *relay, void *data);
/* Sends a real printer's reply to the channel's client. */
void channel_answer(Channel *channel, const uint8_t *bytes, size_t length);
/* A channel that is held stays valid, and is not told `closed`, so that it can be answered. */
void channel_hold(Channel *channel);
void channel_let_go(Channel *channel);
