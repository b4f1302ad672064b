#include "links/link.h"

static void update_link(void *data, const HostState *now, const HostState *before)
{
    Link *link = data;
    link->kind->update(link, now, before);
}

Link *link_open(const LinkKind *kind, const char *argument, Host *host, GError **error)
{
    g_autoptr(Link) link = g_malloc0(kind->size);
    link->kind = kind;
    link->host = host;
    link->argument = g_strdup(argument);
    if (!kind->open(link, error))
        return NULL;
    g_ptr_array_add(host_links(host), link);
    if (kind->update)
        host_watch(host, update_link, link);
    return g_steal_pointer(&link);
}

void link_close(Link *link)
{
    host_unwatch(link->host, link);
    g_ptr_array_remove(host_links(link->host), link);
    link->kind->close(link);
    g_free(link->argument);
    g_free(link->address);
    g_free(link->command);
    g_free(link->state);
    g_free(link);
}

bool link_is_open_at(Host *host, const char *address)
{
    const GPtrArray *links = host_links(host);
    for (unsigned i = 0; i < links->len; i++) {
        if (g_strcmp0(((Link *)links->pdata[i])->address, address) == 0)
            return true;
    }
    return false;
}

void link_reset_all(Host *host)
{
    host_hang_up_on_backlogs(host);
    const GPtrArray *links = host_links(host);
    for (unsigned i = 0; i < links->len; i++) {
        Link *link = links->pdata[i];
        if (link->kind->reset)
            link->kind->reset(link);
    }
}

void link_set_state(Link *link, LinkHealth health, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *state = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (health == link->health && g_strcmp0(state, link->state) == 0)
        return;

    link->health = health;
    g_free(link->state);
    link->state = g_steal_pointer(&state);
    if (health == LINK_IN_TROUBLE)
        link_complain(link, "%s", link->state);
    host_tell_changed(link->host);
}

void link_set_clients(Link *link, unsigned count)
{
    if (count == 0)
        link_set_state(link, LINK_WAITING, "%s", N_("Waiting for a client"));
    else
        link_set_state(link, LINK_CONNECTED, count == 1 ? N_("%u client") : N_("%u clients"),
                       count);
}

void link_complain(Link *link, const char *format, ...)
{
    g_autoptr(GString) message = g_string_new(NULL);
    g_string_printf(message, "%s %s: ", link->kind->name,
                    link->address ? link->address : link->argument);
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(message, format, arguments);
    va_end(arguments);
    host_tell_trouble(link->host, message->str);
}
