/* USB/IP's messages in notation, from Linux's usbip_protocol.rst. Arguments are hex in quotes. */
#pragma once

#define LIST_REQUEST "01 11 80 05 00*4 "
#define IMPORT_REQUEST "01 11 80 03 00*4 \"1-1\" 00*29 "
#define IMPORT_REPLY(status) "01 11 00 03 00*3 " status " "
/* A device's record: its path, bus id, numbers and speed, and then what it is. */
#define DEVICE_PLACE "\"/platen/1-1\" 00*245 \"1-1\" 00*29 00*3 01 00*3 02 00*3 02 "
#define TEST_PRINTER "12 09 00 01 01 00 00*3 01 01 01 "

#define OUT "00"
#define IN "01"
#define DONE "00*4"
#define STALLED "FF FF FF E0"  /* -EPIPE */
#define UNLINKED "FF FF FF 98" /* -ECONNRESET */

/* A sequence number is one byte, and a length four. */
#define SUBMIT_WITH(sequence, direction, endpoint, length, setup)                                  \
    "00*3 01 00*3 " sequence " 00 01 00 02 00*3 " direction " 00*3 " endpoint " 00*4 " length      \
    " 00*12 " setup " "
#define CONTROL(sequence, direction, length, setup)                                                \
    SUBMIT_WITH(sequence, direction, "00", length, setup)
#define WRITE(sequence, length) SUBMIT_WITH(sequence, OUT, "01", length, "00*8")
#define READ(sequence, length) SUBMIT_WITH(sequence, IN, "02", length, "00*8")
#define GET_PORT_STATUS(sequence) CONTROL(sequence, IN, "00*3 01", "A1 01 00*4 01 00")
#define UNLINK(sequence, victim) "00*3 02 00*3 " sequence " 00 01 00 02 00*8 00*3 " victim " 00*24 "

#define COMPLETED(sequence, status, length)                                                        \
    "00*3 03 00*3 " sequence " 00*12 " status " " length " 00*20 "
#define UNLINK_REPLY(sequence, status) "00*3 04 00*3 " sequence " 00*12 " status " 00*24 "
