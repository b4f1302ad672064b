#include "gui/paper/ruler.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

#include "export/look.h"

#define BAND 20.0F /* the thickness of each scale */
#define MIN_TICK_GAP 3.5
#define MIN_LABEL_GAP 34

typedef struct {
    GtkSnapshot *snapshot;
    PangoLayout *text;
    GdkRGBA ink;
} Pen;

typedef struct {
    bool down;
    float edge;    /* where the ticks stand */
    double origin; /* in pixels along the scale */
    double unit;
    double length; /* in units */
    double limit;  /* the end of the view */
    bool cells;    /* a number names the space before its tick, as a column's does */
} Rule;

int column_dots(const Model *model, const Stock *stock)
{
    bool own = stock->width == model->stock.width && stock->dpi_x == model->stock.dpi_x;
    return own && model->columns[0] > 0 ? stock->width / model->columns[0] : 0;
}

/* The fewest units, of 1, 5, 10, 50 and so on, that span `pixels`. */
static int64_t units_for(double pixels, double unit)
{
    int64_t units = 1;
    for (bool five = true; (double)units * unit < pixels; five = !five)
        units *= five ? 5 : 2;
    return units;
}

/* `align` is the share of the text that lies before `along`. */
static void draw_text(const Pen *pen, const Rule *rule, const char *text, float along, float align)
{
    pango_layout_set_text(pen->text, text, -1);
    int width;
    pango_layout_get_pixel_size(pen->text, &width, NULL);
    float shift = roundf((float)width * align);
    gtk_snapshot_save(pen->snapshot);
    if (rule->down) {
        gtk_snapshot_translate(pen->snapshot,
                               &GRAPHENE_POINT_INIT(0, along + (float)width - shift));
        gtk_snapshot_rotate(pen->snapshot, -90);
    } else {
        gtk_snapshot_translate(pen->snapshot,
                               &GRAPHENE_POINT_INIT(along - shift, rule->edge - BAND));
    }
    gtk_snapshot_append_layout(pen->snapshot, pen->text, &pen->ink);
    gtk_snapshot_restore(pen->snapshot);
}

static void draw_rule(const Pen *pen, const Rule *rule)
{
    int64_t tick = units_for(MIN_TICK_GAP, rule->unit),
            label = units_for(MIN_LABEL_GAP, rule->unit);
    int64_t first = (int64_t)MAX(-rule->origin / rule->unit, 0) / label * label;
    for (int64_t n = first; (double)n <= rule->length; n += tick) {
        float along = (float)round(rule->origin + (double)n * rule->unit);
        if (along > rule->limit + MIN_LABEL_GAP)
            break;
        bool labelled = n % label == 0;
        float size = n % 5 == 0 ? 6 : 3;
        if (labelled && !rule->cells)
            size = BAND - 6;
        gtk_snapshot_append_color(pen->snapshot, &pen->ink,
                                  rule->down
                                      ? &GRAPHENE_RECT_INIT(rule->edge - size, along, size, 1)
                                      : &GRAPHENE_RECT_INIT(along, rule->edge - size, 1, size));
        g_autofree char *number = labelled ? g_strdup_printf("%" G_GINT64_FORMAT, n) : NULL;
        if (labelled && !rule->cells)
            draw_text(pen, rule, number, along + 3, 0);
        else if (labelled && n > 0)
            draw_text(pen, rule, number, roundf(along - (float)rule->unit / 2), 0.5F);
    }
}

static void draw_down(const Pen *pen, PlatenStrip *strip)
{
    Range in_view = platen_strip_in_view(strip);
    for (int64_t index = in_view.first; index < in_view.end; index++) {
        const Sheet *sheet = platen_strip_sheet(strip, index);
        graphene_point_t top;
        platen_strip_from_paper(strip, (PaperPoint){index}, &top);
        double mm = dots_to_mm(1, sheet->stock.dpi_y), unit = sheet->scale.y / mm;
        /* It stops short, so that its last number is clear of the next receipt's first. */
        draw_rule(pen, &(Rule){true, BAND, top.y, unit, sheet->rows * mm - BAND / unit,
                               gtk_widget_get_height(GTK_WIDGET(strip))});
    }
}

static void draw_across(const Pen *pen, PlatenStrip *strip, const Model *model, int64_t index)
{
    graphene_point_t left;
    if (!platen_strip_from_paper(strip, (PaperPoint){index}, &left))
        return;
    const Sheet *sheet = platen_strip_sheet(strip, index);
    double mm = dots_to_mm(1, sheet->stock.dpi_x);
    Rule rule = {false,
                 BAND,
                 left.x,
                 sheet->scale.x / mm,
                 sheet->stock.width * mm,
                 gtk_widget_get_width(GTK_WIDGET(strip))};
    draw_rule(pen, &rule);
    draw_text(pen, &rule, _("mm"), left.x - 6, 1);

    int column = column_dots(model, &sheet->stock);
    if (column == 0)
        return;
    rule = (Rule){false,      2 * BAND, left.x, column * sheet->scale.x, model->columns[0],
                  rule.limit, true};
    draw_rule(pen, &rule);
    /* Translators: short for "columns", on the ruler */
    draw_text(pen, &rule, _("col"), left.x - 6, 1);
}

static void draw_ground(const Pen *pen, graphene_rect_t area, bool dark)
{
    GdkRGBA edge = {0, 0, 0, dark ? 0.5F : 0.15F};
    gtk_snapshot_append_color(pen->snapshot, &edge,
                              &GRAPHENE_RECT_INIT(0, 0, area.size.width + 1, area.size.height + 1));
    float grey = dark ? 0.14F : 0.98F;
    gtk_snapshot_append_color(pen->snapshot, &(GdkRGBA){grey, grey, grey, 1}, &area);
}

void ruler_draw(PlatenStrip *strip, GtkSnapshot *snapshot, const Model *model, int64_t index)
{
    GtkWidget *widget = GTK_WIDGET(strip);
    bool dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    g_autoptr(PangoLayout) text = gtk_widget_create_pango_layout(widget, NULL);
    g_autoptr(PangoAttrList) small = pango_attr_list_new();
    pango_attr_list_insert(small, pango_attr_size_new_absolute(10 * PANGO_SCALE));
    pango_layout_set_attributes(text, small);
    Pen pen = {snapshot, text, dark ? (GdkRGBA){1, 1, 1, 0.65F} : (GdkRGBA){0, 0, 0, 0.6F}};

    draw_ground(&pen, GRAPHENE_RECT_INIT(0, 0, BAND, gtk_widget_get_height(widget)), dark);
    draw_down(&pen, strip);
    draw_ground(&pen, GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), 2 * BAND), dark);
    draw_across(&pen, strip, model, index);
}
