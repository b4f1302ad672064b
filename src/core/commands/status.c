#include "core/commands/status.h"

#include "core/commands/handlers.h"

static const char *const when_idle[N_STATUS_KINDS] = {
    [STATUS_PRINTER] = N_("online"),
    [STATUS_OFFLINE] = N_("no cause to be offline"),
    [STATUS_ERROR] = N_("no error"),
    [STATUS_PAPER] = N_("paper present"),
    [STATUS_EXIT] = N_("no ticket at the exit"),
    [STATUS_PAPER_SENSORS] = N_("paper present"),
    [STATUS_DRAWER] = N_("drawer closed"),
    [STATUS_AUTOMATIC] = N_("online, all is well"),
    [STATUS_EXTENDED] = N_("online"),
    [STATUS_SUMMARY] = N_("all is well"),
};

size_t status_encode(const Printer *printer, StatusKind kind, Conditions conditions, uint8_t *bytes,
                     char **meaning)
{
    const StatusFormat *format = &printer->dialect->status[kind];
    uint32_t flips = 0;
    Conditions shown = 0;
    for (int bit = 0; bit < N_CONDITIONS; bit++) {
        if (conditions & 1U << bit && format->flips[bit]) {
            flips |= format->flips[bit];
            shown |= 1U << bit;
        }
    }
    for (int i = 0; i < format->length; i++)
        bytes[i] = (format->idle ^ flips) >> 8 * (format->length - 1 - i);

    if (shown == CONDITION_PAPER_STOP && conditions & CONDITION_PAPER_END)
        shown = CONDITION_PAPER_END;
    *meaning = shown ? conditions_describe(shown) : g_strdup(when_idle[kind]);
    return format->length;
}

void send_status(Printer *printer, StatusKind kind)
{
    uint8_t bytes[4];
    g_autofree char *meaning = NULL;
    size_t length = status_encode(printer, kind, printer_conditions(printer), bytes, &meaning);
    reply(printer, bytes, length, "%s", meaning);
}

void send_realtime_status(Printer *printer, const Call *call)
{
    send_status(printer, STATUS_PRINTER + call->arg[0] - 1);
}

void send_sensor_status(Printer *printer, const Call *call)
{
    if (call->arg[0] == 4)
        reply(printer, "", 1, "no ink to run low");
    else
        send_status(printer, call->arg[0] == 1 ? STATUS_PAPER_SENSORS : STATUS_DRAWER);
}

void send_summary_status(Printer *printer, const Call *call)
{
    send_status(printer, STATUS_SUMMARY);
}

static void send_paper_sensors(Printer *printer, const Call *call)
{
    send_status(printer, STATUS_PAPER_SENSORS);
}

static void send_drawer(Printer *printer, const Call *call)
{
    send_status(printer, STATUS_DRAWER);
}

static void send_process_id(Printer *printer, const Call *call)
{
    const char id[] = {call->arg[0], call->arg[1], call->arg[2], call->arg[3], '\0'};
    reply_block(printer, "\x37\x22", id, "all before \"%s\" is printed", id);
}

static const Command status_commands[] = {
    {"DLE EOT", "n:1-4", N_("Send status at once"), send_realtime_status, REALTIME},
    {"DLE EOT <7>", "n:1-2", N_("Send the ink status, which only ink printers do")},
    {"DLE EOT <8>", "n:3", N_("Send the peeler status, which only label printers do")},
    {"DLE EOT <18>", "n:1-2", N_("Send the interface status, which only some interfaces do")},
    {"GS r", "n:1-2,4*", N_("Send the paper, drawer or ink status in turn"), send_sensor_status},
    {"ESC v", "", N_("Send the paper status in turn"), send_paper_sensors},
    {"ESC u", "n:0*", N_("Send the drawer status in turn"), send_drawer},
    {"GS ( H <48 48>", "d1:32-126 d2:32-126 d3:32-126 d4:32-126",
     N_("Send an id when all before it is printed"), send_process_id, BLOCK},
    {0},
};

const Family status_family = {"Status", status_commands};

static void send_id_byte(Printer *printer, int id, const char *what)
{
    if (id == NOT_SENT)
        reject(printer, "this model has no %s", what);
    else
        reply(printer, &(uint8_t){id}, 1, "%s %02X", what, id);
}

static void send_id_text(Printer *printer, const char *what, const char *text)
{
    reply_block(printer, "\x5F", text, "%s: %s", what, *text ? text : N_("none"));
}

static const char *const font_names[N_MULTIBYTES] = {
    [MULTIBYTE_NONE] = "",
    [MULTIBYTE_GB18030] = "CHINA GB18030",
    [MULTIBYTE_BIG5] = "TAIWAN BIG-5",
    [MULTIBYTE_SHIFT_JIS] = "KANJI JAPANESE",
    [MULTIBYTE_EUC_KR] = "KOREA C-5601C",
};

void send_identity(Printer *printer, const Call *call)
{
    const Model *model = printer->model;
    const Dialect *dialect = printer->dialect;
    Multibyte fitted = setting(printer, SETTING_MULTIBYTE);
    switch (call->arg[0]) {
    case 1:
        send_id_byte(printer, dialect->model_id, N_("model id"));
        break;
    case 2:
        send_id_byte(printer, fitted ? dialect->multibyte_type_id : dialect->type_id,
                     N_("type id"));
        break;
    case 3:
        send_id_byte(printer, dialect->version_id, N_("version id"));
        break;
    case 35:
        if (dialect->column_mode_id == NOT_SENT)
            reject(printer, "this model has no column mode");
        else
            reply_block(printer, "\x3D\x23", (const char[]){dialect->column_mode_id, '\0'},
                        N_("column mode %c"), dialect->column_mode_id);
        break;
    case 65:
        send_id_text(printer, N_("firmware"), model->firmware);
        break;
    case 66:
        send_id_text(printer, N_("manufacturer"), model->manufacturer);
        break;
    case 67:
        send_id_text(printer, N_("model"), model->product);
        break;
    case 68:
        send_id_text(printer, N_("serial number"), model->serial_number);
        break;
    default:
        send_id_text(printer, N_("extra font"), font_names[fitted]);
    }
}

static const Command identity_commands[] = {
    {"GS I", "n:1-3,35,65-69*", N_("Send the printer's identity"), send_identity},
    {0},
};

const Family identity_family = {"Identity", identity_commands};
