/* Box-drawing and block characters join up in every face. */
#include "ink.h"

static uint32_t top_edge(const Face *face, gunichar character)
{
    return glyph_of(face, character).rows[0];
}

static uint32_t bottom_edge(const Face *face, gunichar character)
{
    return glyph_of(face, character).rows[face->height - 1];
}

typedef uint32_t Edge(const Face *face, gunichar character);

static void assert_meets(const Face *face, Edge *edge, const gunichar *characters, uint32_t line)
{
    for (; *characters; characters++)
        if (edge(face, *characters) != line)
            g_test_fail_printf("U+%04X does not meet its neighbour", *characters);
}

static void test_boxes(const void *data)
{
    /* For each weight: the two lines, and what has such an arm on each side. */
    static const struct {
        gunichar level, upright;
        const gunichar *left, *right, *up, *down;
    } weights[] = {
        {U'─', U'│', U"┐┘┤┬┴┼╖╜╢╥╨╫╮╯", U"─┌└├┬┴┼╓╙╟╥╨╫╭╰", U"└┘├┤┴┼╘╛╞╡╧╪╯╰", U"│┌┐├┤┬┼╒╕╞╡╤╪╭╮"},
        {U'═', U'║', U"╗╝╣╦╩╬╕╛╡╤╧╪", U"═╔╚╠╦╩╬╒╘╞╤╧╪", U"╚╝╠╣╩╬╙╜╟╢╨╫", U"║╔╗╠╣╦╬╓╖╟╢╥╫"},
        {U'━', U'┃', U"┓┛┫┳┻╋┥┯┷┿", U"━┏┗┣┳┻╋┝┯┷┿", U"┗┛┣┫┻╋┠┨┸╂", U"┃┏┓┣┫┳╋┠┨┰╂"},
    };
    const Face *face = data;
    for (size_t i = 0; i < G_N_ELEMENTS(weights); i++) {
        uint32_t level = left_edge(face, weights[i].level);
        uint32_t upright = top_edge(face, weights[i].upright);
        g_assert_true(level && upright);
        assert_meets(face, left_edge, weights[i].left, level);
        assert_meets(face, right_edge, weights[i].right, level);
        assert_meets(face, top_edge, weights[i].up, upright);
        assert_meets(face, bottom_edge, weights[i].down, upright);
    }
    assert_meets(face, left_edge, U"│┌└├║╔╚╠╭╰", 0);
    assert_meets(face, top_edge, U"─┌┐┬═╔╗╦╭╮", 0);
}

static void test_lines_are_unbroken(const void *data)
{
    const Face *face = data;
    Glyph level = glyph_of(face, U'─'), upright = glyph_of(face, U'│');
    Glyph cross = glyph_of(face, U'┼');
    for (int y = 0; y < face->height; y++) {
        g_assert_true(level.rows[y] == 0 || level.rows[y] == first_columns(face->width));
        g_assert_cmphex(upright.rows[y], ==, upright.rows[0]);
        g_assert_cmphex(cross.rows[y], ==, level.rows[y] | upright.rows[y]);
    }
}

static void test_blocks(const void *data)
{
    const Face *face = data;
    for (const gunichar *pair = U"█ ▀▄▌▐▚▞▘▟▝▙"; *pair; pair += 2) {
        Glyph one = glyph_of(face, pair[0]), other = glyph_of(face, pair[1]);
        for (int y = 0; y < face->height; y++)
            g_assert_cmphex(one.rows[y] ^ other.rows[y], ==, first_columns(face->width));
    }
    assert_meets(face, bottom_edge, U"▁▂▃▄▅▆▇", first_columns(face->width));
    assert_meets(face, left_edge, U"▏▎▍▌▋▊▉", (1u << face->height) - 1);
}

static void add_test(const char *name, const Face *face, GTestDataFunc test)
{
    g_autofree char *path = g_strdup_printf("/rules/%s/%s", face->name, name);
    g_test_add_data_func(path, face, test);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; face_at(i); i++) {
        add_test("boxes", face_at(i), test_boxes);
        add_test("lines-are-unbroken", face_at(i), test_lines_are_unbroken);
        add_test("blocks", face_at(i), test_blocks);
    }
    return g_test_run();
}
