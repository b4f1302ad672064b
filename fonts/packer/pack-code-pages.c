/* Turns code-pages.ini into C tables, so that no converter is loaded for them at run time. */
#include "span.h"
#include "tool.h"

#include "core/glyphs/packed.h"

#define FIRST_BYTE 0x80
#define N_BYTES 0x80

/* g_convert() flushes, which CP1255 and CP1258 need: they hold a letter back for its marks. */
static gunichar convert(const char *charset, char byte)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_convert(&byte, 1, "UTF-8", charset, NULL, NULL, &error);
    if (g_error_matches(error, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
        fail("iconv lacks %s: install the C library's character set converters", charset);
    return text && !g_unichar_iscntrl(g_utf8_get_char(text)) ? g_utf8_get_char(text) : ' ';
}

/* "0E01 0E04-0E06" as text. */
static char *spell_out(const char *numbers)
{
    GString *text = g_string_new(NULL);
    g_auto(GStrv) words = g_strsplit(numbers, " ", -1);
    for (char **word = words; *word; word++) {
        Span range;
        if (!span_parse(*word, 16, N_PACKED_CHARACTERS, &range))
            fail("%s is not a character's number, nor a range of them", *word);
        for (int character = range.start; character < range.end; character++)
            g_string_append_unichar(text, character);
    }
    return g_string_free(text, false);
}

/* A key such as E0 gives the characters from that byte on. */
static void apply_run(GKeyFile *file, const char *page, const char *key, gunichar *table)
{
    guint64 byte = 0;
    g_autofree char *run = g_key_file_get_string(file, page, key, NULL);
    if (!run || !g_ascii_string_to_unsigned(key, 16, FIRST_BYTE, 0xFF, &byte, NULL))
        fail("[%s] %s: expected a key that fonts/README.md lists, with UTF-8 text", page, key);

    g_autofree char *text = g_str_is_ascii(run) ? spell_out(run) : g_strdup(run);
    for (const char *next = text; *next; next = g_utf8_next_char(next), byte++) {
        if (byte > 0xFF || g_utf8_get_char(next) >= N_PACKED_CHARACTERS)
            fail("[%s] %s: runs past byte FF or past U+FFFF", page, key);
        table[byte - FIRST_BYTE] = g_utf8_get_char(next);
    }
}

/* False if the page has no table. */
static bool read_table(GKeyFile *file, const char *page, gunichar *table)
{
    static const char *const other_keys[] = {"title", "iconv", "partial", NULL};
    g_autofree char *charset = g_key_file_get_string(file, page, "iconv", NULL);
    gunichar gap = g_key_file_get_boolean(file, page, "partial", NULL) ? NO_CHARACTER : ' ';
    for (int i = 0; i < N_BYTES; i++)
        table[i] = charset ? convert(charset, (char)(FIRST_BYTE + i)) : gap;

    bool known = charset != NULL;
    g_auto(GStrv) keys = g_key_file_get_keys(file, page, NULL, NULL);
    for (char **key = keys; *key; key++) {
        if (g_strv_contains(other_keys, *key))
            continue;
        apply_run(file, page, *key, table);
        known = true;
    }
    return known;
}

static void append_page(GString *source, GKeyFile *file, const char *page)
{
    g_autofree char *title = g_key_file_get_string(file, page, "title", NULL);
    if (!title)
        fail("[%s] needs a title", page);
    g_string_append_printf(source, "    {\"%s\", \"%s\", ", page, title);

    gunichar table[N_BYTES];
    if (!read_table(file, page, table)) {
        g_string_append(source, "NULL},\n");
        return;
    }
    g_string_append(source, "(const uint16_t[]){");
    for (int i = 0; i < N_BYTES; i++)
        g_string_append_printf(source, "0x%04X,", table[i]);
    g_string_append(source, "}},\n");
}

int main(int argc, char **argv)
{
    if (argc != 3)
        fail("Usage: pack-code-pages CODE-PAGES.ini OUTPUT.c");

    g_autoptr(GError) error = NULL;
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!g_key_file_load_from_file(file, argv[1], G_KEY_FILE_NONE, &error))
        fail("%s: %s", argv[1], error->message);

    g_autoptr(GString) source = g_string_new("/* Generated from fonts/code-pages.ini. */\n"
                                             "#include \"core/glyphs/packed.h\"\n"
                                             "const CodePage packed_code_pages[] = {\n");
    g_auto(GStrv) pages = g_key_file_get_groups(file, NULL);
    for (char **page = pages; *page; page++)
        append_page(source, file, *page);
    g_string_append(source,
                    "};\nconst unsigned n_packed_code_pages = G_N_ELEMENTS(packed_code_pages);\n");
    write_file(argv[2], source->str, source->len);
    return 0;
}
