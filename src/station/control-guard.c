#include "station/control-guard.h"

#include <stdbool.h>
#include <stdint.h>
#include <sys/random.h>

#define BEARER "Bearer "

static bool is_loopback(const char *host_and_port)
{
    g_autoptr(GSocketConnectable) parsed = g_network_address_parse(host_and_port, 80, NULL);
    if (!parsed)
        return false;
    const char *host = g_network_address_get_hostname(G_NETWORK_ADDRESS(parsed));
    g_autoptr(GInetAddress) address = g_inet_address_new_from_string(host);
    return address ? g_inet_address_get_is_loopback(address)
                   : g_ascii_strcasecmp(host, "localhost") == 0;
}

static bool is_from_foreign_page(SoupMessageHeaders *headers, const char *host)
{
    const char *origin = soup_message_headers_get_one(headers, "Origin");
    /* A picture or a link on a page sends no Origin. */
    const char *site = soup_message_headers_get_one(headers, "Sec-Fetch-Site");
    g_autofree char *own = g_strconcat("http://", host, NULL);
    return (origin && g_ascii_strcasecmp(origin, own) != 0) ||
           (site && !g_str_equal(site, "none") && !g_str_equal(site, "same-origin"));
}

/* Digests are compared, so that the time taken says nothing about the token. */
static bool bears_token(SoupMessageHeaders *headers, const char *token)
{
    const char *given = soup_message_headers_get_one(headers, "Authorization");
    if (!given || g_ascii_strncasecmp(given, BEARER, strlen(BEARER)) != 0)
        return false;
    g_autofree char *theirs =
        g_compute_checksum_for_string(G_CHECKSUM_SHA256, given + strlen(BEARER), -1);
    g_autofree char *ours = g_compute_checksum_for_string(G_CHECKSUM_SHA256, token, -1);
    return g_str_equal(theirs, ours);
}

SoupStatus guard_judge(SoupMessageHeaders *headers, const char *token, const char **reason)
{
    const char *host = soup_message_headers_get_one(headers, "Host");
    if (token && !bears_token(headers, token)) {
        *reason = "the token is missing or wrong; send \"Authorization: Bearer TOKEN\"";
        return SOUP_STATUS_UNAUTHORIZED;
    }
    /* A page that points its own name at this machine still lacks the token, so with one, a client
     * may use any name, such as a container's. */
    if (!host || (!token && !is_loopback(host))) {
        *reason = "the Host header is foreign; use 127.0.0.1 or localhost, or set PLATEN_TOKEN";
        return SOUP_STATUS_FORBIDDEN;
    }
    if (is_from_foreign_page(headers, host)) {
        *reason = "a web page may not drive the printer; send the request from the test itself";
        return SOUP_STATUS_FORBIDDEN;
    }
    return SOUP_STATUS_OK;
}

char *guard_make_token(void)
{
    uint8_t secret[32];
    if (getrandom(secret, sizeof secret, 0) != sizeof secret)
        g_error("the system has no source of randomness");
    return g_compute_checksum_for_data(G_CHECKSUM_SHA1, secret, sizeof secret);
}
