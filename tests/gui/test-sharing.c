/* "Allow other devices", in a network of the test's own. */
#include "gui/fixture.h"
#include "gui/preferences.h"

/* From the block that RFC 5737 keeps for examples. */
#define OWN_ADDRESS "192.0.2.7"

static bool can_print_to(const char *address)
{
    static const char job[] = "tablet\n\x1dVB\x01";

    g_autoptr(GSocketClient) client =
        g_object_new(G_TYPE_SOCKET_CLIENT, "enable-proxy", FALSE, NULL);
    g_autoptr(GSocketConnection) connection =
        g_socket_client_connect_to_host(client, address, 0, NULL, NULL);
    return connection && g_socket_send(g_socket_connection_get_socket(connection), job, strlen(job),
                                       NULL, NULL) > 0;
}

static void test_switch(Fixture *f, const void *unused)
{
    turn_to(f, "pages", "links");
    type_into(find_named(find_named(f->window, "tcp"), "link-argument"), "9200");
    g_assert_false(gtk_switch_get_active(find_named(f->window, "allow-other-devices")));
    g_assert_false(can_print_to(OWN_ADDRESS ":9200"));

    press(f->window, "allow-other-devices");
    g_assert_cmpuint(count_labels(find_named(f->window, "shared-addresses"), OWN_ADDRESS ":9200"),
                     ==, 1);
    g_assert_true(can_print_to(OWN_ADDRESS ":9200"));
    wait_for_receipt(f, 0, "tablet");
    g_assert_true(g_settings_get_boolean(f->preferences, "allow-other-devices"));

    press(f->window, "allow-other-devices");
    g_assert_null(find_named(f->window, "shared-addresses"));
    g_assert_false(can_print_to(OWN_ADDRESS ":9200"));
    g_assert_true(can_print_to("127.0.0.1:9200"));
    g_assert_false(g_settings_get_boolean(f->preferences, "allow-other-devices"));
}

/* Whether a printer that starts with `--tcp PORT`, or with no links, is open to others. */
static bool starts_open(Fixture *f, const char *port)
{
    g_auto(StationOptions) options = {.control = desktop_path("second")};
    if (port)
        station_options_add_link(&options, "tcp", port);
    preferences_recall(f->preferences, &options);
    Station *station = station_new(&options, NULL);
    g_assert_true(can_print_to("127.0.0.1:9100"));
    bool is_open = can_print_to(OWN_ADDRESS ":9100");
    g_assert_true(station_stop(station));
    return is_open;
}

static void test_remembered(Fixture *f, const void *unused)
{
    g_assert_false(starts_open(f, NULL));
    g_settings_set_boolean(f->preferences, "allow-other-devices", TRUE);
    g_assert_true(starts_open(f, NULL));
    g_assert_false(starts_open(f, "9100"));
}

static void skip(void)
{
    g_test_skip("this system does not let a user make a network namespace");
}

int main(int argc, char **argv)
{
    if (desktop_start_isolated(&argc, &argv, OWN_ADDRESS)) {
        ADD("/sharing/switch", NULL, test_switch);
        ADD("/sharing/remembered", NULL, test_remembered);
    } else {
        g_test_add_func("/sharing", skip);
    }
    return desktop_run();
}
