#include "core/commands/long-reply.h"

#include "core/commands/handlers.h"

#define BLOCK_SIZE 80

typedef struct {
    char *text; /* NULL if no reply is under way */
    size_t at;
    uint8_t kind;
    const char *what;
    int64_t answer_offset; /* an answer comes straight after the request, or the answer before */
} LongReply;

static void clear(void *state)
{
    g_clear_pointer(&((LongReply *)state)->text, g_free);
}

static const Family long_reply_family = {.state_size = sizeof(LongReply), .clear = clear};

static bool has_more(const LongReply *state)
{
    return strlen(state->text + state->at) > BLOCK_SIZE;
}

static void send_block(Printer *printer, LongReply *state)
{
    g_autofree char *block = g_strndup(state->text + state->at, BLOCK_SIZE);
    const char header[] = {0x37, (char)state->kind, has_more(state) ? 0x41 : 0x40, '\0'};
    g_autofree char *shown = g_strescape(block, NULL);
    reply_block(printer, header, block, has_more(state) ? N_("%s: %s; more follow") : "%s: %s",
                state->what, *block ? shown : N_("none"));
    state->answer_offset = printer->interpreter.offset;
}

void long_reply_send(Printer *printer, uint8_t kind, const void *bytes, size_t size,
                     const char *what)
{
    LongReply *state = family_state(printer, &long_reply_family);
    clear(state);
    *state = (LongReply){g_strndup(size ? bytes : "", size), 0, kind, what};
    send_block(printer, state);
}

void long_reply_send_keys(Printer *printer, uint8_t kind, const NvMemory *memory, NvArea area)
{
    g_autoptr(GArray) keys = nv_keys(memory, area);
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned i = 0; i < keys->len; i++) {
        g_string_append_c(text, g_array_index(keys, unsigned, i) >> 8);
        g_string_append_c(text, g_array_index(keys, unsigned, i) & 0xFF);
    }
    long_reply_send(printer, kind, text->str, text->len, N_("keys"));
}

bool long_reply_answer(Printer *printer, uint8_t byte)
{
    if (byte != ACK && byte != NAK && byte != CAN)
        return false;
    LongReply *state = family_state(printer, &long_reply_family);
    Origin *origin = &printer->interpreter.origin;
    if (!state->text || origin->offset > state->answer_offset)
        return false;

    origin->name = byte == ACK ? "ACK" : byte == NAK ? "NAK" : "CAN";
    if (byte == CAN || (byte == ACK && !has_more(state))) {
        clear(state);
        return true;
    }
    state->at += byte == ACK ? BLOCK_SIZE : 0;
    send_block(printer, state);
    return true;
}
