#include "links/rfc2217-session.h"

#include "links/telnet.h"

#include <string.h>

#define SIGNATURE_TEXT "Platen " PLATEN_VERSION
#define MAX_SUSPENDED_OUTPUT (1024 * 1024)
#define SERVER_OFFSET 100 /* added to a command in the answer to it */

enum { XON = 0x11, XOFF = 0x13 };
enum { OPTION_BINARY = 0, OPTION_SUPPRESS_GO_AHEAD = 3, OPTION_COM_PORT = 44 };

enum {
    SIGNATURE,
    SET_BAUDRATE,
    SET_DATASIZE,
    SET_PARITY,
    SET_STOPSIZE,
    SET_CONTROL,
    NOTIFY_LINESTATE,
    NOTIFY_MODEMSTATE,
    FLOWCONTROL_SUSPEND,
    FLOWCONTROL_RESUME,
    SET_LINESTATE_MASK,
    SET_MODEMSTATE_MASK,
    PURGE_DATA,
};

/* A line's bit, moved four places down, says that it has changed. */
enum { MODEM_CTS = 0x10, MODEM_DSR = 0x20, MODEM_CARRIER = 0x80 };
enum { LINE_NOTHING_TO_TRANSMIT = 0x60 };

/* SET_CONTROL's values fall into groups, each of a question and the states that answer it. */
enum { ASK_FLOW = 0, ASK_BREAK = 4, ASK_DTR = 7, ASK_RTS = 10, ASK_INBOUND_FLOW = 13 };
enum {
    FLOW_NONE = 1,
    FLOW_XON_XOFF = 2,
    FLOW_CTS = 3,
    FLOW_DSR = 19,
    BREAK_OFF = 6,
    DTR_ON = 8,
    RTS_ON = 11,
    INBOUND_NONE = 14
};
static const uint8_t question_of[] = {
    [4] = ASK_BREAK,         [5] = ASK_BREAK,         [6] = ASK_BREAK,
    [7] = ASK_DTR,           [8] = ASK_DTR,           [9] = ASK_DTR,
    [10] = ASK_RTS,          [11] = ASK_RTS,          [12] = ASK_RTS,
    [13] = ASK_INBOUND_FLOW, [14] = ASK_INBOUND_FLOW, [15] = ASK_INBOUND_FLOW,
    [16] = ASK_INBOUND_FLOW, [17] = ASK_FLOW,         [18] = ASK_INBOUND_FLOW,
    [19] = ASK_FLOW,
};

typedef enum { OPTION_IS_OFF, OPTION_IS_ASKED, OPTION_IS_ON } OptionState;

struct Rfc2217Session {
    const Rfc2217Handlers *handlers;
    void *data;
    TelnetParser parser;
    OptionState ours[OPTION_COM_PORT + 1], theirs[OPTION_COM_PORT + 1];

    GByteArray *output;
    bool suspended;

    uint32_t baud;
    uint8_t data_size, parity, stop_size;
    uint8_t controls[ASK_INBOUND_FLOW + 1]; /* by their question */
    uint8_t modem_state, modem_mask;
};

static void flush(Rfc2217Session *session)
{
    GByteArray *output = session->output;
    /* A client that never resumes must not fill the memory. */
    if (output->len == 0 || (session->suspended && output->len < MAX_SUSPENDED_OUTPUT))
        return;
    session->handlers->send(session->data, output->data, output->len);
    g_byte_array_set_size(output, 0);
}

static void answer(Rfc2217Session *session, uint8_t command, const void *bytes, size_t length)
{
    telnet_put_subnegotiation(session->output, OPTION_COM_PORT, command + SERVER_OFFSET, bytes,
                              length);
}

static void answer_byte(Rfc2217Session *session, uint8_t command, uint8_t value)
{
    answer(session, command, &value, 1);
}

static void tell_modem_state(Rfc2217Session *session, uint8_t changes)
{
    answer_byte(session, NOTIFY_MODEMSTATE,
                (session->modem_state | changes >> 4) & session->modem_mask);
}

/* Negotiation. Only a change is answered, so that the two ends cannot loop. */

static bool is_supported(uint8_t option)
{
    return option == OPTION_BINARY || option == OPTION_SUPPRESS_GO_AHEAD ||
           option == OPTION_COM_PORT;
}

static void ask(Rfc2217Session *session, TelnetVerb verb, uint8_t option)
{
    (verb == TELNET_WILL ? session->ours : session->theirs)[option] = OPTION_IS_ASKED;
    telnet_put_negotiation(session->output, verb, option);
}

static void on_negotiation(void *data, TelnetVerb verb, uint8_t option)
{
    Rfc2217Session *session = data;
    bool about_us = verb == TELNET_DO || verb == TELNET_DONT;
    bool wanted = verb == TELNET_DO || verb == TELNET_WILL;
    TelnetVerb yes = about_us ? TELNET_WILL : TELNET_DO, no = about_us ? TELNET_WONT : TELNET_DONT;

    if (!is_supported(option)) {
        if (wanted)
            telnet_put_negotiation(session->output, no, option);
        return;
    }

    OptionState *state = &(about_us ? session->ours : session->theirs)[option];
    OptionState before = *state;
    *state = wanted ? OPTION_IS_ON : OPTION_IS_OFF;
    if (before == *state)
        return;
    if (before != OPTION_IS_ASKED)
        telnet_put_negotiation(session->output, wanted ? yes : no, option);
    if (verb == TELNET_WILL && option == OPTION_COM_PORT)
        tell_modem_state(session, 0);
}

/* Commands. A value of 0, or one that cannot be had, is answered with the one in force. */

static void set_baud(Rfc2217Session *session, const uint8_t *bytes)
{
    uint32_t baud;
    memcpy(&baud, bytes, sizeof baud);
    baud = GUINT32_FROM_BE(baud);
    if (baud > 0 && baud <= INT32_MAX) {
        session->baud = baud;
        session->handlers->baud(session->data, (int)baud);
    }
    answer(session, SET_BAUDRATE, &(uint32_t){GUINT32_TO_BE(session->baud)}, sizeof baud);
}

static uint8_t choose(uint8_t *setting, uint8_t value, uint8_t minimum, uint8_t maximum)
{
    if (value >= minimum && value <= maximum)
        *setting = value;
    return *setting;
}

static uint8_t set_control(Rfc2217Session *session, uint8_t value)
{
    uint8_t question = question_of[value];
    if (value != question)
        session->controls[question] = value;
    return session->controls[question];
}

static void run_setting(Rfc2217Session *session, uint8_t command, uint8_t value)
{
    switch (command) {
    case SET_DATASIZE:
        answer_byte(session, command, choose(&session->data_size, value, 5, 8));
        break;
    case SET_PARITY:
        answer_byte(session, command, choose(&session->parity, value, 1, 5));
        break;
    case SET_STOPSIZE:
        answer_byte(session, command, choose(&session->stop_size, value, 1, 3));
        break;
    case SET_CONTROL:
        if (value < G_N_ELEMENTS(question_of))
            answer_byte(session, command, set_control(session, value));
        break;
    case SET_MODEMSTATE_MASK:
        session->modem_mask = value;
        answer_byte(session, command, value);
        tell_modem_state(session, 0);
        break;
    case SET_LINESTATE_MASK: /* this line has no errors to report */
    case PURGE_DATA:         /* and what has been sent on it has already arrived */
        answer_byte(session, command, value);
        break;
    default:
        break;
    }
}

static void run_command(Rfc2217Session *session, uint8_t command, const uint8_t *value,
                        size_t length)
{
    switch (command) {
    case SIGNATURE:
        if (length == 0)
            answer(session, command, SIGNATURE_TEXT, strlen(SIGNATURE_TEXT));
        break;
    case SET_BAUDRATE:
        if (length >= sizeof session->baud)
            set_baud(session, value);
        break;
    case NOTIFY_LINESTATE: /* the RFC has only servers send these two, but clients poll with them */
        answer_byte(session, command, LINE_NOTHING_TO_TRANSMIT);
        break;
    case NOTIFY_MODEMSTATE:
        tell_modem_state(session, 0);
        break;
    case FLOWCONTROL_SUSPEND:
    case FLOWCONTROL_RESUME:
        flush(session);
        session->suspended = command == FLOWCONTROL_SUSPEND;
        flush(session);
        break;
    default:
        if (length > 0)
            run_setting(session, command, value[0]);
    }
}

static void on_subnegotiation(void *data, uint8_t option, const uint8_t *bytes, size_t length)
{
    if (option != OPTION_COM_PORT || length == 0)
        return;
    /* To use the option is to agree to it. pyserial never says WILL if our DO reaches it first. */
    on_negotiation(data, TELNET_WILL, option);
    run_command(data, bytes[0], bytes + 1, length - 1);
}

/* Always taken as binary, agreed or not: Telnet's rules for text would only spoil a picture. */
static void on_text(void *data, const uint8_t *bytes, size_t length)
{
    Rfc2217Session *session = data;
    session->handlers->print(session->data, bytes, length);
}

void rfc2217_session_receive(Rfc2217Session *session, const uint8_t *bytes, size_t length)
{
    static const TelnetHandlers handlers = {on_text, on_negotiation, on_subnegotiation};
    telnet_parse(&session->parser, bytes, length, &handlers, session);
    flush(session);
}

bool rfc2217_session_obeys(const Rfc2217Session *session, Handshake handshake)
{
    static const uint8_t flows[] = {
        [HANDSHAKE_DTR] = FLOW_DSR,
        [HANDSHAKE_RTS] = FLOW_CTS,
        [HANDSHAKE_XON_XOFF] = FLOW_XON_XOFF,
    };
    return session->controls[ASK_FLOW] == flows[handshake];
}

void rfc2217_session_reply(Rfc2217Session *session, const uint8_t *bytes, size_t length)
{
    /* A port that is set to XON/XOFF keeps those two bytes from the program. */
    bool filters = rfc2217_session_obeys(session, HANDSHAKE_XON_XOFF);
    for (size_t i = 0; i < length; i++)
        if (!filters || (bytes[i] != XON && bytes[i] != XOFF))
            telnet_put_text(session->output, &bytes[i], 1);
    flush(session);
}

void rfc2217_session_set_lines(Rfc2217Session *session, ModemLines lines)
{
    uint8_t state = MODEM_CARRIER | (lines.dtr ? MODEM_DSR : 0) | (lines.rts ? MODEM_CTS : 0);
    uint8_t changes = state ^ session->modem_state;

    session->modem_state = state;
    if (session->theirs[OPTION_COM_PORT] == OPTION_IS_ON &&
        (changes | changes >> 4) & session->modem_mask)
        tell_modem_state(session, changes);
    flush(session);
}

Rfc2217Session *rfc2217_session_new(const Settings *settings, ModemLines lines,
                                    const Rfc2217Handlers *handlers, void *data)
{
    static const uint8_t parities[] = {[PARITY_NONE] = 1, [PARITY_ODD] = 2, [PARITY_EVEN] = 3};

    Rfc2217Session *session = g_new(Rfc2217Session, 1);
    *session = (Rfc2217Session){
        .handlers = handlers,
        .data = data,
        .output = g_byte_array_new(),
        .baud = settings->values[SETTING_BAUD],
        .data_size = 8,
        .parity = parities[settings->values[SETTING_PARITY]],
        .stop_size = 1,
        .controls = {[ASK_FLOW] = FLOW_NONE,
                     [ASK_BREAK] = BREAK_OFF,
                     [ASK_DTR] = DTR_ON,
                     [ASK_RTS] = RTS_ON,
                     [ASK_INBOUND_FLOW] = INBOUND_NONE},
        .modem_mask = 0xFF,
    };
    ask(session, TELNET_WILL, OPTION_BINARY);
    ask(session, TELNET_DO, OPTION_BINARY);
    ask(session, TELNET_DO, OPTION_COM_PORT);
    rfc2217_session_set_lines(session, lines);
    return session;
}

void rfc2217_session_free(Rfc2217Session *session)
{
    g_byte_array_unref(session->output);
    g_free(session);
}
