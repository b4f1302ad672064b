#include "core/symbols/encoder.h"
#include "core/symbols/matrix.h"

#define CODEWORD_MODULES 17

/* The modules of a row that are not data: start, stop and row indicators. */
static int frame_modules(bool truncated)
{
    return (truncated ? 2 : 4) * CODEWORD_MODULES + 1;
}

static int columns_in(int modules, bool truncated)
{
    return (modules - frame_modules(truncated)) / CODEWORD_MODULES;
}

/* libzint does not tell, so this measures the narrowest symbol at level 0. Beyond 90 codewords
 * that has several columns, and the padding of its last row is counted too. */
static int count_data_codewords(const GString *data)
{
    g_autoptr(Encoder) encoder = encoder_new(BARCODE_PDF417);
    encoder->warn_level = WARN_DEFAULT;
    encoder->option_1 = 0;
    encoder->option_2 = 1;
    if (!encoder_run(encoder, data))
        return 0;
    return encoder->rows * columns_in(encoder->width, false) - 2;
}

static int level_for_ratio(const GString *data, int tenths)
{
    static const int most_wanted[] = {3, 10, 20, 45, 100, 200, 400}; /* at levels 1 to 7 */
    int wanted = (count_data_codewords(data) * tenths + 5) / 10;
    unsigned step = 0;
    while (step < G_N_ELEMENTS(most_wanted) && wanted > most_wanted[step])
        step++;
    return step + 1;
}

static Encoder *try_columns(const GString *data, Pdf417Options options, int columns)
{
    g_autoptr(Encoder) encoder =
        encoder_new(options.truncated ? BARCODE_PDF417COMP : BARCODE_PDF417);
    encoder->option_1 = options.level;
    encoder->option_2 = columns;
    encoder->option_3 = options.rows;
    return encoder_run(encoder, data) ? g_steal_pointer(&encoder) : NULL;
}

/* If no shape fits, the result is the usual one, for the caller to find too wide. */
static Encoder *fit_columns(const GString *data, Pdf417Options options)
{
    g_autoptr(Encoder) usual = try_columns(data, options, 0);
    if (usual && usual->width * options.module > options.max_width) {
        int most = columns_in(options.max_width / options.module, options.truncated);
        Encoder *narrower = try_columns(data, options, MAX(most, 1));
        if (narrower)
            return narrower;
    }
    return g_steal_pointer(&usual);
}

Symbol *pdf417_encode(const GString *data, Pdf417Options options, GError **error)
{
    if (options.ratio)
        options.level = level_for_ratio(data, options.ratio);

    g_autoptr(Encoder) encoder =
        options.columns ? try_columns(data, options, options.columns) : fit_columns(data, options);
    if (encoder)
        return encoder_to_symbol(encoder, "pdf417", data, options.module,
                                 options.module * options.row_height);
    if (options.columns || options.rows)
        return symbol_refuse(error,
                             "PDF417 with columns %d and rows %d cannot hold these %zu bytes "
                             "at level %d; set both to 0, for automatic",
                             options.columns, options.rows, data->len, options.level);
    return symbol_refuse(error, "PDF417 cannot hold these %zu bytes at level %d; send fewer",
                         data->len, options.level);
}
