#include "export/png-reader.h"

#include "core/error.h"
#include "export/whole-file.h"

#include <png.h>

#define MAX_PNG_FILE_BYTES (64 << 20)

Bitmap *bitmap_from_png(GBytes *png, GError **error)
{
    size_t size;
    const void *data = g_bytes_get_data(png, &size);
    if (size < 8 || png_sig_cmp(data, 0, 8) != 0) {
        refuse(error, "it is not a PNG; save the picture as one");
        return NULL;
    }

    png_image image = {.version = PNG_IMAGE_VERSION};
    g_autofree uint8_t *pixels = NULL;
    if (png_image_begin_read_from_memory(&image, data, size)) {
        if ((uint64_t)image.width * image.height > PNG_MAX_PIXELS) {
            png_image_free(&image);
            refuse(error, "at %u by %u pixels it is too large; scale it to the paper's width",
                   image.width, image.height);
            return NULL;
        }
        image.format = PNG_FORMAT_GA;
        image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
        pixels = g_malloc0(PNG_IMAGE_SIZE(image));
    }
    if (!pixels || !png_image_finish_read(&image, NULL, pixels, 0, NULL)) {
        refuse(error, "the PNG is damaged (%s)", image.message);
        return NULL;
    }

    /* From grey and opacity to darkness, in place. */
    for (size_t i = 0; i < (size_t)image.width * image.height; i++)
        pixels[i] = (255 - pixels[2 * i]) * pixels[2 * i + 1] / 255;
    return bitmap_from_tones(pixels, image.width, image.height);
}

Bitmap *bitmap_from_png_file(const char *path, GError **error)
{
    g_autoptr(GBytes) png = read_whole_file(path, MAX_PNG_FILE_BYTES, error);
    if (!png)
        return NULL;
    g_autoptr(GError) cause = NULL;
    Bitmap *bitmap = bitmap_from_png(png, &cause);
    if (cause)
        refuse(error, "cannot use %s: %s", path, cause->message);
    return bitmap;
}
