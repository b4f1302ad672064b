#include "gui/paper/zoom.h"

#include <glib/gi18n.h>

#include "export/look.h"
#include "gui/paper/sheet.h"

#define MIN_ZOOM 0.1
#define USUAL_PIXELS_PER_MM (96 / 25.4)

static double pixels_per_mm(GtkWidget *widget)
{
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(widget));
    GdkMonitor *screen =
        surface ? gdk_display_get_monitor_at_surface(gtk_widget_get_display(widget), surface)
                : NULL;
    if (!screen || gdk_monitor_get_width_mm(screen) <= 0)
        return USUAL_PIXELS_PER_MM;
    GdkRectangle area;
    gdk_monitor_get_geometry(screen, &area);
    return (double)area.width / gdk_monitor_get_width_mm(screen);
}

static double actual_size(GtkWidget *widget, const Stock *stock)
{
    Sheet sheet = {*stock};
    sheet_measure(&sheet, 1);
    return pixels_per_mm(widget) * dots_to_mm(1, stock->dpi_x) / sheet.scale.x;
}

double zoom_resolve(double zoom, double fit, GtkWidget *widget, const Stock *stock)
{
    if (zoom == ZOOM_FIT_WIDTH)
        zoom = fit;
    else if (zoom == ZOOM_ACTUAL_SIZE && stock)
        zoom = actual_size(widget, stock);
    else if (zoom <= ZOOM_BEST_FIT)
        zoom = MIN(fit, 1);
    return CLAMP(zoom, MIN_ZOOM, MAX_ZOOM);
}

double zoom_step(double pixels, bool in)
{
    static const double stops[] = {0.25, 0.5, 0.75, 1, 2, 3, 4, 6, 8, 12, MAX_ZOOM};

    size_t last = G_N_ELEMENTS(stops) - 1;
    for (size_t i = 0; i < last; i++) {
        if (in ? stops[i] > pixels : stops[i + 1] >= pixels)
            return stops[i];
    }
    return stops[last];
}

char *zoom_label(double zoom)
{
    if (zoom == ZOOM_FIT_WIDTH)
        return g_strdup(_("Fit Width"));
    if (zoom == ZOOM_ACTUAL_SIZE)
        return g_strdup(_("Actual Size"));
    return zoom <= ZOOM_BEST_FIT ? g_strdup(_("Best Fit")) : g_strdup_printf("%.0f%%", zoom * 100);
}
