#include "station/control-client.h"

#include "station/control-socket.h"

#include <json-glib/json-glib.h>
#include <libsoup/soup.h>

static void explain_silence(const char *path, const GError *cause, GError **error)
{
    if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_NOT_FOUND) ||
        g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED))
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                    "no printer is running at %s; start 'platen' or 'platen serve', or name its "
                    "socket with --control",
                    path);
    else
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, "the printer at %s did not answer: %s",
                    path, cause->message);
}

static void explain_refusal(SoupMessage *message, GBytes *answer, GError **error)
{
    size_t size;
    const char *bytes = g_bytes_get_data(answer, &size);
    g_autofree char *json = g_strndup(size ? bytes : "null", size ? size : strlen("null"));
    g_autoptr(JsonNode) root = json_from_string(json, NULL);

    const char *reason = soup_message_get_reason_phrase(message);
    if (root && JSON_NODE_HOLDS_OBJECT(root))
        reason =
            json_object_get_string_member_with_default(json_node_get_object(root), "error", reason);
    gboolean timed_out = soup_message_get_status(message) == SOUP_STATUS_REQUEST_TIMEOUT;
    g_set_error_literal(error, G_IO_ERROR, timed_out ? G_IO_ERROR_TIMED_OUT : G_IO_ERROR_FAILED,
                        reason);
}

GBytes *control_ask(const char *socket_path, const char *method, const char *target, GBytes *body,
                    GError **error)
{
    g_autoptr(GSocketAddress) address = control_socket_address(socket_path, error);
    if (!address)
        return NULL;
    g_autoptr(SoupSession) session = soup_session_new_with_options(
        "remote-connectable", address, "proxy-resolver", NULL, "timeout", 0, NULL);
    g_autofree char *uri = g_strconcat("http://localhost", target, NULL);
    g_autoptr(SoupMessage) message = soup_message_new(method, uri);
    if (body)
        soup_message_set_request_body_from_bytes(message, "application/octet-stream", body);

    g_autoptr(GError) cause = NULL;
    g_autoptr(GBytes) answer = soup_session_send_and_read(session, message, NULL, &cause);
    if (!answer)
        explain_silence(socket_path, cause, error);
    else if (soup_message_get_status(message) != SOUP_STATUS_OK)
        explain_refusal(message, answer, error);
    else
        return g_steal_pointer(&answer);
    return NULL;
}
