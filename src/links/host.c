#include "links/host.h"

/* Once so much waits in all the spools together, each takes only a little. That is still enough
 * for the job that is printing to go on, and for a new client to ask for the status. */
#define CROWDED_BYTES ((size_t)128 << 20)
#define CROWDED_SPOOL 8192

typedef struct {
    HostWatcher call;
    void *data;
} Watch;

struct Host {
    Printer *printer;
    HostListener listener;
    void *data;
    GSource *runner;
    HostState state;
    bool crowded;
    GArray *watches;
    GPtrArray *links;
    GHashTable *channels;
    GQueue news; /* the channels that have something to be told */
    const Relay *relay;
    void *relay_data;
};

struct Channel {
    Host *host;
    Port *port; /* NULL once the printer is done with it */
    char *name;
    PortHandlers handlers;
    void *data;
    unsigned holds;
    bool closing, hung_up, has_news;
};

static void wake(Host *host)
{
    g_source_set_ready_time(host->runner, 0);
}

static gboolean dispatch_runner(GSource *source, GSourceFunc callback, void *host)
{
    host_run(host);
    return G_SOURCE_CONTINUE;
}

static void read_state(Host *host)
{
    const Printer *printer = host->printer;
    PrinterStatus status = printer_status(printer);
    host->crowded = status.waiting >= CROWDED_BYTES;
    host->state = (HostState){
        .model = model_ref(printer_model(printer)),
        .settings = *printer_settings(printer),
        .conditions = status.conditions,
        .busy = status.busy,
        .in_command = status.unfinished[0] != '\0',
    };
}

static void channel_free(void *data)
{
    Channel *channel = data;
    g_free(channel->name);
    g_free(channel);
}

Host *host_new(Printer *printer, const HostListener *listener, void *data)
{
    static GSourceFuncs runner_funcs = {.dispatch = dispatch_runner};

    Host *host = g_new0(Host, 1);
    host->printer = printer;
    if (listener)
        host->listener = *listener;
    host->data = data;
    read_state(host);
    host->watches = g_array_new(FALSE, FALSE, sizeof(Watch));
    host->links = g_ptr_array_new();
    host->channels = g_hash_table_new_full(NULL, NULL, channel_free, NULL);
    host->runner = g_source_new(&runner_funcs, sizeof(GSource));
    g_source_set_callback(host->runner, NULL, host, NULL);
    g_source_attach(host->runner, g_main_context_get_thread_default());
    wake(host);
    return host;
}

void host_free(Host *host)
{
    g_source_destroy(host->runner);
    g_source_unref(host->runner);
    g_queue_clear(&host->news);
    g_hash_table_unref(host->channels);
    g_array_unref(host->watches);
    g_ptr_array_unref(host->links);
    model_unref(host->state.model);
    g_free(host);
}

static void tell_channel(Channel *channel)
{
    if (channel->hung_up && channel->handlers.hang_up)
        channel->handlers.hang_up(channel->data);
    channel->hung_up = channel->has_news = false;

    if (channel->port || channel->holds > 0)
        return;
    if (channel->handlers.closed)
        channel->handlers.closed(channel->data);
    g_hash_table_remove(channel->host->channels, channel);
}

void host_run(Host *host)
{
    Microseconds due = printer_run(host->printer, g_get_monotonic_time());
    g_source_set_ready_time(host->runner, due == NEVER ? -1 : due);

    HostState before = host->state;
    read_state(host);
    while (host->news.length > 0)
        tell_channel(g_queue_pop_head(&host->news));
    for (unsigned i = 0; i < host->watches->len; i++) {
        Watch watch = g_array_index(host->watches, Watch, i);
        watch.call(watch.data, &host->state, &before);
    }
    model_unref(before.model);
    host_tell_changed(host);
}

const HostState *host_state(const Host *host)
{
    return &host->state;
}

void host_watch(Host *host, HostWatcher watcher, void *data)
{
    Watch watch = {watcher, data};
    g_array_append_val(host->watches, watch);
}

void host_unwatch(Host *host, void *data)
{
    for (unsigned i = host->watches->len; i-- > 0;) {
        if (g_array_index(host->watches, Watch, i).data == data)
            g_array_remove_index(host->watches, i);
    }
}

unsigned host_count_channels(const Host *host)
{
    return g_hash_table_size(host->channels);
}

GPtrArray *host_links(Host *host)
{
    return host->links;
}

void host_tell_changed(Host *host)
{
    if (host->listener.changed)
        host->listener.changed(host->data);
}

void host_tell_trouble(Host *host, const char *message)
{
    if (host->listener.trouble)
        host->listener.trouble(host->data, message);
}

void host_tell_reply(Host *host, const Reply *reply)
{
    if (host->listener.reply)
        host->listener.reply(host->data, reply);
}

bool host_set_relay(Host *host, const Relay *relay, void *data)
{
    if (relay && host->relay)
        return false;
    host->relay = relay;
    host->relay_data = data;
    wake(host);
    return true;
}

/* The printer's handlers may not call it, so links are told when it has finished running. */
static void post_news(Channel *channel)
{
    if (!channel->has_news)
        g_queue_push_tail(&channel->host->news, channel);
    channel->has_news = true;
    wake(channel->host);
}

static void on_send(void *data, const uint8_t *bytes, size_t length)
{
    Channel *channel = data;
    if (!channel->host->relay)
        channel_answer(channel, bytes, length);
}

static void on_hang_up(void *data)
{
    Channel *channel = data;
    channel->hung_up = true;
    post_news(channel);
}

void host_hang_up_on_backlogs(Host *host)
{
    GHashTableIter channels;
    Channel *channel;
    g_hash_table_iter_init(&channels, host->channels);
    while (g_hash_table_iter_next(&channels, (void **)&channel, NULL)) {
        if (!channel->closing && channel_room(channel) == 0)
            on_hang_up(channel);
    }
}

static void on_closed(void *data)
{
    Channel *channel = data;
    channel->port = NULL;
    post_news(channel);
}

Channel *channel_open(Host *host, const char *name, PortKind kind, const PortHandlers *handlers,
                      void *data)
{
    static const PortHandlers port_handlers = {on_send, on_hang_up, on_closed};

    Channel *channel = g_new0(Channel, 1);
    channel->host = host;
    channel->name = g_strdup(name);
    if (handlers)
        channel->handlers = *handlers;
    channel->data = data;
    g_hash_table_add(host->channels, channel);
    channel->port = printer_open_port(host->printer, name, kind, &port_handlers, channel);
    wake(host);
    return channel;
}

const char *channel_name(const Channel *channel)
{
    return channel->name;
}

size_t channel_room(const Channel *channel)
{
    if (channel->closing)
        return 0;
    const Host *host = channel->host;
    size_t room = port_room(channel->port);
    if (host->crowded)
        room = CROWDED_SPOOL - MIN(port_waiting(channel->port), (size_t)CROWDED_SPOOL);
    size_t relay_room = host->relay ? host->relay->room(host->relay_data, channel) : room;
    return MIN(room, relay_room);
}

size_t channel_waiting(const Channel *channel)
{
    return channel->port ? port_waiting(channel->port) : 0;
}

void channel_receive(Channel *channel, const uint8_t *bytes, size_t length)
{
    g_return_if_fail(!channel->closing);

    Host *host = channel->host;
    if (host->relay && host->state.conditions & CONDITION_POWERED)
        host->relay->receive(host->relay_data, channel, bytes, length,
                             printer_is_poll(host->printer, bytes, length));
    port_receive(channel->port, bytes, length);
    wake(host);
}

void channel_set_host_baud(Channel *channel, int baud)
{
    if (!channel->closing)
        port_set_host_baud(channel->port, baud);
}

void channel_set_host_obeys(Channel *channel, bool obeys)
{
    if (!channel->closing)
        port_set_host_obeys(channel->port, obeys);
}

static void finish(Channel *channel, void (*tell_port)(Port *port))
{
    Host *host = channel->host;
    if (host->relay)
        host->relay->finished(host->relay_data, channel);
    tell_port(channel->port);
    wake(host);
}

void channel_release(Channel *channel)
{
    if (!channel->closing)
        finish(channel, port_release);
}

void channel_engage(Channel *channel)
{
    if (!channel->closing)
        port_engage(channel->port);
}

void channel_close(Channel *channel)
{
    if (channel->closing)
        return;
    channel->closing = true;
    finish(channel, port_close);
}

void channel_abandon(Channel *channel)
{
    channel->handlers = (PortHandlers){0};
    channel_close(channel);
}

void channel_answer(Channel *channel, const uint8_t *bytes, size_t length)
{
    if (channel->handlers.send)
        channel->handlers.send(channel->data, bytes, length);
}

void channel_hold(Channel *channel)
{
    channel->holds++;
}

void channel_let_go(Channel *channel)
{
    if (--channel->holds == 0 && !channel->port)
        post_news(channel);
}
