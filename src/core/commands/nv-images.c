#include "core/commands/handlers.h"
#include "core/commands/pictures.h"

#define HEADER 4
#define MAX_X 1023
#define MAX_Y 288

/* The bytes of the image at `at`, with its header; 0 if it is out of range or does not fit. */
static size_t image_size(const Printer *printer, const Call *call, size_t at)
{
    int x = read_16(call->data + at);
    int y = read_16(call->data + at + 2);
    size_t size = HEADER + (size_t)8 * x * y;
    bool fits = at + size <= (size_t)printer->dialect->nv_image_bytes;
    return x >= 1 && x <= MAX_X && y >= 1 && y <= MAX_Y && fits ? size : 0;
}

static size_t measure_images(Printer *printer, const Call *call)
{
    size_t at = 0;
    for (int i = 0; i < call->arg[0]; i++) {
        if (at + HEADER > call->size || image_size(printer, call, at) == 0)
            return at + HEADER;
        at += image_size(printer, call, at);
    }
    return at;
}

static void define_images(Printer *printer, const Call *call)
{
    size_t at = 0;
    for (int number = 1; number <= call->arg[0]; number++) {
        const uint8_t *image = call->data + at;
        if (image_size(printer, call, at) == 0) {
            diagnose(printer, DIAG_BAD_PARAMETER,
                     "NV image %d is %d by %d dots, which is out of range or does not fit in %d "
                     "bytes, so it was not stored and its data was taken as text",
                     number, 8 * read_16(image), 8 * read_16(image + 2),
                     printer->dialect->nv_image_bytes);
            break;
        }
        if (number == 1)
            nv_clear(printer->nv, NV_IMAGE);
        g_autoptr(Bitmap) dots =
            bitmap_from_columns(image + HEADER, 8 * read_16(image), 8 * read_16(image + 2));
        nv_put_picture(printer->nv, NV_IMAGE, number, dots, NULL);
        at += image_size(printer, call, at);
    }
    if (at == 0)
        return;
    diagnose_unprinted(printer, DIAG_DISCARDED_TEXT, N_("the printer restarted"));
    printer_restart(printer);
}

static void print_image(Printer *printer, const Call *call)
{
    g_auto(Picture) picture = {{nv_get_picture(printer->nv, NV_IMAGE, call->arg[0], INK_BLACK)}};
    if (!picture.inks[INK_BLACK]) {
        g_autofree char *number = g_strdup_printf("%d", call->arg[0]);
        diagnose_missing_nv_picture(printer, N_("image"), number);
    } else if (block_may_print(printer)) {
        print_picture(printer, &picture, scale_of_mode(call->arg[1]), (Placement){0});
    }
}

static const Command commands[] = {
    {"FS q", "count:1-255 ...", N_("Replace all the NV images, and restart"), define_images,
     AT_LINE_START | CANCELS_MACRO, measure_images},
    {"FS p", "number:1-255 " SCALE_MODE, N_("Print an NV image"), print_image},
    {0},
};

const Family nv_image_family = {"NV images", commands};
