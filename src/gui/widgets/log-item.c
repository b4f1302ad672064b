#include "gui/widgets/log-item.h"

enum { ICON = 1, HEADING, BYTES, TEXT, ORIGIN, COUNT, STYLE, N_PROPERTIES };

static const char *const names[N_PROPERTIES] = {
    NULL, "icon", "heading", "bytes", "text", "origin", "count", "style",
};

struct _PlatenLogItem {
    GObject parent;

    char *values[N_PROPERTIES];
    int64_t offset;
};

G_DEFINE_FINAL_TYPE(PlatenLogItem, platen_log_item, G_TYPE_OBJECT)

void platen_log_item_set(PlatenLogItem *self, const LogEntry *entry)
{
    g_autofree char *count =
        entry->count > 1 ? g_strdup_printf("×%'" G_GUINT64_FORMAT, entry->count) : NULL;
    const char *values[N_PROPERTIES] = {
        [ICON] = entry->icon,
        [HEADING] = entry->heading,
        [BYTES] = entry->bytes,
        [TEXT] = entry->text,
        [ORIGIN] = entry->origin,
        [COUNT] = count,
        [STYLE] = entry->warning ? "warning" : "dim-label",
    };
    self->offset = entry->offset;
    for (int id = ICON; id < N_PROPERTIES; id++) {
        if (g_strcmp0(self->values[id], values[id]) == 0)
            continue;
        g_free(self->values[id]);
        self->values[id] = g_strdup(values[id]);
        g_object_notify(G_OBJECT(self), names[id]);
    }
}

int64_t platen_log_item_offset(PlatenLogItem *self)
{
    return self->offset;
}

static void get_property(GObject *object, unsigned id, GValue *value, GParamSpec *spec)
{
    g_value_set_string(value, PLATEN_LOG_ITEM(object)->values[id]);
}

static void finalize(GObject *object)
{
    for (int id = ICON; id < N_PROPERTIES; id++)
        g_free(PLATEN_LOG_ITEM(object)->values[id]);
    G_OBJECT_CLASS(platen_log_item_parent_class)->finalize(object);
}

static void platen_log_item_class_init(PlatenLogItemClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->finalize = finalize;
    for (int id = ICON; id < N_PROPERTIES; id++)
        g_object_class_install_property(
            object_class, id, g_param_spec_string(names[id], NULL, NULL, NULL, G_PARAM_READABLE));
}

static void platen_log_item_init(PlatenLogItem *self)
{
}
