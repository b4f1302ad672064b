/* The cash drawer and the buzzer. */
#include "core/commands/control.h"
#include "core/commands/handlers.h"

static void pulse(Printer *printer, int connector, int ms)
{
    signal_event(printer, EVENT_DRAWER, "pin %d, on for %d ms", connector ? 5 : 2, ms);
}

static void pulse_in_turn(Printer *printer, const Call *call)
{
    pulse(printer, call->arg[0], 2 * call->arg[1]);
}

static void pulse_at_once(Printer *printer, const Call *call)
{
    if (realtime_function_is_enabled(printer, 1))
        pulse(printer, call->arg[0], 100 * call->arg[1]);
}

static void buzz(Printer *printer, int times)
{
    if (times > 0)
        signal_event(printer, EVENT_BUZZER, times == 1 ? N_("%d beep") : N_("%d beeps"), times);
}

static void buzz_times(Printer *printer, const Call *call)
{
    buzz(printer, call->arg[1]);
}

static void buzz_at_once(Printer *printer, const Call *call)
{
    const int *arg = call->arg;
    if (arg[0] == 0 && arg[1] == 0 && arg[2] == 0 && arg[3] == 1 && arg[4] == 0)
        reply_block(printer, "\x37\x54", "\x40", "buzzer stopped");
    else
        buzz(printer, MAX(arg[2], 1));
}

static const Command commands[] = {
    {"ESC p", "m:pin_2|pin_5 on-time off-time", N_("Pulse the drawer, in steps of 2 ms"),
     pulse_in_turn},
    {"DLE DC4 <1>", "m:0-1 time:1-8", N_("Pulse the drawer at once"), pulse_at_once, REALTIME},
    {"DLE DC4 <3>", "pattern:0-7 n times on-time off-time", N_("Sound or stop the buzzer at once"),
     buzz_at_once, REALTIME},
    {"ESC ( A <48>", "sound times duration", N_("Sound the buzzer"), buzz_times, BLOCK},
    {"ESC ( A <97>", "pattern:1-7,100 times ...", N_("Sound the buzzer in a pattern"), buzz_times,
     BLOCK},
    {"ESC ( A <98>", "...", N_("Set the buzzer for going offline"), NULL, BLOCK | NOT_EMULATED},
    {"ESC ( A <99>", "...", N_("Set the buzzer for near end"), NULL, BLOCK | NOT_EMULATED},
    {0},
};

const Family signal_family = {"Drawer and buzzer", commands};
