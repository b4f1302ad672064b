/* The Bixolon SPP-R200III. */
#include "core/commands/automatic-status.h"
#include "core/commands/card-reader.h"
#include "core/commands/handlers.h"
#include "core/commands/marks.h"
#include "core/commands/pictures.h"
#include "core/commands/status.h"
#include "core/commands/style.h"

#define CODE_PAGE_ID 69
#define BATTERY_ID 98
#define UNDESCRIBED_MODE 67
#define CALIBRATION_MARKS 3

static void send_id(Printer *printer, const Call *call)
{
    if (call->arg[0] == CODE_PAGE_ID) {
        reply_number(printer, "\x5F", printer->modes.code_page, N_("is the code page"));
    } else if (call->arg[0] == BATTERY_ID) {
        static const char *const levels[] = {N_("battery full"), N_("battery high"),
                                             N_("battery middle"), N_("battery low")};
        const char digit[] = {'0' + setting(printer, SETTING_BATTERY), '\0'};
        reply_block(printer, "\x37\x45", digit, "%s", levels[setting(printer, SETTING_BATTERY)]);
    } else {
        send_identity(printer, call);
    }
}

static void enable_automatic_status(Printer *printer, const Call *call)
{
    automatic_status_watch(printer, call->arg[0] ? ~(Conditions)0 : 0);
}

static void select_font_or_reader(Printer *printer, const Call *call)
{
    if (call->arg[0] == UNDESCRIBED_MODE) {
        diagnose(printer, DIAG_NO_EFFECT, "ESC M %d is in range, but has no function",
                 UNDESCRIBED_MODE);
        return;
    }
    if (call->arg[0] >= 'B') {
        card_reader_command(printer, call->arg[0]);
        return;
    }
    select_font(printer, call->arg[0]);
    printer->modes.set_at[MODE_FONT] = printer->interpreter.origin.offset;
}

static void select_device_font(Printer *printer, const Call *call)
{
    select_font(printer, call->arg[0] - 'A');
}

static void select_mark_mode(Printer *printer, const Call *call)
{
    mark_setup(printer)->sensor = SENSOR_ON;
}

static void select_receipt_mode(Printer *printer, const Call *call)
{
    mark_setup(printer)->sensor = SENSOR_OFF;
}

static void calibrate(Printer *printer, const Call *call)
{
    for (int mark = 0; mark < CALIBRATION_MARKS; mark++) {
        if (!print_and_feed_to_next_mark(printer)) {
            diagnose_no_marks(printer);
            return;
        }
    }
}

#define STATUS "n:1-4"
#define SENSORS "n:1-2*"
#define IDS "n:1-3,65-67,69,98*"
#define DEVICE_FONT "font:65-67"

static const Command commands[] = {
    {"HT"},
    {"LF"},
    {"FF"},
    {"CAN"},
    {"ESC @"},
    {"ESC ="},
    {"ESC J"},
    {"ESC d"},
    {"GS T"},
    {"ESC SP"},
    {"ESC $"},
    {"ESC \\"},
    {"ESC D"},
    {"ESC 2"},
    {"ESC 3"},
    {"ESC a"},
    {"ESC {"},
    {"GS L"},
    {"GS W"},
    {"ESC !"},
    {"GS !"},
    {"ESC -"},
    {"ESC E"},
    {"ESC G"},
    {"GS B"},
    {"ESC R", "n:0-13"},
    {"ESC t"},
    {"FS &"},
    {"FS ."},
    {"ESC L"},
    {"ESC S"},
    {"ESC T"},
    {"ESC W"},
    {"GS $"},
    {"GS \\"},
    {"ESC *", "m:0-1,32-33 width16:0-1023 ..."},
    {"GS v 0", SCALE_MODE " bytes16:1-384 rows16:1-1662 ...", .flags = MID_LINE_IS_DATA},
    {"GS ( L <48 48*>"},
    {"GS ( L <48 50*>"},
    {"GS ( L <48 51*>"},
    {"GS ( L <48 64>"},
    {"GS ( L <48 65>"},
    {"GS ( L <48 66>"},
    {"GS ( L <48 67>", "tone:48 k1:32-126 k2:32-126 planes:1-2 width16:1-384 height16:1-1662 ...",
     .flags = HIDES_REALTIME},
    {"GS ( L <48 69>"},
    {"GS ( L <48 112>", "tone:48 sx:1-2 sy:1-2 colour:49-50 width16:1-384 height16:1-1662 ...",
     .flags = HIDES_REALTIME},
    {"GS :"},
    {"GS ^"},
    {"GS ( A"},
    {"GS r", SENSORS},
    {"DLE EOT"},
    {"ESC ACK SOH"},

    {"CR", "", N_("Print the line, with no feed"), print_without_feeding},
    {"EOT", STATUS, N_("Send status in turn"), send_realtime_status},
    {"DLE GS r", SENSORS, N_("Send the paper or drawer status at once"), send_sensor_status,
     REALTIME},
    {"GS I", IDS, N_("Send the printer's identity, code page or battery level"), send_id},
    {"DLE GS I", IDS, N_("Send the identity, code page or battery level at once"), send_id,
     REALTIME},
    {"GS a", "n", N_("Send status every second, and when it changes"), enable_automatic_status},
    {"ESC M", "n:0-2,66-73,99*", N_("Select a font, or control the card reader"),
     select_font_or_reader},
    {"BS M", DEVICE_FONT, N_("Select a font by its letter"), select_device_font, SETS_FONT},
    {"BS M <0>", DEVICE_FONT, N_("Select a font by its letter"), select_device_font, SETS_FONT},
    {"BS L L", "", N_("Select black mark mode, for labels too"), select_mark_mode},
    {"BS L R", "", N_("Select receipt mode"), select_receipt_mode},
    {"BS L A", "", N_("Feed past three black marks, to learn them"), calibrate},
    {"GS ( F <2>", "a:0* n16", N_("Move the cut on marked paper, which this model tears"), NULL,
     BLOCK},
    {"GS ( F <112>", "height16:32-160 pitch16:320-3200",
     N_("Describe the black marks, which the sensor finds anyway"), NULL, BLOCK},
    {0},
};

const Family bixolon_family = {"Bixolon", commands};
