#include "core/commands/control.h"

#include "core/commands/graphics.h"
#include "core/commands/handlers.h"
#include "core/commands/macros.h"

typedef struct {
    bool buttons_disabled;
    bool realtime_enabled[3]; /* by the function of DLE DC4 */
} Control;

static void init(Printer *printer, void *state)
{
    ((Control *)state)->realtime_enabled[1] = true;
}

bool buttons_are_disabled(Printer *printer)
{
    return ((const Control *)family_state(printer, &control_family))->buttons_disabled;
}

bool realtime_function_is_enabled(Printer *printer, int function)
{
    const Control *control = family_state(printer, &control_family);
    if (!control->realtime_enabled[function])
        diagnose(printer, DIAG_NO_EFFECT, "DLE DC4 %d is switched off; GS ( D switches it on",
                 function);
    return control->realtime_enabled[function];
}

static void initialize(Printer *printer, const Call *call)
{
    diagnose_unprinted(printer, DIAG_DISCARDED_TEXT, N_("ESC @ came"));
    printer_initialize(printer);
    for (Mode mode = 0; mode < N_MODES; mode++)
        printer->modes.set_at[mode] = printer->interpreter.origin.offset;
}

static void select_printer(Printer *printer, const Call *call)
{
    printer->interpreter.deselected = call->arg[0] == 2;
    explain(printer, call->arg[0] == 2 ? N_("Deselect the printer") : N_("Select the printer"));
}

static void clear_buffers(Printer *printer)
{
    interpreter_abandon(printer, NULL);
    ports_discard_earlier_input(printer);
    macro_stop(printer);
    discard_print_buffer(printer);
    forget_buffered_graphics(printer);
    head_drop_jobs(&printer->head);
}

static void recover(Printer *printer, const Call *call)
{
    if (call->arg[0] == 0 || !(printer->sensors.latched & CONDITION_CUTTER_JAM))
        return;
    if (call->arg[0] == 2)
        clear_buffers(printer);
    if (!setting(printer, SETTING_CUTTER_JAM))
        printer->sensors.latched &= ~CONDITION_CUTTER_JAM;
}

static void clear_and_reply(Printer *printer, const Call *call)
{
    clear_buffers(printer);
    reply_block(printer, "\x37\x25", "", "buffers cleared");
}

static void power_off(Printer *printer, const Call *call)
{
    if (!realtime_function_is_enabled(printer, 2))
        return;
    reply_block(printer, "\x3B\x30", "", "powering off");
    printer_power_off(printer);
}

static void enable_realtime_functions(Printer *printer, const Call *call)
{
    Control *control = call->state;
    for (size_t i = 0; i < call->size; i += 2) {
        int function = call->data[i];
        int off = i + 1 < call->size ? call->data[i + 1] & ~1 : -1;
        if (function < 1 || function > 2 || (off != 0 && off != '0')) {
            reject(printer, "it takes pairs of a function, 1 or 2, and 0 or 1");
            return;
        }
        control->realtime_enabled[function] = call->data[i + 1] & 1;
    }
}

static void disable_buttons(Printer *printer, const Call *call)
{
    ((Control *)call->state)->buttons_disabled = call->arg[0];
}

static void choose_stopping_sensors(Printer *printer, const Call *call)
{
    printer->sensors.stops_at_near_end = call->arg[0] & 0x03;
}

static const Command commands[] = {
    {"ESC @", "", N_("Initialise: clear the print buffer and the modes"), initialize},
    {"ESC =", "n:1-3", N_("Select or deselect the printer"), select_printer},
    {"DLE ENQ", "n:0-2", N_("Recover from an error"), recover, REALTIME},
    {"DLE DC4 <2>", "a:1 b:8", N_("Power off"), power_off, REALTIME},
    {"DLE DC4 <8>", "d1:1 d2:3 d3:20 d4:1 d5:6 d6:2 d7:8", N_("Clear the buffers"), clear_and_reply,
     REALTIME},
    {"GS ( D <20>", "...", N_("Switch real-time functions on or off"), enable_realtime_functions,
     BLOCK},
    {"ESC c 5", "n:bit", N_("Disable the buttons"), disable_buttons},
    {"ESC c 4", "n", N_("Choose the sensors that stop printing"), choose_stopping_sensors},
    {"ESC c 3", "n", N_("Choose the sensors for a parallel port's paper-end line")},
    {"ESC c 0", "n", N_("Choose the paper to print on")},
    {"ESC c 1", "n", N_("Choose the paper that settings are for")},
    {"GS z 0", "load recover", N_("Set the waits after loading paper")},
    {"GS ( K <48>", "n:0-4*", N_("Select the print control mode"), NULL, BLOCK},
    {"GS ( K <49>", "n", N_("Select the print density"), NULL, BLOCK},
    {"GS ( K <50>", "n:0-13*", N_("Select the print speed"), NULL, BLOCK},
    {"GS ( K <97>", "n", N_("Select how the head's heating is split"), NULL, BLOCK},
    {"ESC ACK SOH", "", N_("Ask for a Star printer's status")},
    {0},
};

const Family control_family = {"Control", commands, sizeof(Control), init};
