#include "gui/desktop.h"

#include <arpa/inet.h>
#include <ftw.h>
#include <gdk/x11/gdkx.h>
#include <net/if.h>
#include <sched.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>

#include "support/workbench.h"

#define WATCHDOG_SECONDS 90

static char *folder;

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* GLib leaks its first table of quarks on purpose when that fills, as it does once a dialogue has
 * opened. Its stack is too short for leaks.supp, so all that libraries do before main() is excused.
 */
__attribute__((section(".preinit_array"), used)) static void (*excuse)(void) = __lsan_disable;

__attribute__((constructor)) static void stop_excusing(void)
{
    __lsan_enable();
}
#endif

static void end_with_parent(void *unused)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

static void start_xvfb(void)
{
    const char *command[] = {"Xvfb",         "-displayfd", "1",   "-screen",  "0",
                             "1600x1200x24", "-nolisten",  "tcp", "-noreset", NULL};
    int out;
    g_autoptr(GError) error = NULL;
    g_spawn_async_with_pipes(NULL, (char **)command, NULL,
                             G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                 G_SPAWN_STDERR_TO_DEV_NULL,
                             end_with_parent, NULL, NULL, NULL, &out, NULL, &error);
    g_assert_no_error(error);

    /* It writes its number, and then a newline, once it is ready. */
    g_autoptr(GString) display = g_string_new(":");
    for (char c; read(out, &c, 1) == 1 && c != '\n';)
        g_string_append_c(display, c);
    g_assert_cmpuint(display->len, >, 1);
    g_setenv("DISPLAY", display->str, TRUE);
}

static void start_display(int *argc, char ***argv)
{
    folder = g_dir_make_tmp("platen-gui-XXXXXX", NULL);
    const char *const homes[] = {"XDG_RUNTIME_DIR", "XDG_STATE_HOME", "XDG_CONFIG_HOME",
                                 "XDG_DATA_HOME",   "XDG_CACHE_HOME", "HOME"};
    for (size_t i = 0; i < G_N_ELEMENTS(homes); i++)
        g_setenv(homes[i], folder, TRUE);
    g_unsetenv("WAYLAND_DISPLAY");
    g_unsetenv("PLATEN_CONTROL");
    g_unsetenv("GTK_THEME");
    g_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
    g_setenv("GDK_BACKEND", "x11", TRUE);
    g_setenv("GDK_SCALE", "1", FALSE);
    g_setenv("GSK_RENDERER", "cairo", TRUE);
    g_setenv("GDK_DEBUG", "gl-disable", TRUE);
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_setenv("GIO_USE_VFS", "local", TRUE);
    g_setenv("GIO_USE_VOLUME_MONITOR", "unix", TRUE);
    g_setenv("GTK_A11Y", "test", TRUE);
    g_setenv("LC_ALL", "C.UTF-8", TRUE);

    g_test_init(argc, argv, NULL);
    start_xvfb();
}

static void start_gtk(void)
{
    adw_init();
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
}

void desktop_start(int *argc, char ***argv)
{
    start_display(argc, argv);
    start_gtk();
}

static bool put(const char *path, const char *text)
{
    FILE *file = fopen(path, "we");
    return file && (fputs(text, file) >= 0) + (fclose(file) == 0) == 2;
}

/* No thread may have been started. */
static bool leave_network(void)
{
    g_autofree char *user = g_strdup_printf("%u %u 1", getuid(), getuid());
    g_autofree char *group = g_strdup_printf("%u %u 1", getgid(), getgid());
    return unshare(CLONE_NEWUSER | CLONE_NEWNET) == 0 && put("/proc/self/setgroups", "deny") &&
           put("/proc/self/uid_map", user) && put("/proc/self/gid_map", group);
}

static bool raise_loopback(const char *address)
{
    struct ifreq up = {.ifr_name = "lo", .ifr_flags = IFF_UP}, alias = {.ifr_name = "lo:1"};
    struct sockaddr_in host = {.sin_family = AF_INET, .sin_addr.s_addr = inet_addr(address)};
    memcpy(&alias.ifr_addr, &host, sizeof host);
    int fd = socket(AF_INET, SOCK_DGRAM, 0);
    bool raised = ioctl(fd, SIOCSIFFLAGS, &up) == 0 && ioctl(fd, SIOCSIFADDR, &alias) == 0;
    close(fd);
    return raised;
}

bool desktop_start_isolated(int *argc, char ***argv, const char *address)
{
    start_display(argc, argv);
    bool isolated = leave_network() && raise_loopback(address);
    start_gtk();
    return isolated;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    return remove(path);
}

int desktop_run(void)
{
    int status = g_test_run();
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    return status;
}

char *desktop_path(const char *name)
{
    return g_build_filename(folder, name, NULL);
}

static void give_up(void *what)
{
    g_error("never came true: %s", (const char *)what);
}

unsigned start_watchdog(const char *what)
{
    return g_timeout_add_once(WATCHDOG_SECONDS * 1000, give_up, (void *)what);
}

static gboolean count_down(GtkWidget *widget, GdkFrameClock *clock, void *frames)
{
    return --*(int *)frames > 0;
}

void wait_for_frame(void *widget)
{
    /* A tick comes at the start of a frame, so the second follows a whole one. */
    int frames = 2;
    gtk_widget_add_tick_callback(widget, count_down, &frames, NULL);
    WAIT_UNTIL(frames == 0);
}

void *find_named(void *root, const char *name)
{
    if (!gtk_widget_get_visible(root))
        return NULL;
    if (g_str_equal(gtk_widget_get_name(root), name))
        return root;
    void *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(root); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_named(child, name);
    return found;
}

unsigned count_labels(void *root, const char *text)
{
    if (!gtk_widget_get_mapped(root))
        return 0;
    const char *own = GTK_IS_LABEL(root) ? gtk_label_get_text(root) : NULL;
    if (GTK_IS_INSCRIPTION(root))
        own = gtk_inscription_get_text(root);
    unsigned count = own && strstr(own, text);
    for (GtkWidget *child = gtk_widget_get_first_child(root); child;
         child = gtk_widget_get_next_sibling(child))
        count += count_labels(child, text);
    return count;
}

void press(void *root, const char *name)
{
    void *control = find_named(root, name);
    g_assert_nonnull(control);
    g_assert_true(gtk_widget_is_sensitive(control));
    if (GTK_IS_SWITCH(control))
        gtk_switch_set_active(control, !gtk_switch_get_active(control));
    else
        g_signal_emit_by_name(control, "clicked");
}

static unsigned long window_id(void *widget)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(gtk_widget_get_native(widget)));
}

void point_at(void *widget, graphene_point_t point)
{
    GtkNative *window = gtk_widget_get_native(widget);
    double x, y, left, top;
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(window), point.x, point.y, &x, &y);
    gtk_native_get_surface_transform(window, &left, &top);
    g_free(workbench_output("xdotool mousemove --window %lu %d %d", window_id(widget),
                            (int)(left + x), (int)(top + y)));
}

void click_at(void *widget, graphene_point_t point)
{
    point_at(widget, point);
    g_free(workbench_output("xdotool click 1"));
}

void press_keys(void *window, const char *keys)
{
    g_free(workbench_output("xdotool windowfocus --sync %lu key %s", window_id(window), keys));
}

static void keep_result(GObject *source, GAsyncResult *result, void *kept)
{
    *(GAsyncResult **)kept = g_object_ref(result);
}

GBytes *clipboard_bytes(const char *media_type)
{
    GdkClipboard *clipboard = gdk_display_get_clipboard(gdk_display_get_default());
    g_autoptr(GAsyncResult) opened = NULL, spliced = NULL;
    gdk_clipboard_read_async(clipboard, (const char *[]){media_type, NULL}, G_PRIORITY_DEFAULT,
                             NULL, keep_result, &opened);
    WAIT_UNTIL(opened);
    const char *given;
    g_autoptr(GInputStream) in = gdk_clipboard_read_finish(clipboard, opened, &given, NULL);
    g_assert_nonnull(in);
    g_autoptr(GOutputStream) out = g_memory_output_stream_new_resizable();
    g_output_stream_splice_async(out, in, G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET, G_PRIORITY_DEFAULT,
                                 NULL, keep_result, &spliced);
    WAIT_UNTIL(spliced);
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(out));
}

char *clipboard_text(void)
{
    g_autoptr(GBytes) bytes = clipboard_bytes("text/plain;charset=utf-8");
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

void *find_window(GType type)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *each = windows; each; each = each->next) {
        if (G_TYPE_CHECK_INSTANCE_TYPE(each->data, type) && gtk_widget_get_mapped(each->data))
            return each->data;
    }
    return NULL;
}

void choose_path(const char *path)
{
    void *chooser;
    WAIT_UNTIL((chooser = find_window(GTK_TYPE_FILE_CHOOSER_DIALOG)));
    wait_for_frame(chooser);
    if (gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_SAVE) {
        gtk_file_chooser_set_current_name(chooser, path);
    } else {
        press_keys(chooser, "ctrl+l");
        WAIT_UNTIL(GTK_IS_EDITABLE(gtk_window_get_focus(chooser)));
        gtk_editable_set_text(GTK_EDITABLE(gtk_window_get_focus(chooser)), path);
    }
    GtkWidget *accept = gtk_dialog_get_widget_for_response(chooser, GTK_RESPONSE_ACCEPT);
    WAIT_UNTIL(gtk_widget_is_sensitive(accept));
    gtk_dialog_response(chooser, GTK_RESPONSE_ACCEPT);
    WAIT_UNTIL(!find_window(GTK_TYPE_FILE_CHOOSER_DIALOG));
}

GskRenderNode *frame_of(PlatenStrip *strip)
{
    GtkSnapshot *snapshot = gtk_snapshot_new();
    GTK_WIDGET_GET_CLASS(strip)->snapshot(GTK_WIDGET(strip), snapshot);
    return gtk_snapshot_free_to_node(snapshot);
}

cairo_surface_t *picture_of(PlatenStrip *strip)
{
    GtkWidget *widget = GTK_WIDGET(strip);
    wait_for_frame(widget);
    g_autoptr(GskRenderNode) node = frame_of(strip);

    int density = gtk_widget_get_scale_factor(widget);
    cairo_surface_t *picture =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, gtk_widget_get_width(widget) * density,
                                   gtk_widget_get_height(widget) * density);
    cairo_surface_set_device_scale(picture, density, density);
    cairo_t *cr = cairo_create(picture);
    gsk_render_node_draw(node, cr);
    cairo_destroy(cr);
    cairo_surface_flush(picture);
    return picture;
}

Seen seen_at(cairo_surface_t *picture, double x, double y)
{
    double density;
    cairo_surface_get_device_scale(picture, &density, NULL);
    int column = (int)(x * density), row = (int)(y * density);
    g_assert_true(column >= 0 && column < cairo_image_surface_get_width(picture));
    g_assert_true(row >= 0 && row < cairo_image_surface_get_height(picture));

    const uint32_t *pixels = (void *)cairo_image_surface_get_data(picture);
    uint32_t pixel = pixels[row * cairo_image_surface_get_stride(picture) / 4 + column];
    unsigned alpha = pixel >> 24, red = pixel >> 16 & 0xFF, green = pixel >> 8 & 0xFF;
    if (alpha < 128)
        return SEEN_GROUND;
    if (green > 250)
        return SEEN_PAPER;
    if (green < 40)
        return red > 160 ? SEEN_RED : SEEN_BLACK;
    return SEEN_GREY;
}
