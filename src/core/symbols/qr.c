#include "core/symbols/encoder.h"
#include "core/symbols/matrix.h"

Symbol *qr_encode(const GString *data, QrOptions options, GError **error)
{
    if (options.micro && options.level == QR_LEVEL_H)
        return symbol_refuse(error, "Micro QR has no error level H; choose L, M or Q");

    g_autoptr(Encoder) encoder = encoder_new(options.micro ? BARCODE_MICROQR : BARCODE_QRCODE);
    encoder->option_1 = (int)options.level + 1;
    encoder->option_2 = options.version;
    if (encoder_run(encoder, data))
        return encoder_to_symbol(encoder, options.micro ? "micro-qr" : "qr", data, options.module,
                                 options.module);

    char level = "LMQH"[options.level];
    if (options.version)
        return symbol_refuse(error,
                             "QR version %d cannot hold these %zu bytes at level %c; choose "
                             "a higher version",
                             options.version, data->len, level);
    return symbol_refuse(error, "%s cannot hold these %zu bytes at level %c; %s",
                         options.micro ? "Micro QR" : "QR", data->len, level,
                         options.level == QR_LEVEL_L ? N_("send fewer")
                                                     : N_("send fewer, or choose a lower level"));
}
