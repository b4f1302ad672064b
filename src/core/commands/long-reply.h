/* Replies that go in blocks, each of which the host answers with ACK, NAK or CAN. */
#pragma once

#include "core/printer.h"

/* Sends the first block: 37, `kind`, 40 or 41, up to 80 bytes, 00. */
void long_reply_send(Printer *printer, uint8_t kind, const void *bytes, size_t size,
                     const char *what);
void long_reply_send_keys(Printer *printer, uint8_t kind, const NvMemory *memory, NvArea area);
/* False if the byte is no answer to a block. */
bool long_reply_answer(Printer *printer, uint8_t byte);
