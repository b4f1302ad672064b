#include "gui/paper/sheet.h"

#include <math.h>

#define THERMAL_DPI 203.0
#define FULL_GAP 22
#define SLIT 5
#define BRIDGE_WIDTH 28
#define TOOTH_WIDTH 10.0
#define TOOTH_HEIGHT 5
/* Paper below the head, so that the newest line stands clear of the window's edge. */
#define UNCUT_TAIL 14

typedef struct {
    double red, green, blue;
} Colour;

static const Colour thermal_inks[N_INKS] = {{0.09, 0.09, 0.11}, {0.78, 0.11, 0.14}};
static const Colour ribbon_inks[N_INKS] = {{0.13, 0.10, 0.27}, {0.80, 0.13, 0.20}};

void sheet_measure(Sheet *sheet, double zoom)
{
    const Stock *stock = &sheet->stock;
    /* Round dots need not fall on pixels, so they are shown to the scale of thermal paper. */
    sheet->scale.x = stock->impact ? zoom * THERMAL_DPI / stock->dpi_x : zoom;
    sheet->scale.y = sheet->scale.x * stock->dpi_x / stock->dpi_y;
    sheet->margin = (int)lround(stock->margin * sheet->scale.x);
    sheet->width = (int)lround(stock->width * sheet->scale.x) + 2 * sheet->margin;
    sheet->height = (int)ceil(sheet->rows * sheet->scale.y);
    if (sheet->bottom_end == CUT_NONE)
        sheet->height += UNCUT_TAIL;
}

int sheet_gap(const Sheet *sheet)
{
    static const int gaps[] = {
        [CUT_NONE] = 0,
        [CUT_FULL] = FULL_GAP,
        [CUT_PARTIAL] = SLIT,
        [CUT_TORN] = FULL_GAP + TOOTH_HEIGHT,
    };
    return gaps[sheet->bottom_end];
}

/* Goes from `from` to `to` along the row `y`, with teeth that point by `tooth`. */
static void trace_teeth(cairo_t *cr, double from, double to, double y, double tooth)
{
    int steps = 2 * (int)ceil(fabs(to - from) / TOOTH_WIDTH);
    for (int i = 1; i <= steps; i++)
        cairo_line_to(cr, from + (to - from) * i / steps, i % 2 ? y + tooth : y);
}

/* The strip of paper that a partial cut leaves standing, from right to left. */
static void trace_bridge(cairo_t *cr, double middle, double y)
{
    double radius = SLIT / 2.0;
    cairo_arc_negative(cr, middle + BRIDGE_WIDTH / 2.0, y + radius, radius, -G_PI_2, G_PI_2);
    cairo_arc_negative(cr, middle - BRIDGE_WIDTH / 2.0, y + radius, radius, G_PI_2, -G_PI_2);
}

/* Ends that are far from `area` are drawn just out of sight instead: a receipt can be longer than
 * Cairo's coordinates reach. The origin is at the top of `area`. */
static void trace_outline(cairo_t *cr, const Sheet *sheet, Box area)
{
    int top = MAX(-area.y, -2 * SHEET_BLEED);
    int bottom = MIN(sheet->height - area.y, area.height + 2 * SHEET_BLEED);
    Cut top_end = top == -area.y ? sheet->top_end : CUT_NONE;
    Cut bottom_end = bottom == sheet->height - area.y ? sheet->bottom_end : CUT_NONE;

    cairo_move_to(cr, 0, top);
    if (top_end == CUT_TORN)
        trace_teeth(cr, 0, sheet->width, top, -TOOTH_HEIGHT);
    cairo_line_to(cr, sheet->width, top);
    cairo_line_to(cr, sheet->width, bottom);
    if (bottom_end == CUT_TORN)
        trace_teeth(cr, sheet->width, 0, bottom, TOOTH_HEIGHT);
    else if (bottom_end == CUT_PARTIAL)
        trace_bridge(cr, sheet->width / 2.0, bottom);
    cairo_line_to(cr, 0, bottom);
    cairo_close_path(cr);
}

/* Rings round the outline, which are far quicker than a blur and look much the same. */
static void paint_shadow(cairo_t *cr, const Sheet *sheet, Box area)
{
    static const struct {
        double width, alpha;
    } rings[] = {{14, 0.012}, {10, 0.018}, {6, 0.03}, {2, 0.1}};

    cairo_save(cr);
    /* It must not fall on the sheet that this one still hangs from. */
    if (sheet->top_end == CUT_PARTIAL && area.y < 0) {
        cairo_rectangle(cr, area.x, -area.y, area.width, area.height);
        cairo_clip(cr);
    }
    trace_outline(cr, sheet, area);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
    for (size_t i = 0; i < G_N_ELEMENTS(rings); i++) {
        cairo_set_source_rgba(cr, 0, 0, 0, rings[i].alpha);
        cairo_set_line_width(cr, rings[i].width);
        cairo_stroke_preserve(cr);
    }
    cairo_new_path(cr);
    cairo_restore(cr);
}

static void paint_paper(cairo_t *cr, const Sheet *sheet, Box area, bool dark)
{
    Colour paper = sheet->stock.impact ? (Colour){1, 0.988, 0.945} : (Colour){1, 1, 0.992};
    double light = dark ? 0.89 : 1; /* pure white glares in a dark room */
    cairo_set_source_rgb(cr, paper.red * light, paper.green * light, paper.blue * light);
    trace_outline(cr, sheet, area);
    cairo_fill(cr);
}

/* They are on the back: they show faintly through the paper, and plainly in its margin. */
static void paint_marks(cairo_t *cr, const Sheet *sheet, const Marks *marks, Box area)
{
    if (marks->pitch == 0)
        return;

    int skipped = (int)(MAX(area.y, 0) / sheet->scale.y) / marks->pitch;
    for (int row = marks->first + skipped * marks->pitch;; row += marks->pitch) {
        double top = MAX(round(row * sheet->scale.y), 0) - area.y;
        double bottom = MIN(round((row + marks->height) * sheet->scale.y), sheet->height) - area.y;
        if (top >= area.height || top >= sheet->height - area.y)
            break;
        if (bottom <= top)
            continue;
        int tab = sheet->margin * 2 / 3;
        cairo_set_source_rgba(cr, 0, 0, 0, 0.05);
        cairo_rectangle(cr, 0, top, sheet->width, bottom - top);
        cairo_fill(cr);
        cairo_set_source_rgba(cr, 0, 0, 0, 0.6);
        cairo_rectangle(cr, sheet->width - tab, top, tab, bottom - top);
        cairo_fill(cr);
    }
}

static void paint_ink(cairo_t *cr, const Sheet *sheet, const Receipt *receipt, Ink ink, Box area,
                      int density)
{
    Scale scale = {sheet->scale.x * density, sheet->scale.y * density};
    Box pixels = {(area.x - sheet->margin) * density, area.y * density, area.width * density,
                  area.height * density};
    cairo_surface_t *mask = ink_mask(receipt, ink, scale, pixels);
    if (!mask)
        return;

    Colour colour = (sheet->stock.impact ? ribbon_inks : thermal_inks)[ink];
    cairo_set_source_rgb(cr, colour.red, colour.green, colour.blue);
    cairo_mask_surface(cr, mask, 0, 0);
    cairo_surface_destroy(mask);
}

cairo_surface_t *sheet_paint(const Sheet *sheet, const Receipt *receipt, Box area, Look look)
{
    int density = look.density;
    cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, area.width * density,
                                                          area.height * density);
    cairo_t *cr = cairo_create(picture);
    cairo_scale(cr, density, density);
    cairo_translate(cr, -area.x, 0);
    paint_shadow(cr, sheet, area);
    paint_paper(cr, sheet, area, look.dark);
    paint_marks(cr, sheet, &receipt->marks, area);

    cairo_identity_matrix(cr);
    if (receipt->has_ink)
        paint_ink(cr, sheet, receipt, INK_BLACK, area, density);
    if (receipt->has_red)
        paint_ink(cr, sheet, receipt, INK_RED, area, density);
    cairo_destroy(cr);
    cairo_surface_flush(picture);
    return picture;
}
