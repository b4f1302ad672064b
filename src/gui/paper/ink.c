#include "gui/paper/ink.h"

#include <math.h>
#include <string.h>

#define PIN_RADIUS_MM 0.13
#define MM_PER_INCH 25.4
/* A pin's mark reaches no further than this many dots from its own. */
#define PIN_REACH 2

/* The dots that bear on an area, and the mask that they are drawn into. */
typedef struct {
    const uint8_t *rows; /* from dots.y, whole */
    int row_size;
    Box dots, area;
    Scale scale;
    uint8_t *pixels;
    int stride;
} Job;

static const uint8_t *row_of(const Job *job, int y)
{
    return job->rows + (size_t)(y - job->dots.y) * job->row_size;
}

static bool dot_at(const uint8_t *row, int x)
{
    return row[x / 8] & (0x80 >> (x % 8));
}

/* How much of the pixel lies between `from` and `to`. */
static float overlap(int pixel, double from, double to)
{
    return (float)(MIN(to, pixel + 1) - MAX(from, pixel));
}

/* Adds one row of dots to a row of pixels, a run of dots at a time. */
static void add_row(const Job *job, const uint8_t *row, float weight, float *cover)
{
    int end = job->dots.x + job->dots.width;
    for (int x = job->dots.x; x < end; x++) {
        if (row[x / 8] == 0)
            x |= 7;
        if (x >= end || !dot_at(row, x))
            continue;
        int first = x;
        while (x < end && dot_at(row, x))
            x++;
        double from = MAX(first * job->scale.x - job->area.x, 0);
        double to = MIN(x * job->scale.x - job->area.x, job->area.width);
        for (int pixel = (int)from; pixel < to; pixel++)
            cover[pixel] += weight * overlap(pixel, from, to);
    }
}

/* Thermal dots are squares. Each pixel gets exactly the share of it that they cover, so edges are
 * sharp at whole scales and no thin line drops out at the others. */
static void burn_dots(const Job *job)
{
    g_autofree float *cover = g_new(float, job->area.width);
    for (int line = 0; line < job->area.height; line++) {
        double from = MAX((job->area.y + line) / job->scale.y, job->dots.y);
        double to = MIN((job->area.y + line + 1) / job->scale.y, job->dots.y + job->dots.height);
        bool inked = false;
        memset(cover, 0, job->area.width * sizeof *cover);
        for (int y = (int)from; y < to; y++) {
            if (dots_are_blank(row_of(job, y), job->row_size))
                continue;
            add_row(job, row_of(job, y), overlap(y, from, to) * (float)job->scale.y, cover);
            inked = true;
        }
        uint8_t *pixels = job->pixels + (size_t)line * job->stride;
        for (int x = 0; inked && x < job->area.width; x++)
            pixels[x] = (uint8_t)MIN(cover[x] * 256, 255);
    }
}

/* The same at one pixel to a dot, which is the usual scale, and far quicker. */
static void copy_dots(const Job *job)
{
    Box seen = box_intersect(job->dots, job->area);
    for (int y = seen.y; y < seen.y + seen.height; y++) {
        const uint8_t *row = row_of(job, y);
        uint8_t *pixels = job->pixels + (size_t)(y - job->area.y) * job->stride;
        for (int x = seen.x; x < seen.x + seen.width; x++) {
            if (row[x / 8] == 0)
                x |= 7;
            else
                pixels[x - job->area.x] = dot_at(row, x) * 255;
        }
    }
}

/* A ribbon is never evenly inked. The same dot always gets the same share. */
static double ribbon_strength(int x, int y)
{
    unsigned grain = ((unsigned)x * 73856093U ^ (unsigned)y * 19349663U) * 2654435761U >> 24;
    return 0.62 + 0.1 * sin(x * 0.021 + y * 0.013) + 0.28 * grain / 255;
}

static void strike_pin(const Job *job, int dot_x, int dot_y, double radius)
{
    double centre_x = (dot_x + 0.5) * job->scale.x - job->area.x;
    double centre_y = (dot_y + 0.5) * job->scale.y - job->area.y;
    double strength = ribbon_strength(dot_x, dot_y);
    int right = MIN((int)ceil(centre_x + radius), job->area.width - 1);
    int bottom = MIN((int)ceil(centre_y + radius), job->area.height - 1);

    for (int y = MAX((int)(centre_y - radius - 1), 0); y <= bottom; y++) {
        uint8_t *pixels = job->pixels + (size_t)y * job->stride;
        for (int x = MAX((int)(centre_x - radius - 1), 0); x <= right; x++) {
            double dx = x + 0.5 - centre_x, dy = y + 0.5 - centre_y;
            double cover = CLAMP(radius + 0.5 - sqrt(dx * dx + dy * dy), 0, 1);
            pixels[x] += (uint8_t)((255 - pixels[x]) * cover * strength);
        }
    }
}

/* Impact dots are round, wider than their grid, and darker where they overlap. */
static void strike_dots(const Job *job, const Stock *stock)
{
    double radius = PIN_RADIUS_MM / MM_PER_INCH * stock->dpi_x * job->scale.x;
    for (int y = job->dots.y; y < job->dots.y + job->dots.height; y++) {
        for (int x = job->dots.x; x < job->dots.x + job->dots.width; x++) {
            if (dot_at(row_of(job, y), x))
                strike_pin(job, x, y, radius);
        }
    }
}

static Box dots_under(const Receipt *receipt, Scale scale, Box area)
{
    Box near = {
        .x = (int)floor(area.x / scale.x) - PIN_REACH,
        .y = (int)floor(area.y / scale.y) - PIN_REACH,
        .width = (int)ceil(area.width / scale.x) + 2 * PIN_REACH + 1,
        .height = (int)ceil(area.height / scale.y) + 2 * PIN_REACH + 1,
    };
    return box_intersect(near, (Box){0, 0, receipt->stock.width, receipt->height});
}

cairo_surface_t *ink_mask(const Receipt *receipt, Ink ink, Scale scale, Box area)
{
    Box dots = dots_under(receipt, scale, area);
    if (box_is_empty(dots))
        return NULL;

    int row_size = bytes_for_dots(receipt->stock.width);
    g_autofree uint8_t *rows = g_malloc((size_t)dots.height * row_size);
    receipt_read_rows(receipt, ink, dots.y, dots.height, rows);

    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, area.width, area.height);
    Job job = {
        .rows = rows,
        .row_size = row_size,
        .dots = dots,
        .area = area,
        .scale = scale,
        .pixels = cairo_image_surface_get_data(mask),
        .stride = cairo_image_surface_get_stride(mask),
    };
    if (receipt->stock.impact)
        strike_dots(&job, &receipt->stock);
    else if (scale.x == 1 && scale.y == 1)
        copy_dots(&job);
    else
        burn_dots(&job);
    cairo_surface_mark_dirty(mask);
    return mask;
}
