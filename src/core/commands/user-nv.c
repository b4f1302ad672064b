/* NV memory for the host's own data: by address, and as records under keys. */
#include "core/commands/handlers.h"
#include "core/commands/long-reply.h"

#include <string.h>

#define USER_MEMORY 1024
#define RECORD_OVERHEAD 3

static void read_memory(const Printer *printer, char *memory)
{
    memset(memory, ' ', USER_MEMORY);
    GBytes *stored = nv_get(printer->nv, NV_USER_MEMORY, 0);
    if (stored && g_bytes_get_size(stored) == USER_MEMORY)
        memcpy(memory, g_bytes_get_data(stored, NULL), USER_MEMORY);
}

static bool check_extent(Printer *printer, const Call *call)
{
    if (call->arg[1] + call->arg[3] <= USER_MEMORY)
        return true;
    reject(printer, "%d bytes from address %d go past the end of the %d that there are",
           call->arg[3], call->arg[1], USER_MEMORY);
    return false;
}

static bool ends_in_control(const Call *call)
{
    return call->size > 0 && call->data[call->size - 1] < ' ';
}

static size_t measure_write(Printer *printer, const Call *call)
{
    return call->size == (size_t)call->arg[3] || ends_in_control(call) ? call->size
                                                                       : call->size + 1;
}

static void write_by_address(Printer *printer, const Call *call)
{
    if (ends_in_control(call)) {
        reject(printer, "its data must be 32-255; the bytes after the first that was not were "
                        "taken as text");
    } else if (check_extent(printer, call)) {
        char memory[USER_MEMORY];
        read_memory(printer, memory);
        memcpy(memory + call->arg[1], call->data, call->size);
        nv_put(printer->nv, NV_USER_MEMORY, 0, memory, USER_MEMORY);
    }
}

static void read_by_address(Printer *printer, const Call *call)
{
    if (!check_extent(printer, call))
        return;
    char memory[USER_MEMORY];
    read_memory(printer, memory);
    g_autofree char *text = g_strndup(memory + call->arg[1], call->arg[3]);
    reply_block(printer, "\x5F", text, "%d bytes from address %d", call->arg[3], call->arg[1]);
}

static unsigned key_of(const Call *call)
{
    return call->arg[1] << 8 | call->arg[2];
}

static size_t used_by_records(const Printer *printer)
{
    return MIN(nv_used(printer->nv, NV_RECORD, RECORD_OVERHEAD), USER_MEMORY);
}

static void store_record(Printer *printer, const Call *call)
{
    GBytes *old = nv_get(printer->nv, NV_RECORD, key_of(call));
    size_t room = USER_MEMORY - used_by_records(printer) +
                  (old ? g_bytes_get_size(old) + RECORD_OVERHEAD : 0);
    bool is_text = call->size > 0;
    for (size_t i = 0; i < call->size; i++)
        is_text &= call->data[i] >= ' ';

    if (!is_text)
        reject(printer, "a record is one or more bytes of 32-255");
    else if (call->size + RECORD_OVERHEAD > room)
        reject(printer, "the record needs %zu bytes, and %zu are free",
               call->size + RECORD_OVERHEAD, room);
    else
        nv_put(printer->nv, NV_RECORD, key_of(call), call->data, call->size);
}

static void send_record(Printer *printer, const Call *call)
{
    GBytes *record = nv_get(printer->nv, NV_RECORD, key_of(call));
    size_t size = 0;
    const void *bytes = record ? g_bytes_get_data(record, &size) : NULL;
    long_reply_send(printer, 0x70, bytes, size, N_("record"));
}

static void delete_record(Printer *printer, const Call *call)
{
    nv_remove(printer->nv, NV_RECORD, key_of(call));
}

static void delete_records(Printer *printer, const Call *call)
{
    nv_clear(printer->nv, NV_RECORD);
}

static void send_used(Printer *printer, const Call *call)
{
    reply_number(printer, "\x37\x28", used_by_records(printer), N_("bytes used"));
}

static void send_free(Printer *printer, const Call *call)
{
    reply_number(printer, "\x37\x29", USER_MEMORY - used_by_records(printer), N_("bytes free"));
}

static void send_keys(Printer *printer, const Call *call)
{
    long_reply_send_keys(printer, 0x71, printer->nv, NV_RECORD);
}

#define ADDRESS "m:0 address16:0-1023 high16:0 "
#define KEY "b:0 k1:32-126 k2:32-126"

static const Command commands[] = {
    {"FS g 1", ADDRESS "count16:1-1024 ...", N_("Write to the user's NV memory"), write_by_address,
     AT_LINE_START | CANCELS_MACRO, measure_write},
    {"FS g 2", ADDRESS "count16:1-80", N_("Read from the user's NV memory"), read_by_address},
    {"GS ( C <0 48*>", KEY, N_("Delete an NV record"), delete_record, BLOCK},
    {"GS ( C <0 49*>", KEY " ...", N_("Store an NV record"), store_record, BLOCK},
    {"GS ( C <0 50*>", KEY, N_("Send an NV record"), send_record, BLOCK},
    {"GS ( C <0 51*>", "b:0", N_("Send the memory that NV records use"), send_used, BLOCK},
    {"GS ( C <0 52*>", "b:0", N_("Send the memory free for NV records"), send_free, BLOCK},
    {"GS ( C <0 53*>", "b:0", N_("Send the keys of the NV records"), send_keys, BLOCK},
    {"GS ( C <0 54*>", "b:0 d1:67 d2:76 d3:82", N_("Delete all NV records"), delete_records, BLOCK},
    {0},
};

const Family user_nv_family = {"The user's NV memory", commands};
