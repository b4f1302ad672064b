/* The file or pipe of --capture. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Empties it, unless another printer has it. Returns its descriptor, or -1. */
int capture_open(const char *path, GError **error);
/* False for a pipe, which cannot begin again. */
bool capture_restart(int fd);
/* Returns why it failed, or NULL. */
const char *capture_write(int fd, const uint8_t *bytes, size_t length);
