/* What the tests of the encoders share. */
#pragma once

#include "core/symbols/symbol.h"

/* One of the readers finds `data` in the symbol. */
void expect_scan(const Symbol *symbol, const char *data);
void expect_no_scan(const Symbol *symbol);
/* ZXing reports this of the symbol. */
void expect_field(const Symbol *symbol, const char *field, const char *value);
void expect_size(const Symbol *symbol, int width, int height);
/* There is no symbol, and the message has `words` in it. Clears the error. */
void expect_refusal(const Symbol *symbol, GError **error, const char *words);
