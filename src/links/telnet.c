#include "links/telnet.h"

#include <string.h>

enum { SE = 240, SB = 250, IAC = 255 };

/* Returns how many bytes it has used. */
static size_t parse_text(TelnetParser *parser, const uint8_t *bytes, size_t length,
                         const TelnetHandlers *handlers, void *data)
{
    if (bytes[0] == IAC) {
        parser->state = TELNET_IN_COMMAND;
        return 1;
    }
    const uint8_t *end = memchr(bytes, IAC, length);
    size_t run = end ? (size_t)(end - bytes) : length;
    handlers->text(data, bytes, run);
    return run;
}

/* The commands that are left out, such as NOP and BRK, mean nothing to a printer. */
static void parse_command(TelnetParser *parser, uint8_t byte, const TelnetHandlers *handlers,
                          void *data)
{
    parser->state = TELNET_IN_TEXT;
    if (byte == IAC) {
        handlers->text(data, &byte, 1);
    } else if (byte >= TELNET_WILL) {
        parser->verb = byte;
        parser->state = TELNET_IN_NEGOTIATION;
    } else if (byte == SB) {
        parser->n_parameters = 0;
        parser->state = TELNET_IN_PARAMETERS;
    }
}

static void add_parameter(TelnetParser *parser, uint8_t byte)
{
    if (parser->n_parameters < TELNET_MAX_PARAMETERS)
        parser->parameters[parser->n_parameters++] = byte;
    parser->state = TELNET_IN_PARAMETERS;
}

static void parse_control(TelnetParser *parser, uint8_t byte, const TelnetHandlers *handlers,
                          void *data)
{
    switch (parser->state) {
    case TELNET_IN_NEGOTIATION:
        parser->state = TELNET_IN_TEXT;
        handlers->negotiation(data, parser->verb, byte);
        break;
    case TELNET_IN_PARAMETERS:
        if (byte == IAC)
            parser->state = TELNET_IN_PARAMETERS_COMMAND;
        else
            add_parameter(parser, byte);
        break;
    case TELNET_IN_PARAMETERS_COMMAND:
        if (byte == IAC) {
            add_parameter(parser, byte);
            break;
        }
        if (byte == SE && parser->n_parameters > 0)
            handlers->subnegotiation(data, parser->parameters[0], parser->parameters + 1,
                                     parser->n_parameters - 1);
        G_GNUC_FALLTHROUGH; /* any other command abandons the subnegotiation */
    default:
        parse_command(parser, byte, handlers, data);
    }
}

void telnet_parse(TelnetParser *parser, const uint8_t *bytes, size_t length,
                  const TelnetHandlers *handlers, void *data)
{
    for (size_t at = 0; at < length;) {
        if (parser->state == TELNET_IN_TEXT)
            at += parse_text(parser, bytes + at, length - at, handlers, data);
        else
            parse_control(parser, bytes[at++], handlers, data);
    }
}

void telnet_put_text(GByteArray *output, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        g_byte_array_append(output, (uint8_t[]){bytes[i], IAC}, bytes[i] == IAC ? 2 : 1);
}

void telnet_put_negotiation(GByteArray *output, TelnetVerb verb, uint8_t option)
{
    g_byte_array_append(output, (uint8_t[]){IAC, verb, option}, 3);
}

void telnet_put_subnegotiation(GByteArray *output, uint8_t option, uint8_t command,
                               const uint8_t *bytes, size_t length)
{
    g_byte_array_append(output, (uint8_t[]){IAC, SB, option, command}, 4);
    telnet_put_text(output, bytes, length);
    g_byte_array_append(output, (uint8_t[]){IAC, SE}, 2);
}
