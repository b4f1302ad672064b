/* CODE128, and CODE93 beside it: the two that hold all of ASCII.
 * libzint cannot be told which code sets to use, so it encodes only the automatic form. */
#include "core/symbols/linear.h"

#include <string.h>

enum {
    FNC3 = 96,
    FNC2 = 97,
    SHIFT = 98,
    CODE_A =
        101, /* CODE B and CODE C count down from it; in its own set, each of A and B is FNC4 */
    FNC1 = 102,
    START_A = 103, /* START B and START C count up from it */
    STOP = 106,
    CHECK_MODULUS = 103,
};

static const char patterns[][8] = {
    "212222", "222122", "222221", "121223", "121322", "131222", "122213", "122312",  "132212",
    "221213", "221312", "231212", "112232", "122132", "122231", "113222", "123122",  "123221",
    "223211", "221132", "221231", "213212", "223112", "312131", "311222", "321122",  "321221",
    "312212", "322112", "322211", "212123", "212321", "232121", "111323", "131123",  "131321",
    "112313", "132113", "132311", "211313", "231113", "231311", "112133", "112331",  "132131",
    "113123", "113321", "133121", "313121", "211331", "231131", "213113", "213311",  "213131",
    "311123", "311321", "331121", "312113", "312311", "332111", "314111", "221411",  "431111",
    "111224", "111422", "121124", "121421", "141122", "141221", "112214", "112412",  "122114",
    "122411", "142112", "142211", "241211", "221114", "413111", "241112", "134111",  "111242",
    "121142", "121241", "114212", "124112", "124211", "411212", "421112", "421211",  "212141",
    "214121", "412121", "111143", "111341", "131141", "114113", "114311", "411113",  "411311",
    "113141", "114131", "311141", "411131", "211412", "211214", "211232", "2331112",
};

/* The sender's bytes, as far as they have been read. */
typedef struct {
    char set; /* 'A', 'B' or 'C'; 0 before the first is chosen */
    bool after_brace, after_shift;
    bool after_fnc4, upper_half; /* one FNC4 moves a character to the other half, two move all */
    GByteArray *values;
    Symbol *symbol;
} Reading;

static Reading reading_start(void)
{
    return (Reading){.values = g_byte_array_new(), .symbol = symbol_new("code128", NULL)};
}

static void reading_clear(Reading *reading)
{
    g_byte_array_unref(reading->values);
    symbol_free(reading->symbol);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

static void add_value(Reading *reading, uint8_t value)
{
    g_byte_array_append(reading->values, &value, 1);
}

static void add_hri(GString *hri, uint8_t latin1)
{
    g_string_append_unichar(hri, g_unichar_iscntrl(latin1) ? ' ' : latin1);
}

static bool read_character(Reading *reading, uint8_t byte, GError **error)
{
    static const char *const advice[] = {
        N_("it has the bytes 00-5F, so send {B before small letters"),
        N_("it has the bytes 20-7F, so send {A before control codes"),
        N_("send each pair of digits as one byte from 0 to 99, or use {B"),
    };
    char set = !reading->after_shift ? reading->set : reading->set == 'A' ? 'B' : 'A';
    if (set == 'A' ? byte > 0x5F : set == 'B' ? byte < 0x20 || byte > 0x7F : byte > 99) {
        g_autofree char *name = g_strdup_printf(N_("CODE128's set %c"), set);
        barcode_refuse_byte(error, name, byte, advice[set - 'A']);
        return false;
    }

    if (set == 'C') {
        add_value(reading, byte);
        g_string_append_printf(reading->symbol->data, "%02d", byte);
        g_string_append_printf(reading->symbol->hri, "%02d", byte);
    } else {
        add_value(reading, byte < 0x20 ? byte + 0x40 : byte - 0x20);
        bool upper = reading->upper_half != reading->after_fnc4;
        g_string_append_c(reading->symbol->data, upper ? byte | 0x80 : byte);
        add_hri(reading->symbol->hri, byte);
    }
    reading->after_shift = reading->after_fnc4 = false;
    return true;
}

static void select_set(Reading *reading, char set)
{
    if (!reading->set)
        add_value(reading, START_A + (set - 'A'));
    else if (set != reading->set)
        add_value(reading, CODE_A - (set - 'A'));
    reading->set = set;
}

static void add_function(Reading *reading, int number)
{
    const uint8_t values[] = {FNC1, FNC2, FNC3, CODE_A - (reading->set - 'A')};
    add_value(reading, values[number - 1]);
    g_string_append_c(reading->symbol->hri, ' ');
    if (number == 1 && reading->symbol->data->len > 0)
        g_string_append_c(reading->symbol->data, GROUP_SEPARATOR);
    if (number == 4) {
        reading->upper_half ^= reading->after_fnc4;
        reading->after_fnc4 = !reading->after_fnc4;
    }
}

static bool read_escape(Reading *reading, uint8_t byte, GError **error)
{
    const char *allowed = reading->after_shift ? "{" : reading->set == 'C' ? "ABC1" : "ABCS1234{";
    if (byte == 0 || !strchr(allowed, byte)) {
        barcode_refuse_byte(
            error, N_("A CODE128 escape at this point"), byte,
            N_("send {A, {B, {C or {1, or outside set C also {S, {2, {3, {4 or {{"));
        return false;
    }

    if (byte == '{')
        return read_character(reading, byte, error);
    if (byte == 'S') {
        add_value(reading, SHIFT);
        reading->after_shift = true;
    } else if (g_ascii_isdigit(byte)) {
        add_function(reading, byte - '0');
    } else {
        select_set(reading, byte);
    }
    return true;
}

static bool read_byte(Reading *reading, uint8_t byte, GError **error)
{
    bool escaped = reading->after_brace;
    if (!reading->set && (escaped ? byte < 'A' || byte > 'C' : byte != '{'))
        return symbol_refuse(error,
                             "CODE128 data does not start with a code set; put {B before it");

    reading->after_brace = !escaped && byte == '{';
    if (reading->after_brace)
        return true;
    return escaped ? read_escape(reading, byte, error) : read_character(reading, byte, error);
}

static size_t read_bytes(Reading *reading, const uint8_t *data, size_t length, GError **error)
{
    size_t good = 0;
    while (good < length && read_byte(reading, data[good], error))
        good++;
    return good;
}

size_t code128_check_bytes(const uint8_t *data, size_t length, GError **error)
{
    g_auto(Reading) reading = reading_start();
    return read_bytes(&reading, data, length, error);
}

Symbol *code128_encode(BarcodeKind kind, const GString *data, BarSize size, GError **error)
{
    g_auto(Reading) reading = reading_start();
    read_bytes(&reading, (const uint8_t *)data->str, data->len, NULL);
    if (reading.after_brace || reading.after_shift)
        return symbol_refuse(error, "CODE128 data ends inside an escape; send {{ for a brace, and "
                                    "a character after {S");

    unsigned sum = 0;
    for (unsigned i = 0; i < reading.values->len; i++)
        sum += reading.values->data[i] * MAX(i, 1);
    add_value(&reading, sum % CHECK_MODULUS);
    add_value(&reading, STOP);

    g_autoptr(GString) widths = g_string_new(NULL);
    for (unsigned i = 0; i < reading.values->len; i++)
        g_string_append(widths, patterns[reading.values->data[i]]);
    reading.symbol->dots = barcode_draw(widths->str, size);
    return g_steal_pointer(&reading.symbol);
}

static Symbol *encode_with_zint(BarcodeKind kind, int symbology, const GString *data, BarSize size,
                                void (*spell)(GString *hri, uint8_t byte), GError **error)
{
    g_autoptr(Encoder) encoder = encoder_new(symbology);
    if (!barcode_run_encoder(kind, encoder, data, error))
        return NULL;
    Symbol *symbol = encoder_to_symbol(encoder, barcode_type(kind), data, size.narrow, size.height);
    for (size_t i = 0; i < data->len; i++)
        spell(symbol->hri, data->str[i]);
    return symbol;
}

Symbol *code128_encode_auto(BarcodeKind kind, const GString *data, BarSize size, GError **error)
{
    return encode_with_zint(kind, BARCODE_CODE128, data, size, add_hri, error);
}

/* A control code shows as a black square and the letter that CODE93 pairs with a shift for it. */
static void add_code93_hri(GString *hri, uint8_t byte)
{
    if (g_ascii_iscntrl(byte))
        g_string_append_printf(hri, "■%c",
                               byte == 0x7F ? 'T' : "UABCDEFGHIJKLMNOPQRSTUVWXYZABCDE"[byte]);
    else
        g_string_append_c(hri, byte);
}

Symbol *code93_encode(BarcodeKind kind, const GString *data, BarSize size, GError **error)
{
    return encode_with_zint(kind, BARCODE_CODE93, data, size, add_code93_hri, error);
}
