/* How quickly the window paints, and answers its user. */
#include "benchmark/workload.h"
#include "gui/fixture.h"
#include "station/peer.h"

#define RECEIPTS 10000
#define FRAMES 500
#define PRESSES 100

typedef struct {
    int fd;
    GBytes *job;
    int copies; /* that are still to be sent */
} Flood;

static void *pour(void *data)
{
    Flood *flood = data;
    while (g_atomic_int_add(&flood->copies, -1) > 0)
        peer_write(flood->fd, g_bytes_get_data(flood->job, NULL), g_bytes_get_size(flood->job));
    return NULL;
}

/* The worst frames: each is a jump to paper that has not been painted yet. */
static void measure_frames(Fixture *f, const void *unused)
{
    unsigned in_job = workload_enter(FALSE);
    g_autoptr(GBytes) job = workbench_read(JOB);
    Flood flood = {f->pty, job, RECEIPTS / in_job};
    int64_t total = flood.copies * in_job;
    GThread *pourer = g_thread_new("flood", pour, &flood);
    WAIT_UNTIL(receipts(f) == total);
    g_thread_join(pourer);
    station_settle(f->station);
    wait_for_frame(f->window);

    GtkWidget *strip = GTK_WIDGET(f->strip);
    g_autoptr(cairo_surface_t) screen = picture_of(f->strip);
    cairo_t *cr = cairo_create(screen);
    g_autoptr(GArray) times = series_new();
    for (int i = 0; i < FRAMES; i++) {
        gint64 start = g_get_monotonic_time();
        platen_strip_scroll_to(f->strip, (PaperPoint){i * total / FRAMES, 0, i});
        g_autoptr(GskRenderNode) frame = frame_of(f->strip);
        gsk_render_node_draw(frame, cr);
        series_add(times, 1000 * seconds_since(start));
    }
    cairo_destroy(cr);
    int scale = gtk_widget_get_scale_factor(strip);
    report_figure("A new frame of %d by %d pixels, among %d receipts: median %.1f ms, 99th "
                  "percentile %.1f ms",
                  gtk_widget_get_width(strip) * scale, gtk_widget_get_height(strip) * scale,
                  (int)total, percentile(times, 50), percentile(times, 99));
}

static void time_presses(Fixture *f, const char *state)
{
    g_autoptr(GArray) times = series_new();
    for (int i = 0; i < PRESSES; i++) {
        gint64 start = g_get_monotonic_time();
        press(f->window, "near-end");
        WAIT_UNTIL(value_of(f, SETTING_NEAR_END) == !(i % 2));
        wait_for_frame(f->window);
        series_add(times, 1000 * seconds_since(start));
    }
    report_figure("A switch and the frame after it, %s: median %.0f ms, slowest %.0f ms", state,
                  percentile(times, 50), percentile(times, 100));
}

static void measure_controls(Fixture *f, const void *unused)
{
    workload_enter(FALSE);
    g_autoptr(GBytes) job = workbench_read(JOB);
    time_presses(f, "idle");
    Flood flood = {f->pty, job, G_MAXINT};
    GThread *pourer = g_thread_new("flood", pour, &flood);
    time_presses(f, "in a flood");
    g_atomic_int_set(&flood.copies, 0);
    g_thread_join(pourer);
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
    workload_choose(argc, argv);
    ADD("/window/frames", NULL, measure_frames);
    ADD("/window/controls", NULL, measure_controls);
    return desktop_run();
}
