/* libzint has four levels of correction and picks the form itself, whereas a printer is told the
 * form and any percentage. So sizes are tried in turn, and each is asked how full it is. */
#include "core/symbols/element-string.h"
#include "core/symbols/matrix.h"

#define EXTRA_CHECK_WORDS 3

static int count_all_words(bool compact, int layers)
{
    int word_bits = layers <= 2 ? 6 : layers <= 8 ? 8 : layers <= 22 ? 10 : 12;
    return ((compact ? 88 : 112) + 16 * layers) * layers / word_bits;
}

/* The mode message runs clockwise round the finder: first the layers, then this count. */
static int count_data_words(const Encoder *encoder, bool compact)
{
    int centre = encoder->width / 2;
    int radius = compact ? 5 : 7;
    unsigned message = 0;
    for (int side = 0; side < 2; side++) {
        for (int along = 2 - radius; along <= radius - 2; along++) {
            if (along == 0 && !compact)
                continue; /* the reference grid */
            message = message << 1 |
                      (side == 0 ? encoder_module(encoder, centre + along, centre - radius)
                                 : encoder_module(encoder, centre + radius, centre + along));
        }
    }
    return (compact ? (message >> 6) & 0x3F : (message >> 4) & 0x7FF) + 1;
}

static Encoder *try_layers(const GString *source, AztecOptions options, bool compact, int layers)
{
    g_autoptr(Encoder) encoder = encoder_new(BARCODE_AZTEC);
    encoder->option_2 = compact ? layers : AZTEC_MAX_COMPACT_LAYERS + layers;
    if (options.input == AZTEC_GS1)
        encoder->input_mode = ELEMENT_STRING_MODE;
    if (!encoder_run(encoder, source))
        return NULL;

    int all = count_all_words(compact, layers);
    int spare = all - count_data_words(encoder, compact) - EXTRA_CHECK_WORDS;
    return spare * 100 >= all * options.correction ? g_steal_pointer(&encoder) : NULL;
}

static Encoder *try_form(const GString *source, AztecOptions options, bool compact)
{
    if (options.layers)
        return try_layers(source, options, compact, options.layers);

    Encoder *encoder = NULL;
    int most = compact ? AZTEC_MAX_COMPACT_LAYERS : AZTEC_MAX_LAYERS;
    for (int layers = 1; layers <= most && !encoder; layers++)
        encoder = try_layers(source, options, compact, layers);
    return encoder;
}

static Symbol *encode(const GString *source, const GString *data, AztecOptions options,
                      GError **error)
{
    g_autoptr(Encoder) encoder = try_form(source, options, options.form != AZTEC_FULL_RANGE);
    if (!encoder && options.form == AZTEC_SMALLEST)
        encoder = try_form(source, options, false);
    if (encoder)
        return encoder_to_symbol(encoder, "aztec", data, options.module, options.module);

    bool restricted = options.layers || options.form == AZTEC_COMPACT;
    return symbol_refuse(error, "Aztec cannot hold these %zu bytes with %d%% correction; %s",
                         data->len, options.correction,
                         restricted ? N_("choose the full range and automatic layers")
                                    : N_("send fewer"));
}

Symbol *aztec_encode(const GString *data, AztecOptions options, GError **error)
{
    if (options.input == AZTEC_BYTES)
        return encode(data, data, options, error);

    if (options.input == AZTEC_GS1) {
        g_autoptr(ElementString) string = element_string_parse(data, true, error);
        return string ? encode(string->source, string->data, options, error) : NULL;
    }

    gsize length = 0;
    g_autofree char *bytes =
        g_convert(data->str, data->len, "ISO-8859-1", "UTF-8", NULL, &length, NULL);
    if (!bytes)
        return symbol_refuse(error, "Aztec's Unicode mode takes only Latin-1 characters, in UTF-8; "
                                    "choose its data mode");
    g_autoptr(GString) latin1 = g_string_new_len(bytes, length);
    return encode(latin1, latin1, options, error);
}
