#include "station/control-request.h"

#include "core/error.h"

#include <json-glib/json-glib.h>

/* Also keeps the JSON parser's recursion shallow. */
#define MAX_PARAMETER_BYTES 8192

static void add_pair(Request *request, const char *name, const char *value)
{
    g_ptr_array_add(request->pairs, g_strconcat(name, "=", value, NULL));
}

static bool read_form(Request *request, const char *form, GError **error)
{
    GUriParamsIter iterator;
    g_uri_params_iter_init(&iterator, form, -1, "&", G_URI_PARAMS_WWW_FORM);
    for (;;) {
        g_autofree char *name = NULL;
        g_autofree char *value = NULL;
        g_autoptr(GError) failure = NULL;
        if (!g_uri_params_iter_next(&iterator, &name, &value, &failure))
            return !failure || refuse(error, "parameters must be NAME=VALUE&..., percent-encoded "
                                             "in UTF-8, or a JSON object");
        add_pair(request, name, value);
    }
}

static char *value_as_text(JsonNode *node)
{
    if (json_node_get_value_type(node) == G_TYPE_STRING)
        return json_node_dup_string(node);
    if (json_node_get_value_type(node) == G_TYPE_BOOLEAN)
        return g_strdup(json_node_get_boolean(node) ? "on" : "off");
    return json_to_string(node, FALSE);
}

static bool read_object(Request *request, const char *json, GError **error)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(JsonNode) root = json_from_string(json, &failure);
    if (!root || !JSON_NODE_HOLDS_OBJECT(root))
        return refuse(error, "the body is not a JSON object: %s", failure ? failure->message : "");

    JsonObject *object = json_node_get_object(root);
    g_autoptr(GList) names = json_object_get_members(object);
    for (GList *name = names; name; name = name->next) {
        JsonNode *node = json_object_get_member(object, name->data);
        if (!JSON_NODE_HOLDS_VALUE(node))
            return refuse(error, "\"%s\" must be a string, a number, true or false",
                          (char *)name->data);
        g_autofree char *value = value_as_text(node);
        add_pair(request, name->data, value);
    }
    return true;
}

bool request_read_parameters(Request *request, bool from_body, GError **error)
{
    const char *query = g_uri_get_query(soup_server_message_get_uri(request->message));
    if (query && !read_form(request, query, error))
        return false;
    if (!from_body)
        return true;

    g_autoptr(GBytes) body = request_body(request);
    size_t size;
    const char *bytes = g_bytes_get_data(body, &size);
    if (size > MAX_PARAMETER_BYTES)
        return refuse(error, "the parameters pass %d bytes; send fewer", MAX_PARAMETER_BYTES);
    /* The media type is no guide: curl calls everything a form, and fetch() calls it text. */
    g_autofree char *text = g_strstrip(g_strndup(size ? bytes : "", size));
    return text[0] == '{' ? read_object(request, text, error) : read_form(request, text, error);
}

bool request_expect(const Request *request, const char *const *names, GError **error)
{
    for (unsigned i = 0; i < request->pairs->len; i++) {
        const char *pair = request->pairs->pdata[i];
        g_autofree char *name = g_strndup(pair, strcspn(pair, "="));
        if (g_strv_contains(names, name))
            continue;
        g_autofree char *list = g_strjoinv(", ", (char **)names);
        return refuse(error, "there is no parameter \"%s\"; this takes %s", name,
                      names[0] ? list : "none");
    }
    return true;
}

const char *request_get(const Request *request, const char *name)
{
    size_t length = strlen(name);
    for (unsigned i = request->pairs->len; i-- > 0;) {
        const char *pair = request->pairs->pdata[i];
        if (strncmp(pair, name, length) == 0 && pair[length] == '=')
            return pair + length + 1;
    }
    return NULL;
}

bool request_get_number(const Request *request, const char *name, double maximum, double *number,
                        GError **error)
{
    const char *text = request_get(request, name);
    if (!text)
        return true;
    char *end;
    *number = g_ascii_strtod(text, &end);
    if (end != text && *end == '\0' && *number >= 0 && *number <= maximum)
        return true;
    return refuse(error, "%s must be a number from 0 to %.0f, not \"%s\"", name, maximum, text);
}

GBytes *request_body(const Request *request)
{
    return soup_message_body_flatten(soup_server_message_get_request_body(request->message));
}
