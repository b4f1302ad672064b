#include "core/commands/images.h"

#include "core/commands/handlers.h"
#include "core/commands/pictures.h"
#include "core/commands/user-glyphs.h"

#include <string.h>

#define TALL_MODE 32

/* GS v 0, which prints as it arrives. */
typedef struct {
    Picture picture; /* the part that there is room for; empty if it is being skipped */
    size_t stride;   /* as sent */
    size_t received;
    int printed; /* rows */
    int room;
    bool clipped;
    Scale scale;
    Placement placement;
} Raster;

typedef struct {
    Raster raster;
    Picture downloaded;
} Images;

static void clear(void *state)
{
    Images *images = state;
    picture_clear(&images->raster.picture);
    picture_clear(&images->downloaded);
}

size_t measure_columns(Printer *printer, const Call *call)
{
    return (size_t)call->arg[1] * (call->arg[0] & TALL_MODE ? 3 : 1);
}

static void add_columns(Printer *printer, const Call *call)
{
    bool tall = call->arg[0] & TALL_MODE;
    Scale scale = {call->arg[0] & 1 ? 1 : 2, tall ? 1 : 3};
    explain(printer, "Add a band of a picture to the line: %d by 24 dots", call->arg[1] * scale.x);
    add_columns_to_line(printer, call->data, call->arg[1], tall ? 24 : 8, scale);
}

static size_t measure_raster(Printer *printer, const Call *call)
{
    return (size_t)call->arg[1] * call->arg[2];
}

static void start_raster(Printer *printer, const Call *call)
{
    Raster *raster = &((Images *)call->state)->raster;
    picture_clear(&raster->picture);
    *raster = (Raster){.stride = call->arg[1], .scale = scale_of_mode(call->arg[0])};
    int width = 8 * call->arg[1] * raster->scale.x;
    explain(printer, "Print a picture: %d by %d dots", width, call->arg[2] * raster->scale.y);
    if (!block_may_print(printer))
        return;

    raster->room = MAX(room_in_line(printer), least_room_for_picture(printer, raster->scale));
    raster->placement =
        (Placement){.never_upside_down = true, .placed = true, .x = block_position(printer, width)};
    raster->picture.inks[INK_BLACK] =
        bitmap_new(MIN(width, raster->room) / raster->scale.x, call->arg[2]);
}

static void store_raster_bytes(Printer *printer, Raster *raster, const uint8_t *bytes, size_t count)
{
    Bitmap *bitmap = raster->picture.inks[INK_BLACK];
    uint8_t *row = bitmap->bits + raster->received / raster->stride * bitmap->stride;
    size_t column = raster->received % raster->stride;
    size_t whole = bitmap->width / 8;
    size_t fitting = column < whole ? MIN(count, whole - column) : 0;
    if (fitting > 0)
        memcpy(row + column, bytes, fitting);

    bool loses_dots = false;
    for (size_t i = fitting; i < count; i++) {
        uint8_t kept = column + i == whole ? bytes[i] & (0xFF00 >> bitmap->width % 8) : 0;
        if (kept)
            row[whole] = kept;
        loses_dots |= kept != bytes[i];
    }
    if (loses_dots && !raster->clipped)
        diagnose_clipped(printer, 8 * raster->stride * raster->scale.x, raster->room);
    raster->clipped |= loses_dots;
    raster->received += count;
}

static void stream_raster(Printer *printer, const Call *call)
{
    Raster *raster = &((Images *)call->state)->raster;
    const Bitmap *bitmap = raster->picture.inks[INK_BLACK];
    if (!bitmap)
        return;
    for (size_t at = 0, count; at < call->size; at += count) {
        count = MIN(call->size - at, raster->stride - raster->received % raster->stride);
        store_raster_bytes(printer, raster, call->data + at, count);
    }

    /* On a page it stands on the baseline, so it must be whole. */
    int rows = raster->received / raster->stride;
    if (rows == raster->printed || (printer->page && rows < bitmap->height))
        return;
    g_auto(Picture) part = {
        {bitmap_crop(bitmap, (Box){0, raster->printed, bitmap->width, rows - raster->printed})}};
    print_picture(printer, &part, raster->scale, raster->placement);
    raster->printed = rows;
}

static size_t size_of_download(const Call *call)
{
    return (size_t)8 * call->arg[0] * call->arg[1];
}

static size_t measure_download(Printer *printer, const Call *call)
{
    size_t size = size_of_download(call);
    return size <= (size_t)printer->dialect->download_image_bytes ? size : 0;
}

void forget_downloaded_image(Printer *printer)
{
    picture_clear(&((Images *)family_state(printer, &image_family))->downloaded);
}

static void download(Printer *printer, const Call *call)
{
    if (call->size == 0) {
        reject(printer,
               "the picture has %zu bytes and there is room for %d; its data was taken as "
               "text",
               size_of_download(call), printer->dialect->download_image_bytes);
        return;
    }
    forget_user_glyphs(printer);
    forget_downloaded_image(printer);
    ((Images *)call->state)->downloaded.inks[INK_BLACK] =
        bitmap_from_columns(call->data, 8 * call->arg[0], 8 * call->arg[1]);
}

static void print_downloaded(Printer *printer, const Call *call)
{
    const Picture *picture = &((Images *)call->state)->downloaded;
    if (!picture->inks[INK_BLACK])
        diagnose(printer, DIAG_MISSING_IMAGE,
                 "No picture has been downloaded, so nothing was printed; send GS * first, and "
                 "again after anything that erases it, such as ESC @");
    else if (block_may_print(printer))
        print_picture(printer, picture, scale_of_mode(call->arg[0]),
                      (Placement){.widens_area = printer->dialect->pictures_widen_area});
}

static void print_columns(Printer *printer, const Call *call)
{
    g_auto(Picture) picture = {{bitmap_from_columns(call->data, call->arg[1], 8 * call->arg[2])}};
    if (block_may_print(printer))
        print_picture(printer, &picture, scale_of_mode(call->arg[0]), (Placement){0});
}

static const Command commands[] = {
    {"ESC *", "m:0-1,32-33 width16 ...", N_("Add a band of a picture to the line"), add_columns,
     .measure = measure_columns},
    {"GS v 0", SCALE_MODE " bytes16:1-65535 rows16:1-2303 ...", N_("Print a picture, row by row"),
     start_raster, CANCELS_MACRO, measure_raster, stream_raster},
    {"GS Q 0", SCALE_MODE " width16:1-4256 bytes16:1-16 ...",
     N_("Print a picture, column by column"), print_columns, CANCELS_MACRO, measure_raster},
    {"GS *", "x:1-255 y:1-48 ...", N_("Download a picture"), download, .measure = measure_download},
    {"GS /", SCALE_MODE, N_("Print the downloaded picture"), print_downloaded},
    {0},
};

const Family image_family = {"Pictures", commands, sizeof(Images), .clear = clear};
