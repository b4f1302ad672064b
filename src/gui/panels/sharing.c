#include "gui/panels/sharing.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>

#include "gui/widgets/copy-label.h"

#define LOOPBACK_NETWORK 127

struct _PlatenSharing {
    AdwBin parent;

    PlatenMonitor *monitor;
    unsigned shown; /* the id of the link whose addresses are listed, or 0 */

    GtkSwitch *toggle;
    GtkWidget *details;
    GtkLabel *advice;
    GtkBox *addresses;
};

G_DEFINE_FINAL_TYPE(PlatenSharing, platen_sharing, ADW_TYPE_BIN)

static const char *port_of(const LinkInfo *link)
{
    return strrchr(link->address, ':') + 1;
}

static void add_own_addresses(GStrvBuilder *addresses, const char *port)
{
    struct ifaddrs *all;
    if (getifaddrs(&all) != 0)
        return;
    for (const struct ifaddrs *each = all; each; each = each->ifa_next) {
        if (!each->ifa_addr || each->ifa_addr->sa_family != AF_INET ||
            !(each->ifa_flags & IFF_RUNNING))
            continue;
        struct in_addr host = ((const struct sockaddr_in *)(void *)each->ifa_addr)->sin_addr;
        char text[INET_ADDRSTRLEN];
        g_autofree char *address =
            g_strdup_printf("%s:%s", inet_ntop(AF_INET, &host, text, sizeof text), port);
        if (ntohl(host.s_addr) >> IN_CLASSA_NSHIFT != LOOPBACK_NETWORK)
            g_strv_builder_add(addresses, address);
    }
    freeifaddrs(all);
}

GStrv addresses_to_type(const LinkInfo *link)
{
    g_autoptr(GStrvBuilder) addresses = g_strv_builder_new();
    if (g_str_has_prefix(link->address, ALL_INTERFACES ":") ||
        g_str_has_prefix(link->address, "[::]:"))
        add_own_addresses(addresses, port_of(link));
    else
        g_strv_builder_add(addresses, link->address);
    return g_strv_builder_end(addresses);
}

static bool is_local(const LinkInfo *link)
{
    return g_str_has_prefix(link->address, "127.") || g_str_has_prefix(link->address, "[::1]:");
}

static const LinkInfo *find_tcp(const Snapshot *now, bool shared)
{
    for (unsigned i = 0; i < now->links->len; i++) {
        const LinkInfo *link = &g_array_index(now->links, LinkInfo, i);
        if (link->kind == &tcp_link && is_local(link) != shared)
            return link;
    }
    return NULL;
}

static void list_addresses(PlatenSharing *self)
{
    const LinkInfo *link = find_tcp(platen_monitor_now(self->monitor), true);
    self->shown = link ? link->id : 0;
    gtk_widget_set_visible(self->details, link != NULL);
    clear_box(self->addresses);
    if (!link)
        return;

    g_auto(GStrv) addresses = addresses_to_type(link);
    for (char **address = addresses; *address; address++)
        gtk_box_append(self->addresses, platen_copy_label_new(*address));
    gtk_label_set_text(self->advice, *addresses ? _("Type this address into the tablet or till:")
                                                : _("This computer is not on a network"));
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenSharing *self = owner;
    const LinkInfo *link = find_tcp(now, true);
    gtk_switch_set_active(self->toggle, link != NULL);
    if ((link ? link->id : 0) != self->shown)
        list_addresses(self);
}

/* Keeps the port. If it cannot be had, the link goes back to where it was. */
static bool move_link(Station *station, const LinkInfo *link, bool shared, GError **error)
{
    const char *port = link ? port_of(link) : tcp_link.suggestion;
    g_autofree char *place = g_strconcat(shared ? ALL_INTERFACES ":" : "", port, NULL);
    if (link)
        station_close_link(station, link->id);
    if (station_open_link(station, tcp_link.name, place, error))
        return true;
    if (link && shared)
        station_open_link(station, tcp_link.name, link->address, NULL);
    return false;
}

static void on_toggled(PlatenSharing *self)
{
    const Snapshot *now = platen_monitor_now(self->monitor);
    bool shared = gtk_switch_get_active(self->toggle);
    if (shared == (find_tcp(now, true) != NULL))
        return;

    g_autoptr(GError) error = NULL;
    bool moved =
        move_link(platen_monitor_station(self->monitor), find_tcp(now, !shared), shared, &error);
    g_settings_set_boolean(platen_monitor_preferences(self->monitor), "allow-other-devices",
                           shared && moved);
    platen_monitor_acted(self->monitor, error);
}

void platen_sharing_attach(PlatenSharing *self, PlatenMonitor *monitor)
{
    self->monitor = monitor;
    platen_monitor_watch(monitor, update, self);
    /* A laptop changes networks. */
    g_signal_connect(self, "map", G_CALLBACK(list_addresses), NULL);
}

static void platen_sharing_class_init(PlatenSharingClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("sharing.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenSharing, toggle);
    gtk_widget_class_bind_template_child(widget_class, PlatenSharing, details);
    gtk_widget_class_bind_template_child(widget_class, PlatenSharing, advice);
    gtk_widget_class_bind_template_child(widget_class, PlatenSharing, addresses);
    gtk_widget_class_bind_template_callback(widget_class, on_toggled);
}

static void platen_sharing_init(PlatenSharing *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
