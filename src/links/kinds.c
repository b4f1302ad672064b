/* The kinds of link, in the order that --help and the window list them. */
#include "links/link.h"

static const LinkKind *const kinds[] = {
    &pty_link, &tcp_link, &serial_link, &rfc2217_link, &usbip_link, &forward_link,
};

const LinkKind *link_kind_at(unsigned index)
{
    return index < G_N_ELEMENTS(kinds) ? kinds[index] : NULL;
}

const LinkKind *link_kind_named(const char *name)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (g_str_equal(kinds[i]->name, name))
            return kinds[i];
    }
    return NULL;
}
