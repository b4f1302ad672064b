#include "station/peer.h"

#include "support/notation.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <gio/gunixsocketaddress.h>
#include <poll.h>
#include <unistd.h>

int peer_open(const char *path)
{
    int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    g_assert_no_errno(fd);
    return fd;
}

int peer_connect(const char *address)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSocketConnectable) place =
        address[0] == '/' ? G_SOCKET_CONNECTABLE(g_unix_socket_address_new(address))
                          : g_network_address_parse(address, 0, NULL);
    g_autoptr(GSocketClient) client = g_socket_client_new();
    g_socket_client_set_enable_proxy(client, FALSE);
    g_autoptr(GSocketConnection) connection = g_socket_client_connect(client, place, NULL, &error);
    g_assert_no_error(error);
    return fcntl(g_socket_get_fd(g_socket_connection_get_socket(connection)), F_DUPFD_CLOEXEC, 0);
}

static bool is_ready(int fd, short events, int timeout_ms)
{
    return poll(&(struct pollfd){fd, events}, 1, timeout_ms) == 1;
}

void peer_write(int fd, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        g_assert_true(is_ready(fd, POLLOUT, PATIENCE_MS));
        ssize_t written = write(fd, (const char *)bytes + done, length - done);
        g_assert_true(written > 0 || errno == EAGAIN);
        done += MAX(written, 0);
    }
}

void peer_send(int fd, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *notation = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GByteArray) bytes = notation_parse(notation);
    peer_write(fd, bytes->data, bytes->len);
}

void peer_send_job(int fd, const char *notation)
{
    peer_send(fd, "%s", notation);
    close(fd);
}

/* Fewer if the other end closes. */
static GString *read_up_to(int fd, size_t wanted)
{
    GString *got = g_string_new(NULL);
    while (got->len < wanted) {
        char bytes[4096];
        g_assert_true(is_ready(fd, POLLIN, PATIENCE_MS));
        ssize_t length = read(fd, bytes, MIN(sizeof bytes, wanted - got->len));
        if (length == 0 || (length < 0 && errno != EAGAIN))
            break;
        g_string_append_len(got, bytes, MAX(length, 0));
    }
    return got;
}

void peer_expect(int fd, const char *notation)
{
    g_autoptr(GByteArray) wanted = notation_parse(notation);
    g_autoptr(GString) got = read_up_to(fd, wanted->len);
    g_autofree char *got_hex = notation_format((const uint8_t *)got->str, got->len);
    g_autofree char *wanted_hex = notation_format(wanted->data, wanted->len);
    g_assert_cmpstr(got_hex, ==, wanted_hex);
}

GString *peer_read_to_end(int fd)
{
    GString *got = read_up_to(fd, SIZE_MAX);
    close(fd);
    return got;
}

void peer_expect_end(int fd)
{
    g_autoptr(GString) rest = peer_read_to_end(fd);
    g_assert_cmpuint(rest->len, ==, 0);
}

bool peer_has_input(int fd)
{
    return is_ready(fd, POLLIN, 0);
}
