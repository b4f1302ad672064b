#pragma once

#include "fuzz/target.h"

/* Feeds a protocol `piece` bytes at a time, and records all that it sends. */
void fuzz_play(uint8_t flags, const uint8_t *bytes, size_t length, size_t piece,
               GByteArray *record);
