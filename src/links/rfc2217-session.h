/* The server's end of one RFC 2217 connection: a serial port that the client sets up over Telnet,
 * with the printer plugged into it. Input may be split anywhere; it does no I/O. */
#pragma once

#include "links/modem-lines.h"

/* They must not call the session, but `print` may reply, and ask what it obeys. */
typedef struct {
    void (*send)(void *data, const uint8_t *bytes, size_t length); /* to the client */
    void (*print)(void *data, const uint8_t *bytes, size_t length);
    void (*baud)(void *data, int baud); /* the client has set it, for the bytes that follow */
} Rfc2217Handlers;

typedef struct Rfc2217Session Rfc2217Session;

/* The port starts as the printer is set. This sends the opening negotiation. */
Rfc2217Session *rfc2217_session_new(const Settings *settings, ModemLines lines,
                                    const Rfc2217Handlers *handlers, void *data);
void rfc2217_session_free(Rfc2217Session *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rfc2217Session, rfc2217_session_free)

/* From the client. */
void rfc2217_session_receive(Rfc2217Session *session, const uint8_t *bytes, size_t length);
/* Whether it has set the port to that kind of flow control. */
bool rfc2217_session_obeys(const Rfc2217Session *session, Handshake handshake);

/* From the printer. */
void rfc2217_session_reply(Rfc2217Session *session, const uint8_t *bytes, size_t length);
void rfc2217_session_set_lines(Rfc2217Session *session, ModemLines lines);
