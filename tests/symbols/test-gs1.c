/* Sizes are the standards', in modules. Neither reader knows DataBar Limited, nor the 2D part of
 * a composite, so those are checked by their size alone. */
#include "core/symbols/gs1.h"
#include "expect.h"

#define MODULE 2
#define ITEM "0491234567890"
#define ITEM_READ "0104912345678904"

static Symbol *encode(Gs1Options options, const char *linear, const char *upper, GError **error)
{
    g_autoptr(GString) bars = g_string_new(linear);
    g_autoptr(GString) above = upper ? g_string_new(upper) : NULL;
    options.module_width = options.module_height = MODULE;
    return gs1_encode(bars, above, options, error);
}

static void test_databar(void)
{
    static const struct {
        Gs1Kind kind;
        const char *sent, *type;
        int width, height;
    } cases[] = {
        {GS1_DATABAR, ITEM, "databar", 96, 33},
        {GS1_DATABAR, "491234567890", "databar", 96, 33},
        {GS1_DATABAR_TRUNCATED, ITEM, "databar-truncated", 96, 13},
        {GS1_DATABAR_STACKED, ITEM, "databar-stacked", 50, 13},
        {GS1_DATABAR_STACKED_OMNI, ITEM, "databar-stacked-omni", 50, 69},
        {GS1_DATABAR_LIMITED, ITEM, "databar-limited", 79, 10},
        {GS1_DATABAR_EXPANDED, "(01)" ITEM "4", "databar-expanded", 134, 34},
        {GS1_DATABAR_EXPANDED_STACKED, "(01)" ITEM "4", "databar-expanded-stacked", 102, 71},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        Gs1Options options = {cases[i].kind, .max_width = 150 * MODULE};
        g_autoptr(Symbol) symbol = encode(options, cases[i].sent, NULL, NULL);
        expect_size(symbol, cases[i].width * MODULE, cases[i].height * MODULE);
        g_assert_cmpstr(symbol->type, ==, cases[i].type);
        g_assert_cmpstr(symbol->data->str, ==, ITEM_READ);
        g_assert_cmpstr(symbol->hri->str, ==, "(01)" ITEM "4");
        if (cases[i].kind != GS1_DATABAR_LIMITED)
            expect_scan(symbol, ITEM_READ);
    }
}

static void test_element_strings(void)
{
    static const struct {
        const char *sent, *read, *hri;
    } cases[] = {
        {ITEM_READ, ITEM_READ, ITEM_READ},
        {"(01)" ITEM "*", ITEM_READ, "(01)" ITEM "4"},
        {"01 04912 34567890*", ITEM_READ, "01 04912 345678904"},
        {"(10)ab{1(21)7", "10ab\035217", "(10)ab(21)7"},
        {"(10)ab(21)7", "10ab217", "(10)ab(21)7"},
        {"{B{110{(a{){*", "10(a)*", "10(a)*"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Symbol) symbol = encode((Gs1Options){GS1_128}, cases[i].sent, NULL, NULL);
        expect_scan(symbol, cases[i].read);
        expect_field(symbol, "Identifier", "]C1");
        g_assert_cmpstr(symbol->data->str, ==, cases[i].read);
        g_assert_cmpstr(symbol->hri->str, ==, cases[i].hri);
    }
}

static void test_composites(void)
{
    static const struct {
        Gs1Kind kind;
        const char *sent, *read;
    } cases[] = {
        {GS1_EAN8, "7351353", "73513537"},
        {GS1_EAN13, "400638133393", "4006381333931"},
        {GS1_UPC_A, "03600029145", "036000291452"},
        {GS1_UPC_E, "04210000526", "04252614"},
        {GS1_DATABAR, ITEM, ITEM_READ},
        {GS1_DATABAR_STACKED, ITEM, ITEM_READ},
        {GS1_DATABAR_STACKED_OMNI, ITEM, ITEM_READ},
        {GS1_DATABAR_EXPANDED, ITEM_READ, ITEM_READ},
        {GS1_DATABAR_EXPANDED_STACKED, ITEM_READ, ITEM_READ},
        {GS1_128, ITEM_READ, ITEM_READ},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        Gs1Options options = {cases[i].kind};
        g_autoptr(Symbol) symbol = encode(options, cases[i].sent, "(10)LOT 7", NULL);
        g_autofree char *both = g_strconcat(cases[i].read, "|10LOT 7", NULL);
        g_assert_nonnull(symbol);
        g_assert_cmpstr(symbol->type, ==, "composite");
        g_assert_cmpstr(symbol->data->str, ==, both);
        expect_scan(symbol, cases[i].read);
    }
}

/* The smallest CC-A of four columns has three rows, each two modules tall. */
static void test_composite_heights(void)
{
    g_autoptr(Symbol) usual = encode((Gs1Options){GS1_DATABAR}, ITEM, "101", NULL);
    expect_size(usual, 100 * MODULE, (6 + 1 + 33) * MODULE);
    Gs1Options options = {GS1_DATABAR, .separator = 2, .bar_height = 50};
    g_autoptr(Symbol) chosen = encode(options, ITEM, "101", NULL);
    expect_size(chosen, 100 * MODULE, (6 + 2) * MODULE + 50);
}

/* CC-C is a PDF417, whose start pattern has a bar of eight modules; CC-A has none so wide. */
static void test_cc_c(void)
{
    g_autoptr(Symbol) cc_c = encode((Gs1Options){GS1_128, .cc_c = true}, ITEM_READ, "101", NULL);
    g_assert_cmphex(bitmap_row(cc_c->dots, 0)[0] & bitmap_row(cc_c->dots, 0)[1], ==, 0xFF);
    g_autoptr(Symbol) cc_a = encode((Gs1Options){GS1_128}, ITEM_READ, "101", NULL);
    g_assert_cmphex(bitmap_row(cc_a->dots, 0)[0] & bitmap_row(cc_a->dots, 0)[1], !=, 0xFF);
}

static void test_refusals(void)
{
    static const struct {
        Gs1Kind kind;
        const char *linear, *upper, *words;
    } cases[] = {
        {GS1_128, "(10)ab*", NULL, "check digit"},
        {GS1_128, "10{x", NULL, "unknown escape"},
        {GS1_128, "10{", NULL, "unknown escape"},
        {GS1_128, "[10]1", NULL, "cannot hold \"[\""},
        {GS1_128, "()", NULL, "empty"},
        {GS1_DATABAR_EXPANDED, "10#", NULL, "cannot be encoded"},
        {GS1_DATABAR_STACKED, "12x", NULL, "item number"},
        {GS1_DATABAR, ITEM, "10\xFF", "the byte FF"},
        {GS1_128, "10", "101", "too short"},
        {GS1_EAN8, "73513530", "101", "wrong check digit"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        GError *error = NULL;
        Gs1Options options = {cases[i].kind};
        expect_refusal(encode(options, cases[i].linear, cases[i].upper, &error), &error,
                       cases[i].words);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gs1/databar", test_databar);
    g_test_add_func("/gs1/element-strings", test_element_strings);
    g_test_add_func("/gs1/composites", test_composites);
    g_test_add_func("/gs1/composite-heights", test_composite_heights);
    g_test_add_func("/gs1/cc-c", test_cc_c);
    g_test_add_func("/gs1/refusals", test_refusals);
    return g_test_run();
}
