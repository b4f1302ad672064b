/* Who may use the control API over TCP, where any web page and any neighbour could try. */
#pragma once

#include <libsoup/soup.h>

/* SOUP_STATUS_OK, or the status to refuse with and its `reason`. `token` is NULL for none. */
SoupStatus guard_judge(SoupMessageHeaders *headers, const char *token, const char **reason);
/* A new secret. */
char *guard_make_token(void);
