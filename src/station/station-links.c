/* A station's links and control socket: those that are named, and the defaults. */
#include "station/station-private.h"

#include "core/error.h"
#include "station/run-folder.h"

#include <fcntl.h>
#include <gio/gio.h>
#include <sys/file.h>

#define DEFAULT_PORT 9100
#define MAX_SIDE_BY_SIDE 100
#define DRAIN_LIMIT_MS 5000

static bool open_link(Station *station, const char *kind_name, const char *argument, GError **error)
{
    const LinkKind *kind = link_kind_named(kind_name);
    if (!kind)
        return refuse(error, "there is no kind of link called \"%s\"", kind_name);
    Link *link = link_open(kind, argument, station->host, error);
    if (!link)
        return false;
    OpenLink opened = {++station->last_link_id, link};
    g_array_append_val(station->links, opened);
    return true;
}

/* Something that has a default place, and a next one for each further printer. */
typedef struct {
    char *(*place)(unsigned n, GError **error);
    bool (*open)(Station *station, const char *place, GError **error);
    bool is_port;
} Default;

static char *numbered_path(const char *name, unsigned n, GError **error)
{
    g_autofree char *numbered = g_strdup_printf("%s-%u", name, n + 1);
    return run_folder_path(n == 0 ? name : numbered, error);
}

static char *pty_place(unsigned n, GError **error)
{
    return numbered_path(DEFAULT_PTY_NAME, n, error);
}

static char *control_place(unsigned n, GError **error)
{
    return numbered_path(DEFAULT_CONTROL_NAME, n, error);
}

static char *tcp_place(unsigned n, GError **error)
{
    return g_strdup_printf("%u", DEFAULT_PORT + n);
}

static bool open_pty(Station *station, const char *path, GError **error)
{
    return open_link(station, pty_link.name, path, error);
}

static bool open_tcp(Station *station, const char *port, GError **error)
{
    return open_link(station, tcp_link.name, port, error);
}

static bool open_shared_tcp(Station *station, const char *port, GError **error)
{
    g_autofree char *place = g_strconcat(ALL_INTERFACES ":", port, NULL);
    return open_tcp(station, place, error);
}

static bool open_control(Station *station, const char *path, GError **error)
{
    return control_listen(station->control, path, error);
}

static const Default default_pty = {pty_place, open_pty};
static const Default default_tcp = {tcp_place, open_tcp, .is_port = true};
static const Default shared_tcp = {tcp_place, open_shared_tcp, .is_port = true};
static const Default default_control = {control_place, open_control};

static void tell_of_move(Station *station, const Default *wanted, const char *place)
{
    g_autofree char *first = wanted->place(0, NULL);
    g_autofree char *message =
        g_strdup_printf(wanted->is_port ? N_("port %s is taken, so this printer has port %s")
                                        : N_("%s is taken, so this printer has %s"),
                        first, place);
    station_notice(station, NOTICE_NEWS, message);
}

static bool open_first_free(Station *station, const Default *wanted, GError **error)
{
    for (unsigned n = 0;; n++) {
        g_autoptr(GError) failure = NULL;
        g_autofree char *place = wanted->place(n, &failure);
        if (place && wanted->open(station, place, &failure)) {
            if (n > 0)
                tell_of_move(station, wanted, place);
            return true;
        }
        if (!g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_ADDRESS_IN_USE) ||
            n + 1 == MAX_SIDE_BY_SIDE) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return false;
        }
    }
}

/* Printers that start together take turns, so that none removes as stale what another has just
 * made, and each gets a pty, a port and a socket of the same rank. */
static bool open_defaults(Station *station, const Default *tcp, bool links, bool control,
                          GError **error)
{
    if (!links && !control)
        return true;
    g_autofree char *folder = run_folder_path(".", error);
    if (!folder)
        return false;

    int turn = open(folder, O_RDONLY | O_CLOEXEC);
    flock(turn, LOCK_EX);
    bool opened = (!links || (open_first_free(station, &default_pty, error) &&
                              open_first_free(station, tcp, error))) &&
                  (!control || open_first_free(station, &default_control, error));
    close(turn);
    return opened;
}

bool station_open_doors(Station *station, const StationOptions *options, GError **error)
{
    bool has_way_in = false;
    for (unsigned i = 0; options->links && i < options->links->len; i++) {
        const LinkRequest *request = &g_array_index(options->links, LinkRequest, i);
        if (!open_link(station, request->kind, request->argument, error))
            return false;
        has_way_in |= !link_kind_named(request->kind)->leads_out;
    }

    const char *path = named_control_path(options->control);
    return (!path || open_control(station, path, error)) &&
           (!options->http || control_listen_http(station->control, options->http, error)) &&
           open_defaults(station, options->allow_other_devices ? &shared_tcp : &default_tcp,
                         !has_way_in, !path, error);
}

static void link_info_clear(void *data)
{
    LinkInfo *info = data;
    g_free(info->argument);
    g_free(info->address);
    g_free(info->command);
    g_free(info->state);
}

GArray *station_describe_links(const Station *station)
{
    GArray *infos = g_array_new(FALSE, FALSE, sizeof(LinkInfo));
    g_array_set_clear_func(infos, link_info_clear);
    for (unsigned i = 0; i < station->links->len; i++) {
        const OpenLink *opened = &g_array_index(station->links, OpenLink, i);
        LinkInfo info = {
            .id = opened->id,
            .kind = opened->link->kind,
            .argument = g_strdup(opened->link->argument),
            .address = g_strdup(opened->link->address),
            .command = g_strdup(opened->link->command),
            .state = g_strdup(opened->link->state),
            .health = opened->link->health,
        };
        g_array_append_val(infos, info);
    }
    return infos;
}

static void close_link_at(Station *station, unsigned index)
{
    link_close(g_array_index(station->links, OpenLink, index).link);
    g_array_remove_index(station->links, index);
}

static gboolean run_out(void *data)
{
    return G_SOURCE_REMOVE;
}

static void drain(Link *link)
{
    GMainContext *context = g_main_context_get_thread_default();
    g_autoptr(GSource) limit = g_timeout_source_new(DRAIN_LIMIT_MS);
    g_source_set_callback(limit, run_out, NULL, NULL);
    g_source_attach(limit, context);
    while (link->kind->drain(link) && !g_source_is_destroyed(limit))
        g_main_context_iteration(context, TRUE);
    g_source_destroy(limit);
}

void station_close_links(Station *station)
{
    for (unsigned i = station->links->len; i-- > 0;) {
        if (!g_array_index(station->links, OpenLink, i).link->kind->drain)
            close_link_at(station, i);
    }
    while (station->links->len > 0) {
        drain(g_array_index(station->links, OpenLink, 0).link);
        close_link_at(station, 0);
    }
}

typedef struct {
    const char *kind, *argument;
    unsigned id;
} Opening;

static bool open_task(void *owner, void *arguments, GError **error)
{
    Station *station = owner;
    Opening *opening = arguments;
    if (!open_link(station, opening->kind, opening->argument, error))
        return false;
    opening->id = station->last_link_id;
    host_run(station->host);
    return true;
}

unsigned station_open_link(Station *station, const char *kind, const char *argument, GError **error)
{
    Opening opening = {kind, argument};
    loop_thread_call(station->thread, open_task, station, &opening, error);
    return opening.id;
}

static bool close_task(void *owner, void *id, GError **error)
{
    Station *station = owner;
    for (unsigned i = station->links->len; i-- > 0;) {
        if (g_array_index(station->links, OpenLink, i).id == *(unsigned *)id)
            close_link_at(station, i);
    }
    host_run(station->host);
    return true;
}

void station_close_link(Station *station, unsigned id)
{
    loop_thread_call(station->thread, close_task, station, &id, NULL);
}
