/* GET /wait: a request that is answered when what it asks for has happened. */
#include "station/control-request.h"

#include "core/error.h"

#include <inttypes.h>

#define DEFAULT_TIMEOUT_S 10
#define MAX_TIMEOUT_S 86400

typedef struct {
    Station *station;
    SoupServerMessage *message;
    double receipts, timeout;
    char *text;          /* NULL for any, or once it has been seen */
    Condition condition; /* or 0 */
    bool online;
    unsigned resets;
    int64_t searched; /* receipts */
    GSource *change, *deadline, *departure;
} Wait;

static void stop_source(GSource *source)
{
    g_source_destroy(source);
    g_source_unref(source);
}

static void wait_free(void *data)
{
    Wait *wait = data;
    stop_source(wait->change);
    stop_source(wait->deadline);
    stop_source(wait->departure);
    g_free(wait->text);
    g_free(wait);
}

static gboolean end_wait(Wait *wait)
{
    SoupServerMessage *message = wait->message;
    g_object_set_data(G_OBJECT(message), "wait", NULL);
    soup_server_message_unpause(message);
    return G_SOURCE_REMOVE;
}

static bool has_text(const Receipt *receipt, const char *wanted)
{
    g_autofree char *text = receipt_text(receipt);
    return strstr(text, wanted) != NULL;
}

static bool find_text(Wait *wait, const Snapshot *snapshot)
{
    Range range = {wait->resets == snapshot->history.resets ? wait->searched : 0,
                   snapshot->history.receipts.end};
    wait->resets = snapshot->history.resets;
    wait->searched = range.end;

    g_autoptr(GPtrArray) receipts = history_receipts(station_history(wait->station), range);
    for (unsigned i = 0; i < receipts->len; i++) {
        if (has_text(receipts->pdata[i], wait->text))
            return true;
    }
    return has_text(snapshot->uncut, wait->text);
}

/* What has yet to happen, or NULL. */
static char *find_lack(Wait *wait, const Snapshot *snapshot)
{
    if (wait->text && !find_text(wait, snapshot))
        return g_strdup_printf("\"%s\" has not been printed", wait->text);
    g_clear_pointer(&wait->text, g_free);
    if ((double)snapshot->history.receipts.end < wait->receipts)
        return g_strdup_printf("%" PRId64 " of %.0f receipts have been cut",
                               snapshot->history.receipts.end, wait->receipts);
    if (wait->condition && !(snapshot->status.conditions & wait->condition))
        return g_strdup_printf("the condition %s does not hold", condition_name(wait->condition));
    if (wait->online && !snapshot->status.online)
        return g_strdup("the condition online does not hold");
    return NULL;
}

static gboolean succeed(Wait *wait)
{
    station_settle(wait->station); /* so that the files in --out-dir are there */
    answer_state(wait->message, wait->station);
    return end_wait(wait);
}

static gboolean on_change(void *data)
{
    Wait *wait = data;
    g_autoptr(Snapshot) snapshot = station_snapshot(wait->station);
    g_autofree char *lack = find_lack(wait, snapshot);
    return lack ? G_SOURCE_CONTINUE : succeed(wait);
}

static gboolean on_deadline(void *data)
{
    Wait *wait = data;
    station_settle(wait->station);
    g_autoptr(Snapshot) snapshot = station_snapshot(wait->station);
    g_autofree char *lack = find_lack(wait, snapshot);
    if (!lack)
        return succeed(wait);

    g_autoptr(GString) reason = g_string_new(NULL);
    g_string_printf(reason, "timed out after %g s: %s", wait->timeout, lack);
    if (!snapshot->status.online) {
        g_autofree char *why = conditions_describe(snapshot->status.conditions);
        bool powered = snapshot->status.conditions & CONDITION_POWERED;
        g_string_append_printf(reason, "; the printer is stopped (%s) with %zu bytes waiting",
                               powered ? why : "switched off", snapshot->status.waiting);
    }
    answer_error(wait->message, SOUP_STATUS_REQUEST_TIMEOUT, reason->str);
    return end_wait(wait);
}

static gboolean on_departure(GSocket *socket, GIOCondition condition, void *data)
{
    Wait *wait = data;
    answer_error(wait->message, SOUP_STATUS_SERVICE_UNAVAILABLE, "the connection has closed");
    return end_wait(wait);
}

static GSource *start_source(GSource *source, GSourceFunc callback, Wait *wait)
{
    g_source_set_callback(source, callback, wait, NULL);
    g_source_attach(source, g_main_context_get_thread_default());
    return source;
}

bool control_wait(Request *request, GError **error)
{
    Wait asked = {request->station, request->message, .timeout = DEFAULT_TIMEOUT_S};
    if (!request_get_number(request, "receipts", G_MAXUINT32, &asked.receipts, error) ||
        !request_get_number(request, "timeout", MAX_TIMEOUT_S, &asked.timeout, error))
        return false;
    const char *condition = request_get(request, "condition");
    asked.condition = condition ? condition_from_name(condition) : 0;
    asked.online = g_strcmp0(condition, "online") == 0;
    if (condition && !asked.condition && !asked.online)
        return refuse(error, "there is no condition \"%s\"; try online, offline or paper-end",
                      condition);
    if (!condition && !request_get(request, "receipts") && !request_get(request, "text"))
        return refuse(error, "say what to wait for: receipts, text or a condition");

    Wait *wait = g_memdup2(&asked, sizeof asked);
    wait->text = g_strdup(request_get(request, "text"));
    wait->change = station_watch(wait->station, on_change, wait);
    wait->deadline = start_source(g_timeout_source_new(wait->timeout * 1000), on_deadline, wait);
    wait->departure = start_source(g_socket_create_source(request->socket, G_IO_HUP, NULL),
                                   G_SOURCE_FUNC(on_departure), wait);
    g_object_set_data_full(G_OBJECT(wait->message), "wait", wait, wait_free);
    soup_server_message_pause(wait->message);
    return true;
}
