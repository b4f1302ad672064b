#include "core/symbols/encoder.h"
#include "core/symbols/matrix.h"

/* ECC 200's sizes, in the order in which libzint numbers them from 1. */
static const struct {
    int rows, columns;
} sizes[] = {
    {10, 10}, {12, 12}, {14, 14}, {16, 16}, {18, 18},   {20, 20},   {22, 22},   {24, 24},
    {26, 26}, {32, 32}, {36, 36}, {40, 40}, {44, 44},   {48, 48},   {52, 52},   {64, 64},
    {72, 72}, {80, 80}, {88, 88}, {96, 96}, {104, 104}, {120, 120}, {132, 132}, {144, 144},
    {8, 18},  {8, 32},  {12, 26}, {12, 36}, {16, 36},   {16, 48},
};

static bool size_suits(unsigned index, DataMatrixOptions options)
{
    int rows = sizes[index].rows;
    int columns = sizes[index].columns;
    return options.rectangle == (rows != columns) && (!options.rows || options.rows == rows) &&
           (!options.columns || options.columns == columns);
}

bool datamatrix_has_size(DataMatrixOptions options)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(sizes); i++)
        if (size_suits(i, options))
            return true;
    return false;
}

Symbol *datamatrix_encode(const GString *data, DataMatrixOptions options, GError **error)
{
    bool any_square = !options.rectangle && !options.rows && !options.columns;
    for (unsigned i = 0; i < G_N_ELEMENTS(sizes); i++) {
        if (!size_suits(i, options))
            continue;
        g_autoptr(Encoder) encoder = encoder_new(BARCODE_DATAMATRIX);
        encoder->option_2 = any_square ? 0 : (int)i + 1;
        encoder->option_3 = DM_SQUARE;
        if (encoder_run(encoder, data))
            return encoder_to_symbol(encoder, "datamatrix", data, options.module, options.module);
        if (any_square)
            return symbol_refuse(error, "DataMatrix cannot hold these %zu bytes; send fewer",
                                 data->len);
    }
    return symbol_refuse(error,
                         "DataMatrix of the size chosen cannot hold these %zu bytes; choose "
                         "a square of automatic size",
                         data->len);
}
