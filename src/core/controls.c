/* What a person or a test does to the printer: its switches and its buttons. */
#include "core/commands/control.h"
#include "core/commands/handlers.h"
#include "core/commands/macros.h"
#include "core/commands/marks.h"
#include "core/commands/self-test.h"
#include "core/error.h"

static void reload(Printer *printer)
{
    printer->settings.values[SETTING_PAPER_END] = false;
    printer->settings.values[SETTING_NEAR_END] = false;
    head_load_roll(&printer->head);
}

bool printer_set(Printer *printer, const char *assignment, GError **error)
{
    Settings before = printer->settings;
    if (!settings_assign(&printer->settings, printer->model, assignment, error))
        return false;

    /* There is no way to have paper again on a roll that has run out but to load another. */
    bool has_paper_again = before.values[SETTING_PAPER_END] && !setting(printer, SETTING_PAPER_END);
    if (g_str_has_prefix(assignment, "roll-mm=") ||
        (has_paper_again && head_roll_left_mm(&printer->head) == 0))
        reload(printer);
    if (before.values[SETTING_MARK_PITCH_MM] != setting(printer, SETTING_MARK_PITCH_MM) ||
        before.values[SETTING_MARK_MM] != setting(printer, SETTING_MARK_MM))
        printer->head.revision++;
    printer_notice_changes(printer);
    return true;
}

const char *action_name(Action action)
{
    static const char *const names[N_ACTIONS] = {
        "feed",   "tear",       "power-cycle", "power-off", "power-on",
        "reload", "disconnect", "self-test",   "hex-dump",  "drop-command",
    };
    return names[action];
}

static bool press_feed(Printer *printer, GError **error)
{
    Conditions conditions = printer_conditions(printer);
    if (!(conditions & CONDITION_POWERED))
        return refuse(error, "FEED does nothing with the power off");
    if (conditions & CONDITION_OFFLINE) {
        g_autofree char *cause =
            conditions_describe(conditions & (CONDITIONS_THAT_STOP | CONDITION_PAPER_STOP));
        return refuse(error, "FEED does nothing while the printer is offline (%s)", cause);
    }
    if (macro_press_button(printer) || hex_dump_press_button(printer))
        return true;
    if (buttons_are_disabled(printer))
        return refuse(error, "the job has disabled FEED with ESC c 5; ESC @ or a power cycle "
                             "enables it again");

    int rows = marks_rows_to_next(printer);
    if (rows < 0)
        rows = printer->dialect->line_spacing +
               (printer->dialect->spacing_is_gap ? printer->dialect->fonts[0]->height : 0);
    head_feed_by_button(&printer->head, rows);
    return true;
}

static void cycle_power(Printer *printer)
{
    if (printer->sensors.powered)
        printer_power_off(printer);
    printer_power_on(printer);
}

static bool act(Printer *printer, Action action, GError **error)
{
    switch (action) {
    case ACTION_FEED:
        return press_feed(printer, error);
    case ACTION_TEAR:
        return head_tear(&printer->head) || refuse(error, "no paper has come out to tear off");
    case ACTION_POWER_OFF:
        if (printer->sensors.powered)
            printer_power_off(printer);
        break;
    case ACTION_POWER_ON:
        if (!printer->sensors.powered)
            printer_power_on(printer);
        break;
    case ACTION_POWER_CYCLE:
        cycle_power(printer);
        break;
    case ACTION_RELOAD:
        reload(printer);
        break;
    case ACTION_DISCONNECT:
        ports_hang_up(printer);
        break;
    case ACTION_SELF_TEST:
        cycle_power(printer);
        print_self_test(printer);
        break;
    case ACTION_HEX_DUMP:
        cycle_power(printer);
        hex_dump_start(printer);
        break;
    default:
        interpreter_abandon(printer, N_("The command was given up"));
    }
    return true;
}

bool printer_do(Printer *printer, Action action, GError **error)
{
    interpreter_set_origin(printer,
                           (Origin){printer->interpreter.offset, .name = action_name(action)});
    bool done = act(printer, action, error);
    printer_notice_changes(printer);
    return done;
}
