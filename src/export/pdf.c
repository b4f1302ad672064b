/* PDF: a page of true size for each receipt. The dots are what is seen, and the text lies over
 * them in a font with no ink, so it can be searched and copied whatever fonts are installed. */
#include "core/error.h"
#include "export/look.h"
#include "export/plain-text.h"
#include "export/writer.h"

#include <cairo-pdf.h>

#define POINTS_PER_MM (72 / 25.4)
#define CELL_WIDTH 0.5 /* in ems */

typedef struct {
    cairo_surface_t *surface;
    cairo_font_face_t *unseen_font;
    cairo_status_t status; /* the first failure in drawing */
} Pdf;

/* Errors stay with the stream, whose owner can name the file. */
static cairo_status_t write_to_stream(void *out, const unsigned char *bytes, unsigned size)
{
    fwrite(bytes, 1, size, out);
    return CAIRO_STATUS_SUCCESS;
}

/* A glyph's number is its character. */
static cairo_status_t measure_glyph(cairo_scaled_font_t *font, unsigned long glyph, cairo_t *cr,
                                    cairo_text_extents_t *extents)
{
    int cells = g_unichar_iszerowidth(glyph) ? 0 : 1 + g_unichar_iswide(glyph);
    /* Cairo leaves out glyphs that claim no area. */
    *extents = (cairo_text_extents_t){
        .y_bearing = TEXT_ASCENT - 1,
        .width = MAX(cells, 1) * CELL_WIDTH,
        .height = 1,
        .x_advance = cells * CELL_WIDTH,
    };
    return CAIRO_STATUS_SUCCESS;
}

static void begin(Exporter *exporter)
{
    Pdf *pdf = exporter->state = g_new0(Pdf, 1);
    pdf->surface = cairo_pdf_surface_create_for_stream(write_to_stream, exporter->out, 1, 1);
    cairo_pdf_surface_set_metadata(pdf->surface, CAIRO_PDF_METADATA_CREATOR,
                                   "Platen " PLATEN_VERSION);
    pdf->unseen_font = cairo_user_font_face_create();
    cairo_user_font_face_set_render_glyph_func(pdf->unseen_font, measure_glyph);
}

static void free_pdf(void *state)
{
    Pdf *pdf = state;
    cairo_surface_destroy(pdf->surface);
    cairo_font_face_destroy(pdf->unseen_font);
    g_free(pdf);
}

/* Cairo packs dots into native words, so on most machines the lowest bit is leftmost. */
static uint8_t in_cairo_order(uint8_t dots)
{
    if (G_BYTE_ORDER == G_BIG_ENDIAN)
        return dots;
    dots = dots >> 4 | dots << 4;
    dots = (dots & 0xCC) >> 2 | (dots & 0x33) << 2;
    return (dots & 0xAA) >> 1 | (dots & 0x55) << 1;
}

static cairo_surface_t *mask_of(const Bitmap *dots)
{
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A1, dots->width, dots->height);
    cairo_surface_flush(mask);
    uint8_t *row = cairo_image_surface_get_data(mask);
    for (int y = 0; row && y < dots->height; y++, row += cairo_image_surface_get_stride(mask))
        for (int i = 0; i < dots->stride; i++)
            row[i] = in_cairo_order(bitmap_row(dots, y)[i]);
    cairo_surface_mark_dirty(mask);
    return mask;
}

static void paint_band(cairo_t *cr, const Receipt *receipt, Ink ink, int band)
{
    g_autoptr(Bitmap) dots = band_as_seen(receipt, ink, band);
    if (!dots)
        return;

    cairo_surface_t *mask = mask_of(dots);
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(mask);
    cairo_pattern_set_filter(pattern, CAIRO_FILTER_NEAREST);
    Colour colour = ink_colour(ink);

    cairo_save(cr);
    cairo_translate(cr, 0, band * BAND_ROWS);
    cairo_set_source_rgb(cr, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
    cairo_mask(cr, pattern);
    cairo_restore(cr);

    cairo_pattern_destroy(pattern);
    cairo_surface_destroy(mask);
}

static void lay_text(cairo_t *cr, const Item *item)
{
    g_autofree char *text = plain_text(item->text);
    TextFrame frame = text_frame(item);
    cairo_text_extents_t extents;
    cairo_text_extents(cr, text, &extents);
    if (extents.x_advance <= 0 || box_is_empty(item->box))
        return;

    cairo_save(cr);
    cairo_translate(cr, frame.x, frame.y);
    cairo_rotate(cr, item->turn * G_PI_2);
    /* Cairo mirrors its fonts, and Poppler would read turned text backwards. This undoes it. */
    cairo_scale(cr, frame.length / extents.x_advance, -frame.height);
    cairo_move_to(cr, 0, -TEXT_ASCENT);
    cairo_show_text(cr, text);
    cairo_restore(cr);
}

static void add(Exporter *exporter, const Receipt *receipt)
{
    Pdf *pdf = exporter->state;
    const Stock *stock = &receipt->stock;
    double dot_width = dots_to_mm(1, stock->dpi_x) * POINTS_PER_MM;
    double dot_height = dots_to_mm(1, stock->dpi_y) * POINTS_PER_MM;
    cairo_pdf_surface_set_size(pdf->surface, paper_width(stock) * dot_width,
                               receipt->height * dot_height);

    cairo_t *cr = cairo_create(pdf->surface);
    cairo_scale(cr, dot_width, dot_height);
    cairo_translate(cr, stock->margin, 0);
    for (int band = 0; band < count_bands(receipt); band++)
        for (Ink ink = 0; ink < N_INKS; ink++)
            paint_band(cr, receipt, ink, band);

    cairo_set_font_face(cr, pdf->unseen_font);
    cairo_set_font_size(cr, 1);
    for (unsigned i = 0; i < receipt->items->len; i++) {
        const Item *item = &g_array_index(receipt->items, Item, i);
        if (item->kind == ITEM_TEXT)
            lay_text(cr, item);
    }
    if (pdf->status == CAIRO_STATUS_SUCCESS)
        pdf->status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_show_page(pdf->surface);
}

static bool finish(Exporter *exporter, GError **error)
{
    Pdf *pdf = exporter->state;
    cairo_surface_finish(pdf->surface);
    cairo_status_t status = pdf->status ? pdf->status : cairo_surface_status(pdf->surface);
    if (status != CAIRO_STATUS_SUCCESS)
        g_set_error(error, PLATEN_ERROR, PLATEN_ERROR_FAILED, "cannot make the PDF: %s",
                    cairo_status_to_string(status));
    return status == CAIRO_STATUS_SUCCESS;
}

const Writer pdf_writer = {
    "pdf",          "pdf",      "application/pdf", .is_binary = true,      .needs_paper = true,
    .begin = begin, .add = add, .finish = finish,  .free_state = free_pdf,
};
