/* One request to the control API: its parameters, and its answer. */
#pragma once

#include "station/station.h"

#include <libsoup/soup.h>

typedef struct {
    Station *station;
    SoupServerMessage *message;
    GSocket *socket;
    bool from_owner;  /* on the Unix socket */
    const char *tail; /* of the path, after the route's own part */
    GPtrArray *pairs; /* "NAME=VALUE", in the order given, and then NULL */
} Request;

/* Adds the parameters in the query and, if `from_body`, those in a JSON object or a form. */
bool request_read_parameters(Request *request, bool from_body, GError **error);
/* Fails if there is a parameter with any other name. */
bool request_expect(const Request *request, const char *const *names, GError **error);
/* NULL if it was not given. */
const char *request_get(const Request *request, const char *name);
/* Leaves `number` alone if it was not given. */
bool request_get_number(const Request *request, const char *name, double maximum, double *number,
                        GError **error);
GBytes *request_body(const Request *request);

void answer_bytes(SoupServerMessage *message, const char *media_type, GBytes *body);
/* {"error": reason} */
void answer_error(SoupServerMessage *message, SoupStatus status, const char *reason);
/* What GET /state gives. */
void answer_state(SoupServerMessage *message, Station *station);

/* Finds the route, and answers now or later. */
void control_route(Request *request, const char *path);
/* GET /wait. It is answered early if the client goes or its socket is shut down. */
bool control_wait(Request *request, GError **error);
