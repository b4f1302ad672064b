/* The strip by itself, with receipts made dot by dot. It runs at one and at two pixels a point. */
#include "gui/desktop.h"

static const Stock thermal = {.width = 576, .dpi_x = 203, .dpi_y = 203, .margin = 32};
static const Stock impact = {
    .width = 400, .dpi_x = 160, .dpi_y = 144, .margin = 40, .impact = true};

typedef struct {
    History *history;
    GtkWindow *window;
    PlatenStrip *strip;
    unsigned receipts;
} Fixture;

static void set_up(Fixture *f, const void *unused)
{
    f->history = history_new();
    f->strip = g_object_new(PLATEN_TYPE_STRIP, NULL);
    f->window = g_object_new(GTK_TYPE_WINDOW, "default-width", 700, "default-height", 500, "child",
                             g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", f->strip, NULL), NULL);
    gtk_window_present(f->window);
}

static void tear_down(Fixture *f, const void *unused)
{
    gtk_window_destroy(f->window);
    history_free(f->history);
}

static Receipt *blank(Stock stock, int height, Cut cut)
{
    Receipt *receipt = receipt_new(stock);
    receipt->height = height;
    receipt->cut = cut;
    return receipt;
}

static void print_box(Receipt *receipt, Ink ink, Box box)
{
    g_autoptr(Bitmap) row = bitmap_new(receipt->stock.width, 1);
    bitmap_fill(row, (Box){box.x, 0, box.width, 1});
    for (int y = box.y; y < box.y + box.height; y++)
        receipt_print_row(receipt, ink, y, row->bits);
}

static void add(Fixture *f, Receipt *receipt)
{
    receipt->number = ++f->receipts;
    history_add_receipt(f->history, receipt);
    receipt_unref(receipt);
}

static void show(Fixture *f)
{
    g_autoptr(Receipt) uncut = blank(thermal, 20, CUT_NONE);
    platen_strip_update(f->strip, f->history, history_extent(f->history).receipts, uncut);
    wait_for_frame(f->strip);
}

static graphene_point_t point_of(Fixture *f, int64_t receipt, double x, double y)
{
    graphene_point_t point;
    g_assert_true(platen_strip_from_paper(f->strip, (PaperPoint){receipt, x, y}, &point));
    return point;
}

static Seen seen(Fixture *f, cairo_surface_t *picture, int64_t receipt, double x, double y)
{
    graphene_point_t point = point_of(f, receipt, x, y);
    return seen_at(picture, point.x, point.y);
}

static bool is_following(Fixture *f)
{
    gboolean following;
    g_object_get(f->strip, "following", &following, NULL);
    return following;
}

/* A chequer of single dots, across the join of two tiles, has no grey in it at any whole zoom. */
static void test_crisp(Fixture *f, const void *unused)
{
    Receipt *receipt = blank(thermal, 300, CUT_FULL);
    for (int y = 230; y < 260; y++) {
        for (int x = 280 + y % 2; x < 300; x += 2)
            print_box(receipt, INK_BLACK, (Box){x, y, 1, 1});
    }
    add(f, receipt);
    show(f);

    for (int zoom = 1; zoom <= 3; zoom++) {
        g_object_set(f->strip, "zoom", (double)zoom, NULL);
        g_autoptr(cairo_surface_t) picture = picture_of(f->strip);
        for (int y = 230; y < 260; y++) {
            for (int x = 280; x < 300; x++) {
                Seen expected = (x + y) % 2 ? SEEN_PAPER : SEEN_BLACK;
                g_assert_cmpint(seen(f, picture, 0, x + 0.1, y + 0.1), ==, expected);
                g_assert_cmpint(seen(f, picture, 0, x + 0.9, y + 0.9), ==, expected);
            }
        }
    }
}

static void test_thin_lines_survive(Fixture *f, const void *unused)
{
    Receipt *receipt = blank(thermal, 100, CUT_FULL);
    for (int x = 0; x < thermal.width; x += 11)
        print_box(receipt, INK_BLACK, (Box){x, 0, 1, 100});
    add(f, receipt);
    g_object_set(f->strip, "zoom", 0.37, NULL);
    show(f);

    g_autoptr(cairo_surface_t) picture = picture_of(f->strip);
    for (int x = 0; x < thermal.width - 11; x += 11) {
        g_assert_cmpint(seen(f, picture, 0, x + 0.5, 50), !=, SEEN_PAPER);
        g_assert_cmpint(seen(f, picture, 0, x + 6, 50), ==, SEEN_PAPER);
    }
}

static void test_inks_and_marks(Fixture *f, const void *unused)
{
    Receipt *receipt = blank(thermal, 300, CUT_FULL);
    print_box(receipt, INK_BLACK, (Box){0, 60, 10, 10});
    print_box(receipt, INK_RED, (Box){566, 60, 10, 10});
    receipt->marks = (Marks){.pitch = 160, .height = 40, .first = -20};
    add(f, receipt);
    show(f);

    g_autoptr(cairo_surface_t) picture = picture_of(f->strip);
    g_assert_cmpint(seen(f, picture, 0, -36, 65), ==, SEEN_GROUND);
    g_assert_cmpint(seen(f, picture, 0, -31, 65), ==, SEEN_PAPER);
    g_assert_cmpint(seen(f, picture, 0, 0, 65), ==, SEEN_BLACK);
    g_assert_cmpint(seen(f, picture, 0, 575, 65), ==, SEEN_RED);
    g_assert_cmpint(seen(f, picture, 0, 576, 65), ==, SEEN_PAPER);
    for (int y = 0; y < 300; y++)
        g_assert_cmpint(seen(f, picture, 0, 600, y), ==,
                        (y + 20) % 160 < 40 ? SEEN_GREY : SEEN_PAPER);
}

/* How many separate pieces of paper there are just below a receipt's last row. */
static int pieces_below(Fixture *f, cairo_surface_t *picture, int64_t receipt, int height)
{
    int pieces = 0;
    for (int x = 0; x < thermal.width; x++)
        pieces += seen(f, picture, receipt, x - 1, height + 2) == SEEN_GROUND &&
                  seen(f, picture, receipt, x, height + 2) != SEEN_GROUND;
    return pieces;
}

static void test_ends(Fixture *f, const void *unused)
{
    add(f, blank(thermal, 80, CUT_FULL));
    add(f, blank(thermal, 80, CUT_PARTIAL));
    add(f, blank(thermal, 80, CUT_TORN));
    show(f);

    g_autoptr(cairo_surface_t) picture = picture_of(f->strip);
    g_assert_cmpint(pieces_below(f, picture, 0, 80), ==, 0);
    g_assert_cmpint(pieces_below(f, picture, 1, 80), ==, 1);
    g_assert_cmpint(pieces_below(f, picture, 2, 80), >, 20);
    for (int y = 70; y < 100; y++)
        g_assert_cmpint(seen(f, picture, 1, 288, y), ==, SEEN_PAPER);
}

static void test_impact(Fixture *f, const void *unused)
{
    Receipt *receipt = blank(impact, 200, CUT_FULL);
    print_box(receipt, INK_BLACK, (Box){100, 100, 1, 1});
    add(f, receipt);
    g_object_set(f->strip, "zoom", 8.0, NULL);
    show(f);
    platen_strip_scroll_to(f->strip, (PaperPoint){0, 100, 100});

    /* An inch is as long down as across. */
    graphene_point_t origin = point_of(f, 0, 0, 0), inch = point_of(f, 0, 160, 144);
    g_assert_cmpfloat_with_epsilon(inch.x - origin.x, inch.y - origin.y, 0.01);

    /* The dot is round, and wider than its cell. */
    g_autoptr(cairo_surface_t) picture = picture_of(f->strip);
    g_assert_cmpint(seen(f, picture, 0, 101.15, 100.5), !=, SEEN_PAPER);
    g_assert_cmpint(seen(f, picture, 0, 100.5, 101.1), !=, SEEN_PAPER);
    g_assert_cmpint(seen(f, picture, 0, 101.3, 101.3), ==, SEEN_PAPER);
}

static void test_mapping(Fixture *f, const void *unused)
{
    for (int i = 0; i < 10000; i++)
        add(f, blank(thermal, 2000, CUT_FULL));
    g_object_set(f->strip, "zoom", 2.5, NULL);
    show(f);
    platen_strip_scroll_to(f->strip, (PaperPoint){9876, 300, 1990});

    /* Still in the middle after a change of zoom. */
    g_object_set(f->strip, "zoom", 4.0, NULL);
    wait_for_frame(f->strip);
    PaperPoint place;
    g_assert_true(platen_strip_to_paper(f->strip, GRAPHENE_POINT_INIT(350, 250), &place));
    g_assert_cmpint(place.receipt, ==, 9876);
    g_assert_cmpfloat_with_epsilon(place.x, 300, 1);
    g_assert_cmpfloat_with_epsilon(place.y, 1990, 1);
    g_assert_false(platen_strip_to_paper(f->strip, point_of(f, 9876, 300, 2002), &place));
}

static void test_following(Fixture *f, const void *unused)
{
    add(f, blank(thermal, 2000, CUT_FULL));
    show(f);
    float bottom = point_of(f, 1, 0, 0).y;
    add(f, blank(thermal, 2000, CUT_FULL));
    show(f);
    g_assert_cmpfloat(point_of(f, 2, 0, 0).y, ==, bottom);
    g_assert_cmpfloat(bottom, <, 500);

    platen_strip_scroll_to(f->strip, (PaperPoint){0, 0, 1000});
    g_assert_false(is_following(f));
    add(f, blank(thermal, 2000, CUT_FULL));
    show(f);
    g_assert_cmpfloat(point_of(f, 0, 0, 1000).y, ==, 250);

    gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(f->strip)), 1e9);
    g_assert_true(is_following(f));
}

static void test_giving_way(Fixture *f, const void *unused)
{
    for (int i = 0; i < HISTORY_MAX_RECEIPTS; i++)
        add(f, blank(thermal, 100, CUT_FULL));
    show(f);
    platen_strip_scroll_to(f->strip, (PaperPoint){50, 0, 0});
    for (int i = 0; i < 7; i++)
        add(f, blank(thermal, 100, CUT_FULL));
    show(f);
    g_assert_cmpfloat(point_of(f, 50, 0, 0).y, ==, 250);
    g_assert_false(platen_strip_from_paper(f->strip, (PaperPoint){6}, &(graphene_point_t){0}));

    /* A caption stands above the oldest that is left. */
    platen_strip_scroll_to(f->strip, (PaperPoint){7, 0, 0});
    g_autoptr(cairo_surface_t) picture = picture_of(f->strip);
    int inked = 0;
    for (int y = -40; y < -15; y++) {
        for (int x = 0; x < thermal.width; x++)
            inked += seen(f, picture, 7, x, y) != SEEN_GROUND;
    }
    g_assert_cmpint(inked, >, 20);
}

/* Longer than Cairo's coordinates reach. */
static void test_very_long_receipt(Fixture *f, const void *unused)
{
    Receipt *receipt = blank(thermal, 3000000, CUT_TORN);
    print_box(receipt, INK_BLACK, (Box){288, 2999990, 1, 1});
    add(f, receipt);
    g_object_set(f->strip, "zoom", 4.0, NULL);
    show(f);

    g_autoptr(cairo_surface_t) picture = picture_of(f->strip);
    g_assert_cmpint(seen(f, picture, 0, 288.5, 2999990.5), ==, SEEN_BLACK);
    g_assert_cmpint(seen(f, picture, 0, 288.5, 2999989.5), ==, SEEN_PAPER);
}

int main(int argc, char **argv)
{
    desktop_start(&argc, &argv);
#define ADD(name, test) g_test_add("/strip/" name, Fixture, NULL, set_up, test, tear_down)
    ADD("crisp", test_crisp);
    ADD("thin-lines-survive", test_thin_lines_survive);
    ADD("inks-and-marks", test_inks_and_marks);
    ADD("ends", test_ends);
    ADD("impact", test_impact);
    ADD("mapping", test_mapping);
    ADD("following", test_following);
    ADD("giving-way", test_giving_way);
    ADD("very-long-receipt", test_very_long_receipt);
    return desktop_run();
}
