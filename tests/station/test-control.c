/* The control API, spoken to in plain HTTP so that every header is the test's own. */
#include "station/rig.h"

#include <gio/gio.h>
#include <json-glib/json-glib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#define LOCAL "Host: localhost\r\n"

static int start_request(const char *address, const char *line, const char *headers,
                         const char *body)
{
    g_autofree char *request = g_strdup_printf("%s HTTP/1.1\r\n%sContent-Length: %zu\r\n\r\n%s",
                                               line, headers, strlen(body), body);
    int fd = peer_connect(address);
    peer_write(fd, request, strlen(request));
    return fd;
}

/* Returns the body. */
static char *finish_request(int fd, int status)
{
    g_autoptr(GString) answer = peer_read_to_end(fd);
    g_autofree char *start = g_strdup_printf("HTTP/1.1 %d ", status);
    assert_contains(answer->str, start);
    return g_strdup(strstr(answer->str, "\r\n\r\n") + 4);
}

static int start(Rig *rig, const char *line)
{
    return start_request(station_control_path(rig->station), line, LOCAL, "");
}

static void expect(Rig *rig, const char *line, const char *body, int status, const char *words)
{
    int fd = start_request(station_control_path(rig->station), line, LOCAL, body);
    g_autofree char *answer = finish_request(fd, status);
    assert_contains(answer, words);
}

static void expect_over_tcp(Rig *rig, const char *headers, int status)
{
    const char *address = station_http_address(rig->station);
    g_free(finish_request(start_request(address, "POST /do/feed", headers, ""), status));
}

/* The values that a JSONPath finds in an answer. */
static void expect_json(Rig *rig, const char *line, const char *path, const char *wanted)
{
    g_autofree char *answer = finish_request(start(rig, line), 200);
    g_autoptr(JsonNode) root = json_from_string(answer, NULL);
    g_assert_nonnull(root);
    g_autoptr(JsonNode) found = json_path_query(path, root, NULL);
    g_autofree char *got = json_to_string(found, FALSE);
    g_assert_cmpstr(g_strdelimit(got, "\"", '\''), ==, wanted);
}

static void test_state(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    peer_send_job(peer_connect(rig->tcp), "\"1234\" 0A");
    rig_await(rig, has_waiting, 5);
    expect_json(rig, "GET /state", "$.online", "[false]");
    expect_json(rig, "GET /state", "$.waiting", "[5]");
    expect_json(rig, "GET /state", "$.settings['roll-mm']", "['endless']");
    expect_json(rig, "GET /state", "$.settings['paper-end']", "['on']");
    expect_json(rig, "GET /state", "$.links[*].kind", "['pty','tcp']");
}

static void test_forms_of_parameters(void)
{
    g_autoptr(Rig) rig = rig_new("");
    expect(rig, "POST /set?paper-end=on", "", 200, "\"online\": false");
    expect(rig, "POST /set", "paper-end=off&roll-mm=900", 200, "\"roll-mm\": \"900\"");
    expect(rig, "POST /set", "{\"cover-open\": true, \"roll-mm\": 800}", 200,
           "\"head-up\": \"on\"");
    expect_json(rig, "GET /state", "$.settings['roll-mm']", "['800']");
}

static void test_mistakes(void)
{
    static const struct {
        const char *line, *body;
        int status;
        const char *words;
    } mistakes[] = {
        {"GET /", "", 404, "GET /state"},
        {"GET /reset", "", 405, "POST"},
        {"POST /set", "", 400, "paper-end=on"},
        {"POST /set", "nonesuch=1", 400, "paper-end"},
        {"POST /set", "%zz", 400, "NAME=VALUE"},
        {"POST /set", "paper-end=%FF", 400, "error"},
        {"POST /set", "{\"paper-end\": ", 400, "JSON"},
        {"POST /set", "{\"paper-end\": [1]}", 400, "a string"},
        {"POST /do/dance", "", 400, "power-cycle"},
        {"POST /do/swipe", "", 400, "card"},
        {"POST /arm", "fault=power-off", 400, "after-mm"},
        {"POST /arm", "fault=power-off&after-mm=1&after-cuts=1", 400, "one of"},
        {"POST /arm", "fault=power-off&after-mm=nan", 400, "a number"},
        {"GET /wait", "", 400, "receipts"},
        {"GET /wait?receipts=-1", "", 400, "a number"},
        {"GET /wait?recipts=1", "", 400, "receipts, text"},
        {"GET /wait?condition=sad", "", 400, "paper-end"},
        {"GET /receipts/", "", 400, "a number"},
        {"GET /receipts/0", "", 400, "from 1"},
        {"GET /receipts/1.png", "", 404, "nothing has been printed"},
        {"GET /receipts/1.gif", "", 400, "png"},
        {"POST /model", "model=nonesuch", 400, "generic-58"},
        {"POST /print?input=hex", "1B zz", 400, "column"},
        {"POST /logo?key=1", "no picture", 400, "PNG"},
    };
    g_autoptr(Rig) rig = rig_new("");
    for (unsigned i = 0; i < G_N_ELEMENTS(mistakes); i++)
        expect(rig, mistakes[i].line, mistakes[i].body, mistakes[i].status, mistakes[i].words);
}

static void test_report_and_receipts(void)
{
    g_autoptr(Rig) rig = rig_new("");
    expect(rig, "POST /print", "41 0A" CUT "42 0A" ASK_PAPER ASK_PAPER, 200, "online");
    rig_await(rig, has_taken, 14);
    expect_json(rig, "GET /report", "$.receipts[*].text", "['A','B']");
    expect_json(rig, "GET /report", "$.receipts[*].cut", "['full','none']");
    expect_json(rig, "GET /report", "$.replies[*].bytes", "['12','12']");
    expect_json(rig, "GET /receipts/1", "$.receipts[*].text", "['A']");
    expect(rig, "GET /receipts/1.png", "", 200, "\x89PNG");
    expect(rig, "GET /receipts/last.txt", "", 200, "B\n");
    expect(rig, "GET /receipts/3", "", 404, "1 to 2");

    expect(rig, "POST /reset", "", 200, "\"receipts\": 0");
    expect_json(rig, "GET /report", "$.receipts[*]", "[]");
}

static void test_request_follows_the_job(void)
{
    g_autoptr(Rig) rig = rig_new("");
    for (int i = 0; i < 20; i++) {
        peer_send_job(i % 2 ? peer_connect(rig->tcp) : peer_open(rig->pty), "\"x\" 0A" CUT);
        g_autofree char *count = g_strdup_printf("\"receipts\": %d,", i + 1);
        expect(rig, "POST /set?paper-end=on", "", 200, count);
        expect(rig, "POST /set?paper-end=off", "", 200, count);
    }
}

static void test_wait(void)
{
    g_autoptr(Rig) rig = rig_new("--out-dir @/out");
    int for_two = start(rig, "GET /wait?receipts=2&timeout=600");
    int for_text = start(rig, "GET /wait?text=caf%C3%A9+au&timeout=600");
    expect(rig, "GET /wait?receipts=1&timeout=0.01", "", 408, "0 of 1");
    rig_print(rig, "\"tea\" 0A" CUT "\"caf\" 82 \" au lait\" 0A");
    g_free(finish_request(for_text, 200));
    g_assert_false(peer_has_input(for_two));

    rig_do(rig, ACTION_TEAR);
    g_free(finish_request(for_two, 200));
    g_assert_true(g_file_test(rig_path("out/receipt-0002.png"), G_FILE_TEST_EXISTS));
    expect(rig, "GET /wait?text=tea&timeout=0", "", 200, "online");
    expect(rig, "POST /reset", "", 200, "online");
    rig_set(rig, "paper-end=on");
    expect(rig, "GET /wait?text=tea&timeout=0", "", 408, "paper end");
}

static void test_armed_fault(void)
{
    g_autoptr(Rig) rig = rig_new("");
    expect(rig, "POST /arm", "{\"fault\": \"paper-end=on\", \"after-cuts\": 1}", 200,
           "\"armed\": 1");
    rig_print(rig, "\"one\" 0A" CUT "\"two\" 0A" CUT);
    expect(rig, "GET /wait?condition=paper-end&timeout=600", "", 200, "\"receipts\": 1");
    expect(rig, "POST /do/reload", "", 200, "\"online\": true");
    rig_expect_receipt(rig, 2, "two");

    expect(rig, "POST /arm?fault=power-off&after-mm=2.5", "", 200, "\"armed\": 1");
    expect(rig, "POST /disarm", "", 200, "\"armed\": 0");
}

static void test_guards(void)
{
    static const char *const foreign[] = {
        "Host: shop.example\r\n",
        "Host: 127.0.0.1.example\r\n",
        "Host: localhost.example:80\r\n",
        LOCAL "Origin: http://shop.example\r\n",
        LOCAL "Origin: http://localhost:3000\r\n",
        LOCAL "Origin: null\r\n",
        LOCAL "Sec-Fetch-Site: cross-site\r\n",
    };
    g_autoptr(Rig) rig = rig_new("--http 0");
    g_assert_true(g_str_has_prefix(station_http_address(rig->station), "127.0.0.1:"));
    g_autoptr(Snapshot) before = station_snapshot(rig->station);
    for (unsigned i = 0; i < G_N_ELEMENTS(foreign); i++)
        expect_over_tcp(rig, foreign[i], 403);
    g_autoptr(Snapshot) after = station_snapshot(rig->station);
    g_assert_cmpint(after->uncut->height, ==, before->uncut->height);

    expect_over_tcp(rig, LOCAL, 200);
    expect_over_tcp(rig, "Host: [::1]:80\r\n", 200);
    expect_over_tcp(rig, "Host: 127.0.0.1:1\r\nOrigin: http://127.0.0.1:1\r\n", 200);

    int fd = start_request(station_http_address(rig->station), "POST /model", LOCAL, "model=./a");
    g_autofree char *answer = finish_request(fd, 400);
    assert_contains(answer, "no files are read");
}

static void test_token(void)
{
    g_setenv("PLATEN_TOKEN", "sesame", TRUE);
    g_autoptr(Rig) rig = rig_new("--http 0");
    g_unsetenv("PLATEN_TOKEN");
    expect_over_tcp(rig, LOCAL, 401);
    expect_over_tcp(rig, LOCAL "Authorization: Bearer sesam\r\n", 401);
    expect_over_tcp(rig, LOCAL "Authorization: Bearer sesame\r\nOrigin: http://shop.example\r\n",
                    403);
    expect_over_tcp(rig, "Host: printer\r\nAuthorization: Bearer sesame\r\n", 200);
    expect(rig, "GET /state", "", 200, "online");
}

static void test_socket(void)
{
    struct sockaddr_un address = {AF_UNIX};
    g_strlcpy(address.sun_path, rig_path("socket"), sizeof address.sun_path);
    int stale = socket(AF_UNIX, SOCK_STREAM, 0);
    g_assert_no_errno(bind(stale, (struct sockaddr *)&address, sizeof address));
    close(stale);

    mode_t mask = umask(0);
    Rig *rig = rig_new("--control @/socket");
    umask(mask);
    struct stat status;
    g_assert_no_errno(stat(rig_path("socket"), &status));
    g_assert_cmpuint(status.st_mode & 0777, ==, 0600);

    int waiting = start(rig, "GET /wait?receipts=1&timeout=600");
    expect(rig, "GET /state", "", 200, "online");
    rig_free(rig);
    peer_expect_end(waiting);
    g_assert_false(g_file_test(rig_path("socket"), G_FILE_TEST_EXISTS));
}

static void test_large_requests(void)
{
    g_autoptr(Rig) rig = rig_new("");
    g_autofree char *large = g_strnfill((32 << 20) + 1, 'x');
    expect(rig, "POST /print", large, 413, "32 MiB");
    expect(rig, "POST /set", large + (31 << 20), 400, "8192");

    int fd = peer_connect(station_control_path(rig->station));
    g_autofree char *chunked = g_strdup_printf(
        "POST /print HTTP/1.1\r\n" LOCAL "Transfer-Encoding: chunked\r\n\r\n%zx\r\n%s\r\n0\r\n\r\n",
        strlen(large), large);
    peer_write(fd, chunked, strlen(chunked));
    g_free(finish_request(fd, 413));
    expect_json(rig, "GET /state", "$.taken", "[0]");
}

static void test_stalled_clients_give_way(void)
{
    g_autoptr(Rig) rig = rig_new("");
    int stalled[150];
    for (unsigned i = 0; i < G_N_ELEMENTS(stalled); i++) {
        stalled[i] = i % 3 == 0 ? start(rig, "GET /wait?receipts=1&timeout=600")
                                : peer_connect(station_control_path(rig->station));
        if (i % 3 == 1)
            peer_send(stalled[i], "\"GET /sta\"");
        expect(rig, "GET /state", "", 200, "online");
    }
    for (unsigned i = 0; i < 3; i++)
        peer_expect_end(stalled[i]);
    for (unsigned i = 3; i < G_N_ELEMENTS(stalled); i++)
        close(stalled[i]);
}

static void test_wait_until_online(void)
{
    g_autoptr(Rig) rig = rig_new("--set paper-end=on");
    int waiter = start(rig, "GET /wait?condition=online&timeout=600");
    expect(rig, "GET /wait?condition=online&timeout=0", "", 408, "paper end");
    g_assert_false(peer_has_input(waiter));
    rig_do(rig, ACTION_RELOAD);
    g_free(finish_request(waiter, 200));
}

int main(int argc, char **argv)
{
    rig_init_tests(&argc, &argv);
    g_test_add_func("/control/state", test_state);
    g_test_add_func("/control/parameters", test_forms_of_parameters);
    g_test_add_func("/control/mistakes", test_mistakes);
    g_test_add_func("/control/report", test_report_and_receipts);
    g_test_add_func("/control/order", test_request_follows_the_job);
    g_test_add_func("/control/wait", test_wait);
    g_test_add_func("/control/arm", test_armed_fault);
    g_test_add_func("/control/guards", test_guards);
    g_test_add_func("/control/token", test_token);
    g_test_add_func("/control/socket", test_socket);
    g_test_add_func("/control/large", test_large_requests);
    g_test_add_func("/control/stalled", test_stalled_clients_give_way);
    g_test_add_func("/control/wait-online", test_wait_until_online);
    return g_test_run();
}
