#include "gui/panels/memory-page.h"

#include "export/png-reader.h"

#define THUMBNAIL_SIZE 48

struct _PlatenMemoryPage {
    AdwBin parent;

    PlatenMonitor *monitor;
    GtkListBox *entries;
    AdwPreferencesGroup *loader;
    GtkEditable *name;
    bool stale; /* the list is made only while it can be seen */
};

G_DEFINE_FINAL_TYPE(PlatenMemoryPage, platen_memory_page, ADW_TYPE_BIN)

/* Shrinks it by a whole factor, averaging the dots. */
static GtkWidget *new_thumbnail(const Bitmap *bitmap)
{
    int step = MAX(bitmap->width, bitmap->height) / (2 * THUMBNAIL_SIZE) + 1;
    int width = bitmap->width / step + 1, height = bitmap->height / step + 1;
    size_t size = (size_t)width * height;
    g_autofree int *dots = g_new0(int, size);
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++)
            dots[y / step * width + x / step] += bitmap_get(bitmap, x, y);
    }
    uint8_t *pixels = g_malloc(3 * size);
    for (size_t i = 0; i < size; i++)
        memset(pixels + 3 * i, 255 - 255 * dots[i] / (step * step), 3);

    g_autoptr(GBytes) bytes = g_bytes_new_take(pixels, 3 * size);
    g_autoptr(GdkTexture) texture =
        gdk_memory_texture_new(width, height, GDK_MEMORY_R8G8B8, bytes, 3 * (size_t)width);
    GtkWidget *image = g_object_new(GTK_TYPE_IMAGE, "paintable", texture, "pixel-size",
                                    THUMBNAIL_SIZE, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(image, "thumbnail");
    return image;
}

static char *entry_title(NvArea area, unsigned key)
{
    char first = (char)(key >> 8), second = (char)key;
    g_autofree char *code = g_ascii_isprint(first) && g_ascii_isprint(second)
                                ? g_strdup_printf("“%c%c”", first, second)
                                : g_strdup_printf("%04X", key);
    switch (area) {
    case NV_IMAGE:
        return g_strdup_printf(_("Image %u"), key);
    case NV_GRAPHIC:
        return g_strdup_printf(_("Graphic %s"), code);
    case NV_RECORD:
        return g_strdup_printf(_("Record %s"), code);
    case NV_USER_MEMORY:
        return g_strdup(_("User memory"));
    default:
        return g_strdup_printf(_("Saved setting %u"), key);
    }
}

static GtkWidget *new_remove_button(NvArea area, unsigned key, const char *title)
{
    g_autofree char *name = g_strdup_printf(_("Remove %s"), title);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "name", "remove", "icon-name", "user-trash-symbolic",
                     "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, "tooltip-text", name, NULL);
    set_accessible_name(button, name);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "(uu)", area, key);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "memory.ask-remove");
    return button;
}

static GtkWidget *new_row(const NvMemory *nv, NvArea area, unsigned key)
{
    GtkWidget *row = adw_action_row_new();
    g_autofree char *title = entry_title(area, key);
    g_autofree char *detail = NULL;
    g_autoptr(Bitmap) picture =
        area == NV_IMAGE || area == NV_GRAPHIC ? nv_get_picture(nv, area, key, INK_BLACK) : NULL;
    if (picture) {
        /* Translators: the last is the command that prints the picture */
        detail = g_strdup_printf(_("%d × %d dots, for %s"), picture->width, picture->height,
                                 area == NV_IMAGE ? "FS p" : "GS ( L");
        adw_action_row_add_prefix(ADW_ACTION_ROW(row), new_thumbnail(picture));
    } else {
        detail = g_format_size(g_bytes_get_size(nv_get(nv, area, key)));
    }
    row_set_text(row, title, detail);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), new_remove_button(area, key, title));
    return row;
}

/* Any printing stores these, so they would bury what a job has stored on purpose. */
static bool is_counter(NvArea area, unsigned key)
{
    return area == NV_SETUP && key >> 8 == NV_SERVICE_COUNTER >> 8;
}

static void list_entries(PlatenMemoryPage *self)
{
    if (!self->stale || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->stale = false;
    clear_list_box(self->entries);
    g_autoptr(NvMemory) nv = station_copy_nv(platen_monitor_station(self->monitor));
    for (NvArea area = 0; area < N_NV_AREAS; area++) {
        g_autoptr(GArray) keys = nv_keys(nv, area);
        for (unsigned i = 0; i < keys->len; i++) {
            unsigned key = g_array_index(keys, unsigned, i);
            if (!is_counter(area, key))
                gtk_list_box_append(self->entries, new_row(nv, area, key));
        }
    }
}

static void describe_names(PlatenMemoryPage *self, const Model *model)
{
    const char *names = _("A number from 1 to 255 for FS p, or two characters for GS ( L");
    if (!model->has_nv_graphics)
        names = _("A number from 1 to 255, for FS p");
    else if (!model->has_nv_images)
        names = _("Two characters, for GS ( L");
    adw_preferences_group_set_description(self->loader, names);
    gtk_editable_set_text(self->name, model->has_nv_images ? "1" : "00");
    gtk_widget_set_visible(GTK_WIDGET(self->loader),
                           model->has_nv_images || model->has_nv_graphics);
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenMemoryPage *self = owner;
    if (model_changed(now, before))
        describe_names(self, now->model);
    self->stale |= model_changed(now, before) || now->nv_revision != before->nv_revision;
    list_entries(self);
}

static void on_choose(GtkWidget *page)
{
    choose_file(page, _("Choose a Logo"), "png", "memory.load");
}

static void load_logo(GtkWidget *page, const char *action, GVariant *path)
{
    PlatenMemoryPage *self = PLATEN_MEMORY_PAGE(page);
    g_autoptr(GError) error = NULL;
    g_autoptr(Bitmap) picture = bitmap_from_png_file(g_variant_get_bytestring(path), &error);
    if (picture)
        station_load_logo(platen_monitor_station(self->monitor), gtk_editable_get_text(self->name),
                          picture, &error);
    platen_monitor_acted(self->monitor, error);
}

static void remove_entry(GtkWidget *page, const char *action, GVariant *entry)
{
    PlatenMemoryPage *self = PLATEN_MEMORY_PAGE(page);
    unsigned area, key;
    g_variant_get(entry, "(uu)", &area, &key);
    station_remove_nv(platen_monitor_station(self->monitor), area, key);
    platen_monitor_acted(self->monitor, NULL);
}

static void ask_to_remove(GtkWidget *page, const char *action, GVariant *entry)
{
    unsigned area, key;
    g_variant_get(entry, "(uu)", &area, &key);
    g_autofree char *title = entry_title(area, key);
    g_autofree char *heading = g_strdup_printf(_("Remove %s?"), title);
    ask_before(page, heading, _("It is erased from NV memory for good."), _("_Remove"),
               "memory.remove", entry);
}

void platen_memory_page_attach(PlatenMemoryPage *self, PlatenMonitor *monitor)
{
    self->monitor = monitor;
    g_signal_connect_after(self, "map", G_CALLBACK(list_entries), NULL);
    platen_monitor_watch(monitor, update, self);
}

static void platen_memory_page_class_init(PlatenMemoryPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_install_action(widget_class, "memory.load", "ay", load_logo);
    gtk_widget_class_install_action(widget_class, "memory.ask-remove", "(uu)", ask_to_remove);
    gtk_widget_class_install_action(widget_class, "memory.remove", "(uu)", remove_entry);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("memory-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenMemoryPage, entries);
    gtk_widget_class_bind_template_child(widget_class, PlatenMemoryPage, loader);
    gtk_widget_class_bind_template_child(widget_class, PlatenMemoryPage, name);
    gtk_widget_class_bind_template_callback(widget_class, on_choose);
}

static void platen_memory_page_init(PlatenMemoryPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
