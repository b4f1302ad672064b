#include "gui/desktop.h"

#include <ftw.h>
#include <signal.h>
#include <sys/prctl.h>

#define WATCHDOG_SECONDS 90

static char *folder;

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

void desktop_start(int *argc, char ***argv)
{
    folder = g_dir_make_tmp("platen-gui-XXXXXX", NULL);
    const char *const homes[] = {"XDG_RUNTIME_DIR", "XDG_STATE_HOME", "XDG_CONFIG_HOME",
                                 "XDG_DATA_HOME"};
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
    g_setenv("GTK_A11Y", "test", TRUE);
    g_setenv("LC_ALL", "C.UTF-8", TRUE);

    g_test_init(argc, argv, NULL);
    start_xvfb();
    adw_init();
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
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
    unsigned count = GTK_IS_LABEL(root) && strstr(gtk_label_get_text(root), text);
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
