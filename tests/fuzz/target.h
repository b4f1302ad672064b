/* What each fuzz target defines, for libFuzzer or for replay.c to call. */
#pragma once

#include <glib.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
