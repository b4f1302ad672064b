/* Telnet's framing (RFC 854 and 855). Input may be split anywhere; it does no I/O. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef enum { TELNET_WILL = 251, TELNET_WONT, TELNET_DO, TELNET_DONT } TelnetVerb;

/* Of a subnegotiation, the option included. The rest of a longer one is skipped. */
#define TELNET_MAX_PARAMETERS 64

typedef struct {
    void (*text)(void *data, const uint8_t *bytes, size_t length);
    void (*negotiation)(void *data, TelnetVerb verb, uint8_t option);
    void (*subnegotiation)(void *data, uint8_t option, const uint8_t *bytes, size_t length);
} TelnetHandlers;

/* All zero at the start of a connection. */
typedef struct {
    enum {
        TELNET_IN_TEXT,
        TELNET_IN_COMMAND,
        TELNET_IN_NEGOTIATION,
        TELNET_IN_PARAMETERS,
        TELNET_IN_PARAMETERS_COMMAND,
    } state;
    TelnetVerb verb;
    uint8_t parameters[TELNET_MAX_PARAMETERS];
    size_t n_parameters;
} TelnetParser;

void telnet_parse(TelnetParser *parser, const uint8_t *bytes, size_t length,
                  const TelnetHandlers *handlers, void *data);

void telnet_put_text(GByteArray *output, const uint8_t *bytes, size_t length);
void telnet_put_negotiation(GByteArray *output, TelnetVerb verb, uint8_t option);
void telnet_put_subnegotiation(GByteArray *output, uint8_t option, uint8_t command,
                               const uint8_t *bytes, size_t length);
