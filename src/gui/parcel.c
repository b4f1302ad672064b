#include "gui/parcel.h"

#include <glib/gi18n.h>

#include "core/error.h"
#include "export/atomic-file.h"

#define RAW_SUFFIX ".bin"

static GBytes *input_of(History *history, GPtrArray *receipts)
{
    if (receipts->len == 0)
        return NULL;
    const Receipt *first = receipts->pdata[0], *last = receipts->pdata[receipts->len - 1];
    Range wanted = {first->offset, last->offset + last->length}, kept = wanted;
    g_autoptr(GBytes) input = history_input(history, &kept);
    return kept.first == wanted.first ? g_steal_pointer(&input) : NULL;
}

Parcel *parcel_new(PlatenMonitor *monitor, Range receipts, Format format)
{
    const Snapshot *now = platen_monitor_now(monitor);
    History *history = platen_monitor_history(monitor);
    int64_t uncut = now->history.receipts.end;
    Parcel *parcel = g_new(Parcel, 1);
    *parcel = (Parcel){format,
                       history_receipts(history, (Range){receipts.first, MIN(receipts.end, uncut)}),
                       model_ref(now->model)};
    if (range_has(receipts, uncut))
        g_ptr_array_add(parcel->receipts, receipt_ref(now->uncut));
    parcel->input = input_of(history, parcel->receipts);
    return parcel;
}

void parcel_free(Parcel *parcel)
{
    g_ptr_array_unref(parcel->receipts);
    model_unref(parcel->model);
    g_clear_pointer(&parcel->input, g_bytes_unref);
    g_free(parcel);
}

char *parcel_file_name(const Parcel *parcel)
{
    const char *extension =
        parcel->format == FORMAT_RAW ? &RAW_SUFFIX[1] : format_extension(parcel->format);
    if (parcel->receipts->len != 1)
        return g_strdup_printf("receipts.%s", extension);
    const Receipt *receipt = parcel->receipts->pdata[0];
    return g_strdup_printf("receipt-%04u.%s", receipt->number, extension);
}

static Document document_of(const Parcel *parcel)
{
    return (Document){(Receipt *const *)parcel->receipts->pdata, parcel->receipts->len,
                      parcel->model};
}

GBytes *parcel_contents(const Parcel *parcel, GError **error)
{
    Document document = document_of(parcel);
    if (parcel->format != FORMAT_RAW)
        return export_to_bytes(&document, parcel->format, error);
    if (parcel->input && g_bytes_get_size(parcel->input) > 0)
        return g_bytes_ref(parcel->input);
    refuse(error, "%s",
           parcel->input ? _("The printer made this paper itself, from no bytes")
                         : _("These bytes are no longer kept; --capture keeps them all in a file"));
    return NULL;
}

bool parcel_save(Parcel *parcel, const char *path, GError **error)
{
    g_autofree char *name = g_path_get_basename(path);
    if (g_str_has_suffix(name, RAW_SUFFIX))
        parcel->format = FORMAT_RAW;
    else if (strchr(name, '.') && !format_from_path(name, &parcel->format, error))
        return false;

    Document document = document_of(parcel);
    if (parcel->format != FORMAT_RAW)
        return export_to_file(&document, parcel->format, path, error);
    g_autoptr(GBytes) input = parcel_contents(parcel, error);
    return input && atomic_file_write(path, ATOMIC_REPLACE, input, error);
}
