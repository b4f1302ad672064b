/* What the control API does. A route is a row in the table at the end. */
#include "station/control-request.h"

#include "core/error.h"
#include "export/png-reader.h"
#include "station/job-file.h"

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define NO_NAMES NAMES(NULL)
#define MAX_AMOUNT 1e12

static bool get_state(Request *request, GError **error)
{
    answer_state(request->message, request->station);
    return true;
}

static bool get_report(Request *request, GError **error)
{
    History *history = station_history(request->station);
    g_autoptr(Snapshot) snapshot = station_snapshot(request->station);
    g_autoptr(GPtrArray) receipts = history_receipts(history, snapshot->history.receipts);
    if (snapshot->uncut->has_ink)
        g_ptr_array_add(receipts, receipt_ref(snapshot->uncut));
    g_autoptr(GBytes) json = history_report(history, snapshot->model, receipts, error);
    if (json)
        answer_bytes(request->message, format_media_type(FORMAT_JSON), json);
    return json != NULL;
}

/* As in the report, paper with ink on it is the last receipt before it is cut. */
static Receipt *find_receipt(Station *station, const Snapshot *snapshot, const char *name,
                             GError **error)
{
    Range kept = snapshot->history.receipts;
    gint64 last = kept.end + snapshot->uncut->has_ink;
    gint64 number = last;
    if (!g_str_equal(name, "last") &&
        !g_ascii_string_to_signed(name, 10, 1, G_MAXUINT32, &number, NULL)) {
        refuse(error, "a receipt is a number from 1, or \"last\", not \"%s\"", name);
        return NULL;
    }

    Receipt *receipt = number == kept.end + 1 && snapshot->uncut->has_ink
                           ? receipt_ref(snapshot->uncut)
                           : history_receipt(station_history(station), number - 1);
    if (!receipt && last == 0)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, "nothing has been printed yet");
    else if (!receipt)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                    "there is no receipt %s; the printer has %" G_GINT64_FORMAT
                    " to %" G_GINT64_FORMAT,
                    name, kept.first + 1, last);
    return receipt;
}

static bool get_receipt(Request *request, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(request->tail, ".", 2);
    Format format = FORMAT_JSON;
    if (parts[0] && parts[1] && !format_from_name(parts[1], &format, error))
        return false;

    g_autoptr(Snapshot) snapshot = station_snapshot(request->station);
    g_autoptr(Receipt) receipt =
        find_receipt(request->station, snapshot, parts[0] ? parts[0] : "", error);
    Document document = {&receipt, 1, snapshot->model};
    g_autoptr(GBytes) file = receipt ? export_to_bytes(&document, format, error) : NULL;
    if (file)
        answer_bytes(request->message, format_media_type(format), file);
    return file != NULL;
}

static bool post_set(Request *request, GError **error)
{
    if (request->pairs->len == 0)
        return refuse(error, "say what to set, such as paper-end=on");
    return station_set(request->station, (const char *const *)request->pairs->pdata, error);
}

static bool post_swipe(Request *request, GError **error)
{
    static const char *const test_card[N_CARD_TRACKS] = {"B4111111111111111^TEST/CARD^4912101",
                                                         "4111111111111111=4912101"};

    const char *tracks[N_CARD_TRACKS] = {request_get(request, "track1"),
                                         request_get(request, "track2"),
                                         request_get(request, "track3")};
    return station_swipe(request->station, request->pairs->len > 0 ? tracks : test_card, error);
}

static bool post_do(Request *request, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (Action action = 0; action < N_ACTIONS; action++) {
        if (g_str_equal(request->tail, action_name(action)))
            return station_do(request->station, action, error);
        g_string_append_printf(names, "%s, ", action_name(action));
    }
    return refuse(error, "there is no action \"%s\"; there are %sswipe", request->tail, names->str);
}

static bool post_arm(Request *request, GError **error)
{
    static const char *const triggers[N_TRIGGERS] = {
        [AFTER_MM] = "after-mm", [AFTER_BYTES] = "after-bytes", [AFTER_CUTS] = "after-cuts"};

    const char *fault = request_get(request, "fault");
    for (Trigger trigger = 0; fault && request->pairs->len == 2 && trigger < N_TRIGGERS;
         trigger++) {
        double amount = 0;
        if (request_get(request, triggers[trigger]))
            return request_get_number(request, triggers[trigger], MAX_AMOUNT, &amount, error) &&
                   station_arm(request->station, fault, trigger, amount, error);
    }
    return refuse(error, "give a fault, and one of after-mm, after-bytes and after-cuts");
}

static bool post_disarm(Request *request, GError **error)
{
    station_disarm(request->station);
    return true;
}

static bool post_reset(Request *request, GError **error)
{
    station_reset(request->station);
    return true;
}

static bool is_builtin(const char *id)
{
    for (unsigned i = 0; model_builtin_id(i); i++) {
        if (g_str_equal(model_builtin_id(i), id))
            return true;
    }
    return false;
}

static bool post_model(Request *request, GError **error)
{
    const char *model = request_get(request, "model");
    if (!model)
        return refuse(error, "say which model, such as model=" DEFAULT_MODEL);
    if (!request->from_owner && !is_builtin(model))
        return refuse(error, "no files are read for a request over TCP; name one of the models "
                             "that `platen models` lists, or use the control socket");
    return station_change_model(request->station, model, error);
}

static bool post_print(Request *request, GError **error)
{
    InputFormat format;
    if (!input_format_from_name(request_get(request, "input"), &format, error))
        return false;
    g_autoptr(GBytes) body = request_body(request);
    g_autoptr(JobFile) file = job_file_from_bytes("the job", body, format, error);
    g_autoptr(GBytes) job = file ? job_file_read_all(file, STATION_MAX_JOB_BYTES, error) : NULL;
    return job && station_print(request->station, "control", job, job_file_note(file), error);
}

static bool post_logo(Request *request, GError **error)
{
    const char *key = request_get(request, "key");
    if (!key)
        return refuse(error, "say where to store the picture, such as key=1");
    g_autoptr(GBytes) body = request_body(request);
    g_autoptr(Bitmap) picture = bitmap_from_png(body, error);
    return picture && station_load_logo(request->station, key, picture, error);
}

typedef struct {
    const char *method;
    const char *path; /* one that ends in a slash takes a tail */
    bool (*handle)(Request *request, GError **error);
    const char *const *parameters; /* NULL for any */
    bool takes_file;               /* as its body */
} Route;

/* A POST is answered with the state, once the printer has done what follows from it. */
static const Route routes[] = {
    {"GET", "/state", get_state, NO_NAMES},
    {"GET", "/report", get_report, NO_NAMES},
    {"GET", "/receipts/", get_receipt, NO_NAMES},
    {"GET", "/wait", control_wait, NAMES("receipts", "text", "condition", "timeout")},
    {"POST", "/set", post_set},
    {"POST", "/do/swipe", post_swipe, NAMES("track1", "track2", "track3")},
    {"POST", "/do/", post_do, NO_NAMES},
    {"POST", "/arm", post_arm, NAMES("fault", "after-mm", "after-bytes", "after-cuts")},
    {"POST", "/disarm", post_disarm, NO_NAMES},
    {"POST", "/reset", post_reset, NO_NAMES},
    {"POST", "/model", post_model, NAMES("model")},
    {"POST", "/print", post_print, NAMES("input"), .takes_file = true},
    {"POST", "/logo", post_logo, NAMES("key"), .takes_file = true},
};

static const Route *find_route(const char *path)
{
    for (const Route *route = routes; route < routes + G_N_ELEMENTS(routes); route++) {
        if (g_str_has_suffix(route->path, "/") ? g_str_has_prefix(path, route->path)
                                               : g_str_equal(path, route->path))
            return route;
    }
    return NULL;
}

static void answer_no_route(SoupServerMessage *message)
{
    g_autoptr(GString) reason = g_string_new("there is no such route; there are");
    for (const Route *route = routes; route < routes + G_N_ELEMENTS(routes); route++)
        g_string_append_printf(reason, "%s %s %s%s", route == routes ? "" : ",", route->method,
                               route->path, g_str_has_suffix(route->path, "/") ? "..." : "");
    answer_error(message, SOUP_STATUS_NOT_FOUND, reason->str);
}

static void answer_wrong_method(SoupServerMessage *message, const Route *route)
{
    g_autofree char *reason = g_strdup_printf("%s needs the method %s", route->path, route->method);
    soup_message_headers_replace(soup_server_message_get_response_headers(message), "Allow",
                                 route->method);
    answer_error(message, SOUP_STATUS_METHOD_NOT_ALLOWED, reason);
}

static bool follow(const Route *route, Request *request, GError **error)
{
    if (!request_read_parameters(request, !route->takes_file, error) ||
        (route->parameters && !request_expect(request, route->parameters, error)))
        return false;

    /* A test that has sent a job and then asks or acts means them in that order. */
    if (route->handle != control_wait)
        station_settle(request->station);
    if (!route->handle(request, error))
        return false;
    if (g_str_equal(route->method, "POST")) {
        station_settle(request->station);
        answer_state(request->message, request->station);
    }
    return true;
}

void control_route(Request *request, const char *path)
{
    const Route *route = find_route(path);
    if (!route) {
        answer_no_route(request->message);
        return;
    }
    if (!g_str_equal(route->method, soup_server_message_get_method(request->message))) {
        answer_wrong_method(request->message, route);
        return;
    }

    g_autoptr(GPtrArray) pairs = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autoptr(GError) error = NULL;
    request->pairs = pairs;
    request->tail = path + strlen(route->path);
    if (!follow(route, request, &error)) {
        bool missing = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
        answer_error(request->message, missing ? SOUP_STATUS_NOT_FOUND : SOUP_STATUS_BAD_REQUEST,
                     error->message);
    }
}
