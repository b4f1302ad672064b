#include "core/commands/graphics.h"

#include "core/commands/handlers.h"

#define MAX_MULTI_TONE_ROWS 600

typedef struct {
    Planes planes;
    Scale scale;
    int64_t offset; /* of the first command that stored any of it */
} Buffer;

void planes_clear(Planes *planes)
{
    for (int i = 0; i < N_PLANES; i++)
        g_clear_pointer(&planes->planes[i], bitmap_free);
}

size_t plane_size(int width, int height, bool by_columns)
{
    return by_columns ? (size_t)width * bytes_for_dots(height)
                      : (size_t)bytes_for_dots(width) * height;
}

static Box planes_bounds(const Planes *planes)
{
    Box box = {0};
    for (int i = 0; i < N_PLANES; i++)
        if (planes->planes[i])
            box = box_union(box, (Box){0, 0, planes->planes[i]->width, planes->planes[i]->height});
    return box;
}

bool check_tone(Printer *printer, int tone)
{
    if (tone != MULTI_TONE || (printer->dialect->multi_tone && !printer->page))
        return true;
    reject(printer, "multi-tone pictures do not print %s; dither it, and send tone 48",
           printer->page ? N_("in page mode") : N_("on this model"));
    return false;
}

bool planes_add(Printer *printer, Planes *planes, int tone, int plane, const Bitmap *dots)
{
    int index = plane - FIRST_PLANE;
    if (!check_tone(printer, tone))
        return false;
    if (index < 0 || index >= (tone == MULTI_TONE ? N_PLANES : N_INKS)) {
        reject(printer, "its colour is %d, and must be 49-%d", plane, tone == MULTI_TONE ? 52 : 50);
        return false;
    }

    g_autoptr(Bitmap) before = planes->planes[index];
    Bitmap *merged = bitmap_new(MAX(dots->width, before ? before->width : 0),
                                MAX(dots->height, before ? before->height : 0));
    bitmap_draw(merged, dots, 0, 0);
    if (before)
        bitmap_draw(merged, before, 0, 0);
    planes->planes[index] = merged;
    planes->multi_tone = tone == MULTI_TONE;
    return true;
}

static Bitmap *dither(const Planes *planes, Box box)
{
    g_autofree uint8_t *darkness = g_malloc0((size_t)box.width * box.height);
    for (int i = 0; i < N_PLANES; i++) {
        const Bitmap *plane = planes->planes[i];
        for (int y = 0; plane && y < plane->height; y++)
            for (int x = 0; x < plane->width; x++)
                if (bitmap_get(plane, x, y))
                    darkness[(size_t)y * box.width + x] += 17 * (8 >> i);
    }
    return bitmap_from_tones(darkness, box.width, box.height);
}

Picture planes_flatten(const Planes *planes)
{
    Box box = planes_bounds(planes);
    if (planes->multi_tone)
        return (Picture){{dither(planes, box)}};

    const Bitmap *black = planes->planes[INK_BLACK];
    const Bitmap *red = planes->planes[INK_RED];
    return (Picture){{black ? bitmap_crop(black, box) : bitmap_new(box.width, box.height),
                      red ? bitmap_crop(red, box) : NULL}};
}

static void clear(void *state)
{
    planes_clear(&((Buffer *)state)->planes);
}

bool graphics_are_buffered(Printer *printer)
{
    const Buffer *buffer = family_state(printer, &graphics_family);
    return !box_is_empty(planes_bounds(&buffer->planes));
}

int64_t buffered_graphics_offset(Printer *printer)
{
    return ((const Buffer *)family_state(printer, &graphics_family))->offset;
}

void forget_buffered_graphics(Printer *printer)
{
    clear(family_state(printer, &graphics_family));
}

static void print_buffer(Printer *printer, Buffer *buffer)
{
    /* The picture comes of all the bytes from the first store to here. */
    Origin *origin = &printer->interpreter.origin;
    origin->length += origin->offset - buffer->offset;
    origin->offset = buffer->offset;

    g_auto(Picture) picture = planes_flatten(&buffer->planes);
    planes_clear(&buffer->planes);
    print_picture(printer, &picture, buffer->scale, (Placement){0});
}

static void store(Printer *printer, const Call *call, bool by_columns)
{
    Buffer *buffer = call->state;
    int width = call->arg[4];
    int height = call->arg[5];
    if (call->size != plane_size(width, height, by_columns)) {
        reject(printer, "a picture of %d by %d dots has %zu bytes, but %zu were sent", width,
               height, plane_size(width, height, by_columns), call->size);
        return;
    }

    if (call->arg[0] == MULTI_TONE && height > MAX_MULTI_TONE_ROWS) {
        reject(printer, "a multi-tone picture has at most %d rows; send it in bands",
               MAX_MULTI_TONE_ROWS);
        return;
    }

    if (!graphics_are_buffered(printer))
        buffer->offset = printer->interpreter.origin.offset;
    g_autoptr(Bitmap) dots = by_columns ? bitmap_from_columns(call->data, width, height)
                                        : bitmap_from_rows(call->data, width, height);
    if (!planes_add(printer, &buffer->planes, call->arg[0], call->arg[3], dots))
        return;
    buffer->scale = (Scale){call->arg[1], call->arg[2]};
    explain(printer, "Store a picture to print: %d by %d dots", width * buffer->scale.x,
            height * buffer->scale.y);
    if (printer->page)
        print_buffer(printer, buffer);
}

static void store_rows(Printer *printer, const Call *call)
{
    store(printer, call, false);
}

static void store_columns(Printer *printer, const Call *call)
{
    store(printer, call, true);
}

static void print_stored(Printer *printer, const Call *call)
{
    if (!graphics_are_buffered(printer))
        diagnose(printer, DIAG_MISSING_IMAGE,
                 "No picture is stored, so nothing was printed; send GS ( L function 112 first");
    else if (block_may_print(printer))
        print_buffer(printer, call->state);
}

static const Command commands[] = {
    {"GS ( L <48 112>", "tone:48,52 sx:1-2 sy:1-2 colour:49-52 width16:1-2400 height16:1-2400 ...",
     N_("Store a picture to print, row by row"), store_rows, BLOCK},
    {"GS ( L <48 113>", "tone:48 sx:1-2 sy:1-2 colour:49-50 width16:1-2048 height16:1-128 ...",
     N_("Store a picture to print, column by column"), store_columns, BLOCK},
    {"GS ( L <48 50*>", "", N_("Print the stored picture"), print_stored, BLOCK | IN_STANDARD_MODE},
    {"GS ( L <48 49*>", "x:50-51 y:50-51", N_("Set the density of pictures, which the head fixes"),
     NULL, BLOCK},
    {0},
};

const Family graphics_family = {"Graphics", commands, sizeof(Buffer), .clear = clear};
