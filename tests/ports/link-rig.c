#include "ports/link-rig.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <termios.h>

static const LinkInfo *last_link(const Snapshot *snapshot)
{
    return &g_array_index(snapshot->links, LinkInfo, snapshot->links->len - 1);
}

Rig *link_rig_new(const char *format, ...)
{
    va_list list;
    va_start(list, format);
    g_autofree char *arguments = g_strdup_vprintf(format, list);
    va_end(list);

    g_autoptr(GError) error = NULL;
    Rig *rig = rig_try(arguments, &error);
    g_assert_no_error(error);
    return rig;
}

const char *link_rig_address(Rig *rig)
{
    g_autoptr(Snapshot) snapshot = station_snapshot(rig->station);
    return g_intern_string(last_link(snapshot)->address);
}

typedef struct {
    LinkHealth health;
    const char *words;
} State;

static bool has_state(const Snapshot *snapshot, int64_t pointer)
{
    const State *state = (const State *)(intptr_t)pointer;
    const LinkInfo *link = last_link(snapshot);
    return link->health == state->health && strstr(link->state, state->words);
}

void link_rig_await_state(Rig *rig, LinkHealth health, const char *words)
{
    g_test_message("awaiting \"%s\"", words);
    rig_await(rig, has_state, (intptr_t)(&(State){health, words}));
}

void link_rig_expect_refusal(const char *arguments, const char *words)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(rig_try(arguments, &error));
    assert_contains(error->message, words);
}

int plug_in_pty(const char *name)
{
    int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    char slave[64];
    struct termios mode;

    g_assert_no_errno(master);
    g_assert_no_errno(unlockpt(master));
    g_assert_cmpint(ptsname_r(master, slave, sizeof slave), ==, 0);
    /* Echo is off, as socat would have it; Platen has to see to the rest. */
    g_assert_no_errno(tcgetattr(master, &mode));
    mode.c_lflag &= ~ECHO;
    g_assert_no_errno(tcsetattr(master, TCSANOW, &mode));
    g_assert_no_errno(symlink(slave, rig_path(name)));
    return master;
}

void unplug_pty(int master, const char *name)
{
    g_assert_no_errno(g_remove(rig_path(name)));
    close(master);
}
