#include "core/commands/card-reader.h"

#include "core/commands/handlers.h"
#include "core/error.h"

#define MAX_SENTINEL 10
#define ON_COMMAND 0x41
#define NOT_USED 0x48

typedef enum { FORMAT_PLAIN, FORMAT_ONE_BYTE, FORMAT_OWN_SENTINELS } Format;
typedef enum { START, END } Side;

/* The ways to read a card. Bit 0 of `tracks` is the first. */
typedef struct {
    unsigned tracks;
    char letter; /* of ESC M */
    uint8_t automatic_mode;
    char header;
} Reading;

static const Reading readings[] = {
    {1, 'F', 0x42, 'A'}, {2, 'G', 0x43, 'B'}, {4, 'D', 0x44, 'D'},
    {3, 'H', 0x45, 'C'}, {6, 'E', 0x46, 'E'}, {7, 'B', 0x47, 'F'},
};

typedef struct {
    const Reading *armed;
    Origin origin;
} Reader;

/* The format outlasts ESC @, so it has a family of its own: the one with the rows. */
static const Family reader_family = {.state_size = sizeof(Reader)};

void card_reader_command(Printer *printer, int letter)
{
    Reader *reader = family_state(printer, &reader_family);
    int mode = printer->dialect->card_reader_mode;
    if (letter == 'I') {
        reply_block(printer, "\x37\x80", (const char[]){(char)mode, '\0'},
                    N_("card reader mode %02X"), mode);
        return;
    }
    *reader = (Reader){.origin = printer->interpreter.origin};
    for (unsigned i = 0; i < G_N_ELEMENTS(readings); i++)
        if (readings[i].letter == letter)
            reader->armed = &readings[i];
    explain(printer, reader->armed ? N_("Wait for a card") : N_("Stop waiting for a card"));
}

static unsigned sentinel_key(int track, Side side)
{
    return NV_CARD_SENTINEL + 2 * track + side;
}

static char *sentinel(const Printer *printer, int track, Side side)
{
    GBytes *stored = nv_get(printer->nv, NV_SETUP, sentinel_key(track, side));
    if (!stored)
        return side == START ? g_strdup_printf("START%d ", track + 1) : g_strdup("END");
    size_t size;
    const char *text = g_bytes_get_data(stored, &size);
    return g_strndup(size ? text : "", size);
}

static void set_format(Printer *printer, const Call *call)
{
    *(Format *)call->state = call->arg[0];
}

static void set_sentinel(Printer *printer, const Call *call, Side side)
{
    bool is_none = side == END && call->size == 1 && call->data[0] == NUL;
    bool valid = call->size >= 1 && call->size <= MAX_SENTINEL;
    for (size_t i = 0; i < call->size; i++)
        valid &= call->data[i] >= ' ' && call->data[i] < 0x80;
    if (valid || is_none)
        nv_put(printer->nv, NV_SETUP, sentinel_key(call->arg[0] - '1', side), call->data,
               is_none ? 0 : call->size);
    else
        reject(printer, "a sentinel is 1 to %d bytes of 32-127", MAX_SENTINEL);
}

static void set_start(Printer *printer, const Call *call)
{
    set_sentinel(printer, call, START);
}

static void set_end(Printer *printer, const Call *call)
{
    set_sentinel(printer, call, END);
}

static void send_sentinels(Printer *printer, const Call *call)
{
    g_autofree char *start = sentinel(printer, call->arg[0] - '1', START);
    g_autofree char *end = sentinel(printer, call->arg[0] - '1', END);
    g_autofree char *text = g_strdup_printf("%c%s\x1F%s", call->arg[0], start, end);
    reply_block(printer, "\x37\x81", text, "the sentinels of track %c", call->arg[0]);
}

static void append_track(const Printer *printer, GString *message, Format format, int track,
                         const char *data)
{
    if (format == FORMAT_OWN_SENTINELS) {
        g_autofree char *start = sentinel(printer, track, START);
        g_autofree char *end = sentinel(printer, track, END);
        g_string_append_printf(message, "%s%s%s\r\n", start, data, end);
    } else if (format == FORMAT_ONE_BYTE) {
        g_string_append_printf(message, "\x1C%c%s?", track == 0 ? '%' : ';', data);
    } else {
        g_string_append_printf(message, "\x1C%s", data);
    }
}

static GString *card_message(Printer *printer, const Reading *reading, const char *const *tracks)
{
    Format format = *(const Format *)family_state(printer, &card_family);
    bool several = reading->tracks & (reading->tracks - 1);
    GString *message = g_string_new(NULL);
    if (format != FORMAT_OWN_SENTINELS)
        g_string_append_printf(message, "\x02%c11%s", reading->header, several ? "\x1C" : "");
    for (int track = 0; track < N_CARD_TRACKS; track++)
        if (reading->tracks & 1U << track)
            append_track(printer, message, format, track, tracks[track] ? tracks[track] : "");
    if (format != FORMAT_OWN_SENTINELS)
        g_string_append(message, "\x03\r\n");
    return message;
}

static bool check_tracks(const char *const *tracks, GError **error)
{
    static const size_t longest[N_CARD_TRACKS] = {76, 37, 104};
    for (int track = 0; track < N_CARD_TRACKS; track++) {
        const char *data = tracks[track] ? tracks[track] : "";
        bool printable = true;
        for (const char *at = data; *at; at++)
            printable &= g_ascii_isprint(*at);
        if (!printable || strlen(data) > longest[track])
            return refuse(error, "track %d holds up to %zu printable ASCII characters", track + 1,
                          longest[track]);
    }
    return true;
}

bool printer_swipe(Printer *printer, const char *const tracks[N_CARD_TRACKS], GError **error)
{
    int mode = printer->dialect->card_reader_mode;
    if (!printer->model->has_card_reader || mode == NOT_USED)
        return refuse(error, "%s has no card reader", printer->model->id);
    if (!printer->sensors.powered)
        return refuse(error, "the card reader does nothing with the power off");
    if (!check_tracks(tracks, error))
        return false;

    Reader reader = *(const Reader *)family_state(printer, &reader_family);
    for (unsigned i = 0; mode != ON_COMMAND && i < G_N_ELEMENTS(readings); i++)
        if (readings[i].automatic_mode == mode)
            reader = (Reader){&readings[i], printer->interpreter.origin};
    if (!reader.armed)
        return refuse(error, "the card was not read, as the host has not asked for one with ESC M");
    if (!ports_have(&printer->ports, reader.origin.port))
        return refuse(error, "the card was not read, as the host that asked for it has gone");

    g_autoptr(GString) message = card_message(printer, reader.armed, tracks);
    ports_send(printer, reader.origin.port,
               (Reply){reader.origin.offset, NULL, N_("swipe"), (const uint8_t *)message->str,
                       message->len, N_("a card's tracks")});
    return true;
}

static const Command commands[] = {
    {"BS M S <49>", "n:plain|one-byte_sentinels|own_sentinels", N_("Set the format of card data"),
     set_format, BLOCK},
    {"BS M S <50>", "track:49-51 ...", N_("Store a track's start sentinel"), set_start, BLOCK},
    {"BS M S <51>", "track:49-51 ...", N_("Store a track's end sentinel"), set_end, BLOCK},
    {"BS M S <52>", "track:49-51", N_("Send a track's sentinels"), send_sentinels, BLOCK},
    {0},
};

const Family card_family = {"Card reader", commands, sizeof(Format), .survives_initialize = true};
