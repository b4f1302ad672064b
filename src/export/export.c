#include "export/export.h"

#include "core/error.h"
#include "export/atomic-file.h"
#include "export/writer.h"

#include <stdlib.h>
#include <string.h>

/* Some readers refuse a PDF page much shorter than this. */
#define SLIVER_ROWS 16

static const Writer *const writers[N_FORMATS] = {
    [FORMAT_TEXT] = &text_writer, [FORMAT_JSON] = &json_writer, [FORMAT_PNG] = &png_writer,
    [FORMAT_PDF] = &pdf_writer,   [FORMAT_SVG] = &svg_writer,
};

const char *format_name(Format format)
{
    return writers[format]->name;
}

const char *format_extension(Format format)
{
    return writers[format]->extension;
}

const char *format_media_type(Format format)
{
    return writers[format]->media_type;
}

bool format_is_binary(Format format)
{
    return writers[format]->is_binary;
}

static char *list_formats(const char *(*word_for)(Format), const char *prefix)
{
    GString *list = g_string_new(NULL);
    for (Format each = 0; each < N_FORMATS; each++) {
        if (each > 0)
            g_string_append(list, each + 1 < N_FORMATS ? ", " : " or ");
        g_string_append_printf(list, "%s%s", prefix, word_for(each));
    }
    return g_string_free(list, FALSE);
}

bool format_from_name(const char *name, Format *format, GError **error)
{
    for (Format each = 0; each < N_FORMATS; each++) {
        if (g_ascii_strcasecmp(name, format_name(each)) == 0 ||
            g_ascii_strcasecmp(name, format_extension(each)) == 0) {
            *format = each;
            return true;
        }
    }
    g_autofree char *names = list_formats(format_name, "");
    return refuse(error, "unknown format '%s'; use %s", name, names);
}

bool format_from_path(const char *path, Format *format, GError **error)
{
    const char *dot = strrchr(path, '.');
    if (dot && format_from_name(dot + 1, format, NULL))
        return true;
    g_autofree char *extensions = list_formats(format_extension, ".");
    return refuse(error, "cannot tell the format of %s; end its name in %s", path, extensions);
}

Exporter *exporter_new(Format format, FILE *out, const Model *model, const Report *report)
{
    Exporter *exporter = g_new(Exporter, 1);
    *exporter = (Exporter){writers[format], out, model, report};
    if (exporter->writer->begin)
        exporter->writer->begin(exporter);
    return exporter;
}

void exporter_add(Exporter *exporter, const Receipt *receipt)
{
    if (receipt->height == 0 && exporter->writer->needs_paper) {
        g_autoptr(Receipt) sliver = receipt_new(receipt->stock);
        sliver->height = SLIVER_ROWS;
        exporter->writer->add(exporter, sliver);
    } else {
        exporter->writer->add(exporter, receipt);
    }
    exporter->count++;
}

bool exporter_finish(Exporter *exporter, GError **error)
{
    if (exporter->count == 0 && exporter->writer->needs_paper) {
        g_autoptr(Receipt) nothing = receipt_new(exporter->model->stock);
        exporter_add(exporter, nothing);
    }
    return !exporter->writer->finish || exporter->writer->finish(exporter, error);
}

void exporter_free(Exporter *exporter)
{
    if (exporter->writer->free_state)
        exporter->writer->free_state(exporter->state);
    g_free(exporter);
}

bool export_to_stream(const Document *document, Format format, FILE *out, GError **error)
{
    g_autoptr(Exporter) exporter = exporter_new(format, out, document->model, document->report);
    for (size_t i = 0; i < document->n_receipts; i++)
        exporter_add(exporter, document->receipts[i]);
    return exporter_finish(exporter, error);
}

GBytes *export_to_bytes(const Document *document, Format format, GError **error)
{
    char *data = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&data, &size);
    if (!out) {
        fail_on_file(error, "cannot make %s", format_name(format));
        return NULL;
    }
    bool made = export_to_stream(document, format, out, error);
    if (made && ferror(out))
        made = fail_on_file(error, "cannot make %s", format_name(format));
    fclose(out);

    g_autoptr(GBytes) bytes = g_bytes_new_with_free_func(data, size, free, data);
    return made ? g_steal_pointer(&bytes) : NULL;
}

bool export_to_file(const Document *document, Format format, const char *path, GError **error)
{
    g_autoptr(AtomicFile) file = atomic_file_open(path, ATOMIC_REPLACE, error);
    return file && export_to_stream(document, format, atomic_file_stream(file), error) &&
           atomic_file_commit(file, error);
}
