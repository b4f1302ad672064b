/* Receipts as files: PNG, PDF, SVG, text and JSON. */
#pragma once

#include "export/report.h"

#include <stdio.h>

typedef enum { FORMAT_TEXT, FORMAT_JSON, FORMAT_PNG, FORMAT_PDF, FORMAT_SVG, N_FORMATS } Format;

/* "text", "png", ... */
const char *format_name(Format format);
/* "txt", "png", ... */
const char *format_extension(Format format);
/* "image/png", ... */
const char *format_media_type(Format format);
bool format_is_binary(Format format);
/* These fail with a message that lists the formats. An extension will do for a name. */
bool format_from_name(const char *name, Format *format, GError **error);
bool format_from_path(const char *path, Format *format, GError **error);

/* What goes into one file. A PNG or an SVG is one strip, and a PDF has a page for each receipt. */
typedef struct {
    Receipt *const *receipts;
    size_t n_receipts;
    const Model *model;   /* JSON names it, and a picture of no receipts is a sliver of its paper */
    const Report *report; /* for JSON; NULL for one with nothing in it */
} Document;

/* The caller flushes `out`, and looks for errors in writing to it. */
bool export_to_stream(const Document *document, Format format, FILE *out, GError **error);
GBytes *export_to_bytes(const Document *document, Format format, GError **error);
/* Replaces the file atomically. */
bool export_to_file(const Document *document, Format format, const char *path, GError **error);

/* The same a receipt at a time, so that none has to be kept. */
typedef struct Exporter Exporter;

/* `out`, `model` and `report` must outlast it. */
Exporter *exporter_new(Format format, FILE *out, const Model *model, const Report *report);
void exporter_add(Exporter *exporter, const Receipt *receipt);
/* Ends the file. The report is read now. */
bool exporter_finish(Exporter *exporter, GError **error);
void exporter_free(Exporter *exporter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Exporter, exporter_free)
