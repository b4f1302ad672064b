/* libzint, from which we take only the matrix of modules. Private to this folder. */
#pragma once

#include "core/symbols/symbol.h"

#include <zint.h>

typedef struct zint_symbol Encoder;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Encoder, ZBarcode_Delete)

/* Set its options, then run it once. It fails rather than overrule an option. */
Encoder *encoder_new(int symbology);
bool encoder_run(Encoder *encoder, const GString *data);
/* Why it failed, in libzint's words. */
const char *encoder_complaint(const Encoder *encoder);

static inline bool encoder_module(const Encoder *encoder, int x, int y)
{
    return encoder->encoded_data[y][x / 8] & (1 << (x % 8));
}

/* Each module becomes a block of dots. */
Bitmap *encoder_draw(const Encoder *encoder, int module_width, int module_height);
/* The same, as a symbol that reads as `data`. */
Symbol *encoder_to_symbol(const Encoder *encoder, const char *type, const GString *data,
                          int module_width, int module_height);
