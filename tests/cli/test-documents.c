/* PDF and SVG, as Poppler, librsvg and ZBar see them. */
#include "core/compose/bitmap.h"
#include "program.h"

#include <cairo.h>

#define CUT " 1D 56 42 00 "
#define EAN " 1D 6B 43 0D \"4006381333931\" 0A "
#define QR " 1D 28 6B 03 00 31 43 06 1D 28 6B 08 00 31 50 30 \"hello\" 1D 28 6B 03 00 31 51 30 0A "

/* Each makes page.png from job.bin, at 10 pixels to the millimetre. */
static const char *const rasterisers[] = {
    "platen render job.bin $options -o a.pdf && pdftoppm -r 254 -png -singlefile a.pdf page",
    "platen render job.bin $options -o a.svg && rsvg-convert -b white -d 254 -p 254 a.svg "
    ">page.png",
};

/* The box around the pixels of page.png that are of one colour, in millimetres. */
static void measure_ink(bool red, double *width, double *height)
{
    cairo_surface_t *page = cairo_image_surface_create_from_png("page.png");
    Box ink = {0};
    for (int y = 0; y < cairo_image_surface_get_height(page); y++) {
        const uint32_t *row =
            (void *)(cairo_image_surface_get_data(page) + y * cairo_image_surface_get_stride(page));
        for (int x = 0; x < cairo_image_surface_get_width(page); x++) {
            Box dot = {x, y, 1, 1};
            if ((row[x] & 0xFF) < 0x50 && ((row[x] >> 16 & 0xFF) > 0xA0) == red)
                ink = box_is_empty(ink) ? dot : box_union(ink, dot);
        }
    }
    cairo_surface_destroy(page);
    *width = ink.width / 10.0;
    *height = ink.height / 10.0;
}

static void check_size(const char *options, bool red, double width_mm, double height_mm)
{
    for (size_t i = 0; i < G_N_ELEMENTS(rasterisers); i++) {
        g_free(workbench_output("options='%s'; %s", options, rasterisers[i]));
        double width, height;
        measure_ink(red, &width, &height);
        g_assert_cmpfloat_with_epsilon(width, width_mm, 0.35);
        g_assert_cmpfloat_with_epsilon(height, height_mm, 0.35);
    }
}

static void test_true_size(void)
{
    program_prepare_job("1D 76 30 00 2D 00 68 01 FF*16200"); /* 360 by 360 dots */
    check_size("", false, 45, 45);
    check_size("--model epson-tm-t88v", false, 50.8, 50.8);
}

static void test_true_size_of_impact_dots(void)
{
    /* 160 columns at 80 to the inch, and again 144/144 inch lower; 8 pins are 1/72 inch apart. */
    program_prepare_job("1B 2A 00 A0 00 FF*160 1B 4A 90 1B 2A 00 A0 00 FF*160 0A");
    check_size("--model rongta-impact", false, 50.8, 25.4 + 8 * 25.4 / 72);
}

static void test_red(void)
{
    program_prepare_job("\"black\" 0A 1B 72 01 1D 42 01 \"    \" 0A"); /* four cells of 12 by 24 */
    check_size("--set paper-colours=2", true, 6, 3);
}

static void test_symbols_scan(void)
{
    program_prepare_job("\"Tea\" 0A" EAN QR CUT);
    for (size_t i = 0; i < G_N_ELEMENTS(rasterisers); i++)
        assert_prints("EAN-13:4006381333931\nQR-Code:hello\n",
                      "%s && zbarimg -q --nodbus page.png | sort", rasterisers[i]);
}

static void test_pdf_has_pages_of_text(void)
{
    program_prepare_job("\"Caf\" 82 \" (a) \" 1B 45 01 \"bold\" 0A" CUT "1C 26 D6 D0 CE C4 0A" CUT
                        "1B 7B 01 \"Upside down\" 0A");
    g_free(workbench_output("platen render job.bin -o a.pdf"));
    assert_prints("Pages: 3\n", "pdfinfo a.pdf | grep Pages | tr -s ' '");
    assert_prints("Café (a) bold\n\f中文\n\fUpside down\n\f",
                  "pdftotext a.pdf - 2>&1 | tr -s '\\n'");
}

static void test_pdf_text_stays_text(void)
{
    program_prepare_job("\"a) Tj ET \\ (b %%EOF\" 0A");
    assert_prints("a) Tj ET \\ (b %%EOF\n",
                  "platen render job.bin --format pdf | pdftotext - - 2>&1 | head -n 1");
}

static void test_svg_text_stays_text(void)
{
    program_prepare_job("\"</text><a> & Caf\" 82 0A" CUT "\"Tea\" 0A");
    assert_prints("</text><a> & Café|Tea\n",
                  "platen render job.bin --format svg | xmllint --xpath \"concat("
                  "(//*[name()='text'])[1], '|', (//*[name()='text'])[2])\" -");
}

static void test_nothing_printed(void)
{
    program_prepare_job("1B 40");
    for (size_t i = 0; i < G_N_ELEMENTS(rasterisers); i++) {
        g_auto(Outcome) outcome = workbench_run("%s", rasterisers[i]);
        g_assert_cmpint(outcome.status, ==, 0);
        g_assert_cmpstr(outcome.err, ==, "platen: the job printed nothing\n");
    }
}

int main(int argc, char **argv)
{
    program_init(&argc, &argv);
    g_test_add_func("/documents/true-size", test_true_size);
    g_test_add_func("/documents/true-size-of-impact-dots", test_true_size_of_impact_dots);
    g_test_add_func("/documents/red", test_red);
    g_test_add_func("/documents/symbols-scan", test_symbols_scan);
    g_test_add_func("/documents/pdf-has-pages-of-text", test_pdf_has_pages_of_text);
    g_test_add_func("/documents/pdf-text-stays-text", test_pdf_text_stays_text);
    g_test_add_func("/documents/svg-text-stays-text", test_svg_text_stays_text);
    g_test_add_func("/documents/nothing-printed", test_nothing_printed);
    return g_test_run();
}
