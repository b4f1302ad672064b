/* The client's end of a link or a socket. A call that has to wait fails after a minute. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define PATIENCE_MS 60000

/* A pty, opened as a plain file with no settings made. */
int peer_open(const char *path);
/* "HOST:PORT", or the path of a Unix socket. */
int peer_connect(const char *address);

void peer_write(int fd, const void *bytes, size_t length);
/* These take notation.h's notation, with printf's formats. */
void peer_send(int fd, const char *format, ...) G_GNUC_PRINTF(2, 3);
void peer_expect(int fd, const char *notation);
/* Sends it and closes. */
void peer_send_job(int fd, const char *notation);

/* All that comes until the other end closes. It closes this end too. */
GString *peer_read_to_end(int fd);
void peer_expect_end(int fd);
bool peer_has_input(int fd);
