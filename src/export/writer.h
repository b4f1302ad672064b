/* What each format implements. A new format is one of these, and a row in export.c. */
#pragma once

#include "export/export.h"

struct Exporter {
    const struct Writer *writer;
    FILE *out;
    const Model *model;
    const Report *report; /* may be NULL */
    size_t count;         /* of the receipts before the one being added */
    void *state;          /* the writer's own */
};

typedef struct Writer {
    const char *name, *extension, *media_type;
    bool is_binary;
    bool needs_paper; /* it is given a blank sliver if there are no receipts */

    /* All but `add` may be NULL. */
    void (*begin)(Exporter *exporter);
    void (*add)(Exporter *exporter, const Receipt *receipt);
    bool (*finish)(Exporter *exporter, GError **error);
    void (*free_state)(void *state);
} Writer;

extern const Writer text_writer, json_writer, png_writer, pdf_writer, svg_writer;
