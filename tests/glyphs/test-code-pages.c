/* Code pages and national sets, against their published tables. */
#include "core/glyphs/encoding.h"

static const struct {
    const char *page;
    uint8_t first;
    const char *text;
} runs[] = {
    {"cp437", 0x9B, "¢£¥₧ƒáíóú"},
    {"cp437", 0xC8, "╚╔╩╦╠═╬"},
    {"cp720", 0xE0, "\u0636\u0637\u0638\u0639\u063A\u0641µ"},
    {"cp737", 0x80, "ΑΒΓΔ"},
    {"cp850", 0xD5, "ı"},
    {"cp852", 0xA4, "ĄąŽžĘę"},
    {"cp853", 0xA6, "ĞğĤĥ ½Ĵş"},
    {"cp853", 0xFC, "³²■\u00A0"},
    {"cp857", 0x98, "İÖÜø£ØŞş"},
    {"cp858", 0xD5, "€"},
    {"cp862", 0x80, "\u05D0\u05D1"},
    {"cp864", 0xB0, "\u0660\u0661"},
    {"cp866", 0xE0, "рстуфхцчшщъыьэюяЁё"},
    {"cp874", 0xDF, "฿เแ"},
    {"cp1098", 0xF3, "\u0640\u06F0\u06F1"},
    {"cp1125", 0xF2, "ҐґЄєІіЇї"},
    {"cp1251", 0xC0, "АБВГ"},
    {"iso8859-15", 0xA4, "€¥Š"},
    {"kz1048", 0xA1, "ҰұӘ"},
    /* iconv holds these letters back, in case a mark follows. */
    {"cp1255", 0xE0, "\u05D0\u05D1\u05D2"},
    {"cp1258", 0xC2, "ÂĂÄÅÆÇÈÉÊË\u0300"},
    /* Gaps, and the controls of ISO 8859. */
    {"cp1252", 0x80, "€ ‚ƒ"},
    {"iso8859-2", 0x9E, "  \u00A0Ą"},
    {"space", 0xFE, "  "},
    {"katakana", 0x80, "▁▂▃▄▅▆▇█▏▎▍▌▋▊▉┼┴┬┤├▔─│▕┌┐└┘╭╮╰╯ ｡｢"},
    {"katakana", 0xDD, "ﾝﾞﾟ═╞╪╡◢◣◥◤♠♥♦♣●○╱╲╳円年月日時分秒〒市区町村人▓\u00A0"},
    {"tcvn3-lower", 0xA8, "ăâêôơưđ"},
    {"tcvn3-lower", 0xF8, "ứựỳỷỹýỵ "},
    {"tcvn3-upper", 0xB5, "ÀẢÃÁẠ ẰẲẴẮ"},
    {"thai11", 0xA1, "กขฃคฅ"},
    {"thai18", 0xEE, "\u0E4E๏๐๑"},
    {"thai42", 0xA1, "กขคฆ"},
    {"thai42", 0xCB, "ฮะฦาำเแ"},
    {"thai42", 0xE3, "\u0E4B\u0E4C\uFFFD"},
    {"khmer", 0xE0, "០១២"},
    {"ank-1", 0x8B, "元年月日¥£§\uFFFD"},
    {"ank-2", 0xA0, "ИЙЛЦЧШЩЪЫЭЮЯ"},
    {"devanagari", 0xA4, "\uFFFD"},
};

static void test_tables(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(runs); i++) {
        const CodePage *page = code_page_find(runs[i].page);
        g_assert_nonnull(page);
        g_autoptr(GString) text = g_string_new(NULL);
        for (int n = 0; n < g_utf8_strlen(runs[i].text, -1); n++)
            g_string_append_unichar(text, code_page_decode(page, runs[i].first + n));
        g_assert_cmpstr(text->str, ==, runs[i].text);
    }
}

static void test_listing(void)
{
    g_assert_nonnull(code_page_at(0));
    for (unsigned i = 0; code_page_at(i); i++)
        g_assert_true(code_page_find(code_page_at(i)->name) == code_page_at(i));
    g_assert_null(code_page_find("cp0"));
    g_assert_null(code_page_find("farsi")->upper);
}

static void test_no_controls(void)
{
    for (unsigned i = 0; code_page_at(i); i++)
        for (int byte = 0x80; byte <= 0xFF; byte++)
            g_assert_false(g_unichar_iscntrl(code_page_decode(code_page_at(i), byte)));
}

static void assert_national_set(int set, const char *bytes, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *byte = bytes; *byte; byte++)
        g_string_append_unichar(text, national_set_decode(set, *byte));
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_national_sets(void)
{
    assert_national_set(0, "#$@[\\]^`{|}~", "#$@[\\]^`{|}~");
    assert_national_set(2, "Gr|~e aus K|ln @1 [\\]{}", "Größe aus Köln §1 ÄÖÜäü");
    assert_national_set(3, "#5 $5", "£5 $5");
    assert_national_set(8, "\\100", "¥100");
    assert_national_set(13, "\\100", "₩100");
    assert_national_set(14, "@[\\]^`{|}~", "ŽŠĐĆČžšđćč");
    assert_national_set(17, "#%*", "#\u066A\u066D");
    g_assert_cmpstr(national_set_name(2), ==, "Germany");

    for (int set = 0; set < N_NATIONAL_SETS - 1; set++)
        assert_national_set(set, " %*09AZaz_", " %*09AZaz_");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/code-pages/tables", test_tables);
    g_test_add_func("/code-pages/listing", test_listing);
    g_test_add_func("/code-pages/no-controls", test_no_controls);
    g_test_add_func("/code-pages/national-sets", test_national_sets);
    return g_test_run();
}
