#include "core/commands/pictures.h"

#include "core/commands/handlers.h"

/* Beside feeding it: a dithered row is slow to turn and to compress. */
#define WORK_OF_PICTURE_ROW 2

void picture_clear(Picture *picture)
{
    for (Ink ink = 0; ink < N_INKS; ink++)
        g_clear_pointer(&picture->inks[ink], bitmap_free);
}

void diagnose_clipped(Printer *printer, int width, int room)
{
    diagnose(printer, DIAG_IMAGE_CLIPPED,
             "A picture is %d dots wide and has room for %d, so its right side was cut off; %s",
             width, room,
             width <= printer->model->stock.width
                 ? N_("make it narrower, or give it more of the line")
                 : N_("make it no wider than the paper"));
}

void diagnose_missing_nv_picture(Printer *printer, const char *kind, const char *name)
{
    diagnose(printer, DIAG_MISSING_IMAGE,
             "NV memory has no %s \"%s\", so nothing was printed; load it with --logo "
             "%s=FILE.png, or in the window",
             kind, name, name);
}

static int room_for_picture(const Printer *printer, bool widens_area)
{
    if (widens_area && !printer->page)
        return MAX(printer->model->stock.width - printer->line->x, 0);
    return room_in_line(printer);
}

int least_room_for_picture(const Printer *printer, Scale scale)
{
    bool widens = printer->dialect->pictures_widen_area && !printer->page;
    return widens && print_area_width(printer) < scale.x ? scale.x : 0;
}

/* Scaled, and no wider than `room`. Cropping first bounds the memory. */
static Bitmap *fit(const Bitmap *bitmap, Scale scale, int room, bool *loses_dots)
{
    int kept = MIN(bitmap->width, (room + scale.x - 1) / scale.x);
    int whole = room / scale.x;
    if (whole < bitmap->width) {
        g_autoptr(Bitmap) rest =
            bitmap_crop(bitmap, (Box){whole, 0, bitmap->width - whole, bitmap->height});
        *loses_dots |= !dots_are_blank(rest->bits, (size_t)rest->stride * rest->height);
    }
    g_autoptr(Bitmap) part = bitmap_crop(bitmap, (Box){0, 0, kept, bitmap->height});
    g_autoptr(Bitmap) scaled = bitmap_scale(part, scale.x, scale.y);
    return scaled->width <= room ? g_steal_pointer(&scaled)
                                 : bitmap_crop(scaled, (Box){0, 0, room, scaled->height});
}

void print_picture(Printer *printer, const Picture *picture, Scale scale, Placement placement)
{
    const Bitmap *black = picture->inks[INK_BLACK];
    int room = placement.placed ? print_area_width(printer) - placement.x
                                : room_for_picture(printer, placement.widens_area);
    if (room < least_room_for_picture(printer, scale)) {
        room = scale.x;
        placement.widens_area = true;
    }
    Box box = {0, 0, MIN(black->width * scale.x, room), black->height * scale.y};
    allowance_spend(printer, (int64_t)WORK_OF_PICTURE_ROW * box.height);
    Canvas *canvas = canvas_new(box.width, box.height);
    canvas_add_item(canvas, new_item(printer, ITEM_PICTURE, box));

    bool loses_dots = false;
    for (Ink ink = 0; ink < N_INKS; ink++) {
        if (picture->inks[ink]) {
            g_autoptr(Bitmap) dots = fit(picture->inks[ink], scale, room, &loses_dots);
            bitmap_draw(canvas_ink(canvas, ink_on_paper(printer, ink)), dots, 0, 0);
        }
    }
    if (loses_dots)
        diagnose_clipped(printer, black->width * scale.x, room);
    print_block(printer, canvas, placement);
}

void add_columns_to_line(Printer *printer, const uint8_t *columns, int width, int height,
                         Scale scale)
{
    if (line_is_full(printer->line))
        print_and_feed_lines(printer, 1);

    int room = room_for_picture(printer, printer->dialect->pictures_widen_area);
    bool loses_dots = false;
    g_autoptr(Bitmap) sent = bitmap_from_columns(columns, width, height);
    g_autoptr(Bitmap) dots = fit(sent, scale, room, &loses_dots);
    if (loses_dots)
        diagnose_clipped(printer, width * scale.x, room);
    if (dots->width == 0)
        return;

    /* In standard mode it lines up with the top of font A; on a page it stands on the baseline. */
    int ascent =
        printer->page ? dots->height : MIN(dots->height, printer->dialect->fonts[0]->baseline);
    Item source = new_item(printer, ITEM_PICTURE, (Box){0});
    Ink ink = ink_on_paper(printer, printer->modes.ink == INK_RED ? INK_RED : INK_BLACK);
    line_add_picture(printer->line, g_steal_pointer(&dots), ink, ascent, &source);
}
