/* The built-in models against their table, and users' model files. */
#include "core/bench.h"
#include "core/device/dialect.h"
#include "core/error.h"
#include "support/notation.h"

#include <string.h>

static void test_builtin(void)
{
    static const struct {
        const char *id;
        int dots, columns_a, columns_b;
        bool cutter;
        int buffer;
    } expected[] = {
        {"generic-80", 576, 48, 64, true, 4096},
        {"generic-58", 384, 32, 42, true, 4096},
        {"epson-tm-t20", 576, 48, 64, true, 4096},
        {"epson-tm-t88v", 512, 42, 56, true, 4096},
        {"rexod-rx831", 576, 48, 64, true, 4096},
        {"rongta-impact", 400, 33, 40, true, 4096},
        {"rongda-rd-v2", 384, 32, 0, false, 8192},
        {"bixolon-spp-r200iii", 384, 32, 42, false, 4096},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_assert_cmpstr(model_builtin_id(i), ==, expected[i].id);
        g_autoptr(GError) error = NULL;
        g_autoptr(Model) model = model_load(expected[i].id, NULL, &error);
        g_assert_no_error(error);
        g_assert_cmpint(model->stock.width, ==, expected[i].dots);
        g_assert_cmpint(model->columns[0], ==, expected[i].columns_a);
        g_assert_cmpint(model->columns[1], ==, expected[i].columns_b);
        g_assert_cmpint(model->has_cutter, ==, expected[i].cutter);
        g_assert_cmpint(model->buffer_size, ==, expected[i].buffer);
        g_assert_cmpint(settings_defaults(model).values[SETTING_AUTO_TEAR_MS], ==,
                        expected[i].cutter ? 0 : 2000);
        g_assert_true(model_has_setting(model, SETTING_PAPER_END));
        g_assert_true(model_has_setting(model, SETTING_HEAD_UP));
    }
    g_assert_null(model_builtin_id(G_N_ELEMENTS(expected)));
}

static const char *own_text;

static char *read_file(const char *path, GError **error)
{
    if (strcmp(path, "shop/mine.ini") == 0)
        return g_strdup(own_text);
    if (strcmp(path, "shop/base.ini") == 0)
        return g_strdup("[model]\nextends=rexod-rx831\n[mechanism]\ndots=480\n");
    refuse(error, "cannot read %s", path);
    return NULL;
}

static Model *load_own(const char *text, GError **error)
{
    own_text = text;
    return model_load("shop/mine.ini", read_file, error);
}

static void test_own_file(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Model) model = load_own("\xEF\xBB\xBF# Saved on Windows\r\n"
                                      "[settings]\r\nticket-present=\r\nbaud = 9600\r\n"
                                      "[model]\r\nextends = base.ini \r\n"
                                      "[commands]\r\nwith=ESC p, GS ( k\r\nwithout=ESC H\r\n"
                                      "[code-pages]\r\n6=cp1251\r\n17=\r\n"
                                      "[dip 4]\r\nlabel=Parity\r\nsetting=parity\r\n"
                                      "on=even\r\noff=none\r\n",
                                      &error);
    g_assert_no_error(error);
    g_assert_cmpstr(model->id, ==, "mine");
    g_assert_cmpstr(model->name, ==, "mine");
    g_assert_cmpint(model->columns[0], ==, 40);
    g_assert_cmpstr(model->manufacturer, ==, "REXOD.co");

    const Dialect *dialect = model->dialect;
    g_assert_nonnull(command_table_find(dialect->commands, "ESC p"));
    g_assert_nonnull(command_table_find(dialect->commands, "GS ( k <49 81>"));
    g_assert_nonnull(command_table_find(dialect->commands, "ESC Q"));
    g_assert_null(command_table_find(dialect->commands, "ESC H"));
    g_assert_cmpstr(dialect->code_pages[6]->name, ==, "cp1251");
    g_assert_null(dialect->code_pages[17]);

    g_assert_false(model_has_setting(model, SETTING_TICKET_PRESENT));
    g_assert_cmpint(settings_defaults(model).values[SETTING_BAUD], ==, 9600);
    g_assert_cmpint(model_dip_group_for(model, SETTING_PARITY)->first, ==, 4);
    g_assert_null(model_dip_group_for(model, SETTING_MARK_SENSOR));
}

static void test_mistakes(void)
{
#define EXTENDS "[model]\nextends=generic-80\n"
    static const char *const cases[][2] = {
        {"[mechanism]\ndots=500", "[model] extends: it is missing"},
        {"[model]\nextends=generic-90", "[model] extends: there is no model \"generic-90\""},
        {"[model]\nextends=gone.ini", "[model] extends: cannot read shop/gone.ini"},
        {"[model]\nextends=mine.ini", "[model] extends: the files extend each other in a circle"},
        {EXTENDS "name=Caf\xE9", "it is not UTF-8 text"},
        {EXTENDS "[mechanism]\ndots=wide", "[mechanism] dots: \"wide\" is not a whole number"},
        {EXTENDS "[mechanism]\ndots=99999", "[mechanism] dots: \"99999\" is not a whole number"},
        {EXTENDS "[mechanism]\nwidth=500", "[mechanism] width: there is no such key"},
        {EXTENDS "[mechanism]\ncutter=maybe", "[mechanism] cutter: \"maybe\" is not one of"},
        {EXTENDS "[head]\ndots=500", "[head] dots: there is no such group"},
        {EXTENDS "[text]\nfonts=13x25", "[text] fonts: \"13x25\" is not one of 12x24"},
        {EXTENDS "[text]\nfont=C", "[text] font: there is no font C"},
        {EXTENDS "[code-pages]\n5=klingon", "[code-pages] 5: there is no code page \"klingon\""},
        {EXTENDS "[code-pages]\n0=", "[code-pages] 0: it is missing"},
        {EXTENDS "[commands]\nset=star", "[commands] set: \"star\" is not one of generic"},
        {EXTENDS "[commands]\nwithout=ESC ~", "[commands] without: there is no command \"ESC ~\""},
        {EXTENDS "[status]\npaper=12, 6 paper-end", "[status] paper: \"6\" is not one to four"},
        {EXTENDS "[status]\npaper=12, 60 empty", "[status] paper: there is no condition \"empty\""},
        {EXTENDS "[settings]\nspeed=fast", "[settings] speed: speed cannot be \"fast\""},
        {EXTENDS "[settings]\npaper-end=", "[settings] paper-end: every model has this setting"},
        {EXTENDS "[dip 11]\nlabel=x", "[dip 11] it must name one switch"},
        {EXTENDS "[dip 6]\nlabel=x\nsetting=parity\non=odd", "[dip 6] off: it is missing"},
        {EXTENDS "[lamp Ready]\ncolour=pink", "[lamp Ready] colour: \"pink\" is not one of"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(load_own(cases[i][0], &error));
        g_autofree char *expected = g_strconcat("shop/mine.ini: ", cases[i][1], NULL);
        g_autofree char *start = g_strndup(error->message, strlen(expected));
        g_assert_cmpstr(start, ==, expected);
    }
}

static void test_settings(void)
{
    g_autoptr(Model) model = model_load("generic-80", NULL, NULL);
    Settings settings = settings_defaults(model);
    static const char *const good[][2] = {
        {"roll-mm", "250"},      {"roll-mm", "endless"},  {"usb-id", "04b8:0e03"},
        {"multibyte", "euc-kr"}, {"auto-tear-ms", "off"}, {"link-idle-ms", "0"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(good); i++) {
        g_autofree char *assignment = g_strconcat(good[i][0], "=", good[i][1], NULL);
        g_assert_true(settings_assign(&settings, model, assignment, NULL));
        g_autofree char *value = settings_format(&settings, setting_from_name(good[i][0]));
        g_assert_cmpstr(value, ==, good[i][1]);
    }

    static const char *const bad[][2] = {
        {"paper-end", "write NAME=VALUE"},     {"paper-end=yes", "it takes off|on"},
        {"roll-mm=-4", "1-1000000|endless"},   {"usb-id=04b8", "VID:PID"},
        {"battery=low", "it has paper-end, "}, {"dip6=on", "dip5, multibyte"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = NULL;
        Settings before = settings;
        g_assert_false(settings_assign(&settings, model, bad[i][0], &error));
        g_assert_nonnull(strstr(error->message, bad[i][1]));
        g_assert_cmpmem(&settings, sizeof settings, &before, sizeof before);
    }
}

static void send(Bench *bench, const char *notation)
{
    g_autoptr(GByteArray) bytes = notation_parse(notation);
    bench_send(bench, bytes->data, bytes->len);
}

static void test_change_of_model(void)
{
    g_autoptr(Bench) bench = bench_new("generic-80", NULL, 0);
    send(bench, "1B 61 01 \"wide\" 0A");
    g_autoptr(Model) narrow = model_load("generic-58", NULL, NULL);
    Settings settings = settings_defaults(narrow);
    printer_change_model(bench->printer, narrow, &settings, NULL);
    send(bench, "\"narrow\" 0A 1D 56 41 00");

    g_assert_cmpuint(bench->receipts->len, ==, 2);
    const Receipt *first = bench->receipts->pdata[0];
    const Receipt *second = bench->receipts->pdata[1];
    g_assert_cmpint(first->cut, ==, CUT_TORN);
    g_assert_cmpint(first->stock.width, ==, 576);
    g_assert_cmpuint(second->number, ==, 2);
    g_assert_cmpint(second->stock.width, ==, 384);
    g_assert_cmpint(second->offset, ==, 8);
    g_assert_cmpint(second->length, ==, 11);
    g_assert_cmpint(g_array_index(second->items, Item, 0).box.x, ==, 0);
}

static void test_origin_of_modes(void)
{
    g_autoptr(Bench) bench = bench_new("generic-80", NULL, 0);
    send(bench, "1B 61 02 1D 21 10 1B 74 11 \"A\" 0A");
    g_autoptr(Receipt) paper = printer_uncut_paper(bench->printer);
    const Item *item = &g_array_index(paper->items, Item, 0);
    g_assert_cmpint(item->box.x, ==, 576 - 24);
    g_assert_cmpint(item->modes.scale_x, ==, 2);
    g_assert_cmpint(item->modes.set_at[MODE_ALIGN], ==, 0);
    g_assert_cmpint(item->modes.set_at[MODE_SIZE], ==, 3);
    g_assert_cmpint(item->modes.set_at[MODE_CODE_PAGE], ==, 6);
    g_assert_cmpint(item->modes.set_at[MODE_FONT], ==, NO_OFFSET);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/models/built in", test_builtin);
    g_test_add_func("/models/a user's file", test_own_file);
    g_test_add_func("/models/mistakes name the file, key and reason", test_mistakes);
    g_test_add_func("/models/settings", test_settings);
    g_test_add_func("/models/changing keeps the paper", test_change_of_model);
    g_test_add_func("/models/items know the commands that styled them", test_origin_of_modes);
    return g_test_run();
}
