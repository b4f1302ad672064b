#include "gui/panels/links-page.h"

#include "gui/panels/link-row.h"
#include "gui/panels/setting-group.h"
#include "gui/panels/sharing.h"
#include "gui/widgets/copy-label.h"

struct _PlatenLinksPage {
    AdwBin parent;

    PlatenMonitor *monitor;
    PlatenSharing *sharing;
    GtkListBox *links;
    PlatenSettingGroup *settings;
    GtkWidget *control;
    PlatenCopyLabel *control_path, *http_address;
};

G_DEFINE_FINAL_TYPE(PlatenLinksPage, platen_links_page, ADW_TYPE_BIN)

static PlatenLinkRow *row_at(PlatenLinksPage *self, int index)
{
    return PLATEN_LINK_ROW(gtk_list_box_get_row_at_index(self->links, index));
}

static PlatenLinkRow *find_row(PlatenLinksPage *self, const LinkKind *kind, unsigned id)
{
    PlatenLinkRow *row;
    for (int i = 0; (row = row_at(self, i)); i++) {
        if (platen_link_row_kind(row) == kind && platen_link_row_id(row) == id)
            break;
    }
    return row;
}

static PlatenLinkRow *add_row(PlatenLinksPage *self, const LinkKind *kind)
{
    PlatenLinkRow *row = platen_link_row_new(self->monitor, kind);
    gtk_list_box_append(self->links, GTK_WIDGET(row));
    return row;
}

static bool is_open(const GArray *links, unsigned id)
{
    for (unsigned i = 0; i < links->len; i++) {
        if (g_array_index(links, LinkInfo, i).id == id)
            return true;
    }
    return false;
}

/* Each kind has a row, and gets another for each further link that the command line named. */
static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenLinksPage *self = owner;
    PlatenLinkRow *row;
    for (int i = 0; (row = row_at(self, i)); i++) {
        if (platen_link_row_id(row) && !is_open(now->links, platen_link_row_id(row)))
            platen_link_row_show(row, NULL);
    }
    for (unsigned i = 0; i < now->links->len; i++) {
        const LinkInfo *link = &g_array_index(now->links, LinkInfo, i);
        row = find_row(self, link->kind, link->id);
        if (!row)
            row = find_row(self, link->kind, 0);
        platen_link_row_show(row ? row : add_row(self, link->kind), link);
    }
}

void platen_links_page_attach(PlatenLinksPage *self, PlatenMonitor *monitor)
{
    self->monitor = monitor;
    for (unsigned i = 0; link_kind_at(i); i++)
        add_row(self, link_kind_at(i));
    platen_sharing_attach(self->sharing, monitor);
    platen_setting_group_attach(self->settings, monitor, SETTINGS_OF_LINKS);

    const char *path = station_control_path(platen_monitor_station(monitor));
    const char *address = station_http_address(platen_monitor_station(monitor));
    platen_copy_label_set_text(self->control_path, path);
    platen_copy_label_set_text(self->http_address, address);
    gtk_widget_set_visible(self->control, path || address);
    platen_monitor_watch(monitor, update, self);
}

static void platen_links_page_class_init(PlatenLinksPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PLATEN_TYPE_COPY_LABEL);
    g_type_ensure(PLATEN_TYPE_SETTING_GROUP);
    g_type_ensure(PLATEN_TYPE_SHARING);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("links-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenLinksPage, sharing);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinksPage, links);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinksPage, settings);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinksPage, control);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinksPage, control_path);
    gtk_widget_class_bind_template_child(widget_class, PlatenLinksPage, http_address);
}

static void platen_links_page_init(PlatenLinksPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
