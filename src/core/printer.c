#include "core/commands/automatic-status.h"
#include "core/commands/handlers.h"
#include "core/commands/macros.h"
#include "core/commands/self-test.h"
#include "core/commands/service.h"
#include "core/commands/setup.h"

/* One slice of work is at most so many steps, each of at most so many bytes or rows. It is what a
 * real-time request on another port may have to wait for. */
#define STEPS_IN_SLICE 48
#define BYTES_IN_STEP 1024
#define ROWS_IN_STEP 512

void printer_initialize(Printer *printer)
{
    discard_print_buffer(printer);
    printer->modes = modes_default(printer->model, &printer->settings);
    load_start_modes(printer);
    printer->sensors.stops_at_near_end = false;
    interpreter_reset_families(printer, false);
}

void printer_restart(Printer *printer)
{
    printer->interpreter.deselected = false;
    interpreter_reset_families(printer, true);
    printer_initialize(printer);
}

void printer_power_on(Printer *printer)
{
    load_serial_setup(printer);
    settings_read_dip_switches(&printer->settings, printer->model);
    printer->sensors = (Sensors){
        .powered = true,
        .jam_needs_recovery = model_has_command(printer, "DLE ENQ"),
    };
    sensors_latch(&printer->sensors, &printer->settings);
    printer_restart(printer);
    /* So that the serial ports get the XON that a printer sends when it is ready. */
    for (unsigned i = 0; i < printer->ports.all->len; i++)
        ((Port *)printer->ports.all->pdata[i])->told_busy =
            !flow_is_busy(printer_conditions(printer));
}

static void stop(Printer *printer)
{
    interpreter_abandon(printer, NULL);
    interpreter_pause(printer);
    save_service_counters(printer);
    ports_discard_all_input(printer);
    head_drop_jobs(&printer->head);
    printer_restart(printer);
    printer->sensors.powered = false;
}

void printer_power_off(Printer *printer)
{
    stop(printer);
    ports_hang_up(printer);
}

static void fit_model(Printer *printer, Model *model, const Settings *settings)
{
    printer->model = model_ref(model);
    printer->dialect = model->dialect;
    printer->settings = *settings;
    interpreter_init(printer);
    head_init(&printer->head, model, &printer->settings, &printer->outlet);
    faults_init(&printer->faults);
    printer_power_on(printer);
    /* It is found already running, so how it starts out is no news. */
    printer->sensors.announced = printer_conditions(printer);
}

static void remove_model(Printer *printer)
{
    faults_clear(&printer->faults);
    head_clear(&printer->head);
    interpreter_clear(printer);
    model_unref(printer->model);
}

Printer *printer_new(Model *model, const Settings *settings, NvMemory *nv,
                     const PrinterListener *listener, void *data)
{
    Printer *printer = g_new0(Printer, 1);
    printer->nv = nv ? nv : nv_new();
    printer->outlet = (Outlet){listener ? *listener : (PrinterListener){0}, data};
    printer->line = line_new();
    ports_init(&printer->ports);
    fit_model(printer, model, settings);
    return printer;
}

void printer_free(Printer *printer)
{
    discard_print_buffer(printer);
    remove_model(printer);
    ports_clear(&printer->ports);
    line_free(printer->line);
    nv_free(printer->nv);
    g_free(printer);
}

static void refit(Printer *printer, Model *model, const Settings *settings)
{
    g_autoptr(Model) kept = model_ref(model);
    Settings wanted = *settings;
    uint64_t revision = printer->head.revision;
    remove_model(printer);
    fit_model(printer, kept, &wanted);
    printer->head.revision = revision + 1;
}

void printer_change_model(Printer *printer, Model *model, const Settings *settings, NvMemory *nv)
{
    printer_power_off(printer);
    head_give_up_paper(&printer->head, CUT_TORN);
    nv_free(printer->nv);
    printer->nv = nv ? nv : nv_new();

    unsigned receipts = printer->head.receipts;
    int64_t offset = printer->interpreter.offset;
    refit(printer, model, settings);
    printer->head.receipts = receipts;
    printer->interpreter.offset = printer->head.taken = printer->head.paper->offset = offset;
}

void printer_reset(Printer *printer, const Settings *settings)
{
    bool was_busy = flow_is_busy(printer_conditions(printer));
    stop(printer);
    refit(printer, printer->model, settings);
    for (unsigned i = 0; i < printer->ports.all->len; i++)
        ((Port *)printer->ports.all->pdata[i])->told_busy = was_busy;
}

Conditions printer_conditions(const Printer *printer)
{
    Conditions conditions = sensors_read(&printer->sensors, &printer->settings);
    if (printer->ports.buffer.full)
        conditions |= CONDITION_BUFFER_FULL;
    if (head_has_work(&printer->head) && !(conditions & CONDITION_OFFLINE))
        conditions |=
            head_is_fed_by_button(&printer->head) ? CONDITION_FEEDING : CONDITION_PRINTING;
    if (head_has_work(&printer->head) && conditions & CONDITION_HEAD_UP)
        conditions |= CONDITION_OPENED_IN_PRINT;
    return conditions;
}

static void sound_buzzer(Printer *printer, Conditions conditions)
{
    Conditions begun = conditions & ~printer->sensors.announced;
    printer->sensors.announced = conditions;
    for (int bit = 0; begun >> bit; bit++) {
        int beeps = begun >> bit & 1 ? printer->dialect->beeps[bit] : 0;
        if (beeps > 0)
            signal_event(printer, EVENT_BUZZER,
                         beeps == 1 ? N_("%d beep, for %s") : N_("%d beeps, for %s"), beeps,
                         condition_words(1 << bit));
    }
}

void printer_notice_changes(Printer *printer)
{
    sensors_latch(&printer->sensors, &printer->settings);
    Conditions conditions = printer_conditions(printer);
    automatic_status_update(printer, conditions);
    flow_signal(printer, conditions);
    sound_buzzer(printer, conditions);
}

static bool is_online(const Printer *printer)
{
    return !(printer_conditions(printer) & CONDITION_OFFLINE);
}

/* Does the next thing that can be done. If that is nothing, says when there may be something. */
static bool step(Printer *printer, Microseconds *wake)
{
    *wake = ports_arbitrate(printer);
    Microseconds arrival = flow_admit(printer);
    *wake = MIN(*wake, arrival);
    bool online = is_online(printer);

    if (online && head_has_work(&printer->head)) {
        printer->ports.active_at = printer->now;
        Microseconds again =
            head_work(&printer->head, printer->now, faults_allow(printer, AFTER_MM, ROWS_IN_STEP));
        *wake = MIN(*wake, again);
        return again == printer->now;
    }

    bool interprets = online || (printer->dialect->interprets_offline && printer->sensors.powered &&
                                 !head_has_work(&printer->head));
    if (interprets &&
        (macro_is_playing(printer)
             ? macro_play(printer)
             : ports_feed_interpreter(printer, faults_allow(printer, AFTER_BYTES, BYTES_IN_STEP))))
        return true;
    head_rest(&printer->head);
    return false;
}

static Microseconds tear_when_silent(Printer *printer)
{
    int64_t ms = setting(printer, SETTING_AUTO_TEAR_MS);
    if (ms == 0 || !printer->head.paper->has_ink || head_has_work(&printer->head) ||
        !is_online(printer) || ports_waiting(&printer->ports) > 0 ||
        !interpreter_is_between_commands(printer))
        return NEVER;
    Microseconds due = printer->ports.active_at + ms * 1000;
    if (printer->now < due)
        return due;
    head_tear(&printer->head);
    return NEVER;
}

static Microseconds power_off_when_idle(Printer *printer)
{
    Sensors *sensors = &printer->sensors;
    if (sensors->on_since == 0)
        sensors->on_since = printer->now;
    int64_t ms = setting(printer, SETTING_AUTO_OFF_MS);
    if (ms == 0 || !sensors->powered)
        return NEVER;
    Microseconds due = MAX(printer->ports.active_at, sensors->on_since) + ms * 1000;
    if (printer->now < due)
        return due;
    printer_do(printer, ACTION_POWER_OFF, NULL);
    return printer->now;
}

/* Returns `now` if there is more to do at once, else when the head or the wire can go on. */
static Microseconds work(Printer *printer)
{
    Microseconds wake = printer->now;
    unsigned receipts = printer->head.receipts;
    for (int steps = 0; steps < STEPS_IN_SLICE && printer->head.receipts == receipts; steps++) {
        faults_strike(printer);
        printer_notice_changes(printer);
        if (!step(printer, &wake))
            return wake;
    }
    faults_strike(printer);
    return printer->now;
}

Microseconds printer_run(Printer *printer, Microseconds now)
{
    if (printer->sensors.powered && printer->now > 0)
        printer->head.wear.time += now - printer->now;
    printer->now = now;
    sensors_cool(&printer->sensors, &printer->settings, now);
    Microseconds wake = work(printer);

    size_t waiting = ports_waiting(&printer->ports);
    Conditions conditions = printer_conditions(printer);
    bool held_up = conditions & CONDITION_OFFLINE || macro_awaits_button(printer) ||
                   setting(printer, SETTING_SPEED) == SPEED_REAL;
    ports_answer_waiting(printer, held_up);
    /* A real-time command may have let the printer go on, or ended a port's turn. */
    if (ports_waiting(&printer->ports) != waiting || printer_conditions(printer) != conditions)
        wake = now;
    else
        flow_settle(printer, held_up);
    printer_notice_changes(printer);
    ports_sweep(printer);

    const Microseconds timers[] = {
        sensors_cool(&printer->sensors, &printer->settings, now),
        automatic_status_repeat(printer),
        tear_when_silent(printer),
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(timers); i++)
        wake = MIN(wake, timers[i]);
    Microseconds off = power_off_when_idle(printer);
    return MIN(wake, off);
}

static bool is_moving(Printer *printer)
{
    return printer->ports.buffer.pacing || (is_online(printer) && head_has_work(&printer->head));
}

void printer_run_until_idle(Printer *printer)
{
    for (Microseconds now = printer->now;;) {
        Microseconds wake = printer_run(printer, now);
        if (wake > now && !is_moving(printer))
            return;
        now = wake;
    }
}

void printer_finish(Printer *printer)
{
    size_t waiting = ports_waiting(&printer->ports);
    if (waiting > 0 || head_has_work(&printer->head) || macro_awaits_button(printer)) {
        g_autofree char *cause = conditions_describe(printer_conditions(printer) &
                                                     (CONDITIONS_THAT_STOP | CONDITION_PAPER_STOP));
        if (*cause || macro_awaits_button(printer))
            outlet_diagnose(&printer->outlet, printer->interpreter.offset, DIAG_INPUT_WAITING,
                            "The printer stopped here (%s), with %zu more %s waiting",
                            *cause ? cause : N_("a macro waits for the FEED button"), waiting,
                            waiting == 1 ? N_("byte") : N_("bytes"));
        interpreter_abandon(printer, NULL);
        interpreter_pause(printer);
    } else {
        interpreter_abandon(printer, N_("The input ended"));
        interpreter_pause(printer);
        hex_dump_flush(printer);
        diagnose_unprinted(printer, DIAG_UNPRINTED_TEXT, N_("the input ended"));
        printer_run_until_idle(printer);
    }
    save_service_counters(printer);
    printer->head.taken = printer->interpreter.offset;
    head_give_up_paper(&printer->head, CUT_NONE);
}

PrinterStatus printer_status(const Printer *printer)
{
    /* Asking for a family's state may make it, but changes nothing that can be seen. */
    Printer *same = (Printer *)printer;
    const Parser *parser = &printer->interpreter.parser;
    Conditions conditions = printer_conditions(printer);
    PrinterStatus status = {
        .conditions = conditions,
        .online = !(conditions & CONDITION_OFFLINE),
        .busy = flow_is_busy(conditions),
        .waiting = ports_waiting(&printer->ports),
        .offset = printer->interpreter.offset,
        .unprinted = count_unprinted(printer),
        .awaits_feed_button = macro_awaits_button(same),
        .hex_dump = hex_dump_is_on(same),
        .deselected = printer->interpreter.deselected,
        .given_up = printer->interpreter.allowance.given_up,
        .roll_left_mm = head_roll_left_mm(&printer->head),
        .armed = printer->faults.armed->len,
        .last_armed = faults_last_armed(printer),
        .paper_revision = printer->head.revision,
    };
    const Port *holder = printer->ports.holder;
    if (!parser_is_idle(parser) && (!holder || port_waiting(holder) == 0)) {
        g_autofree char *name = parser_describe(parser);
        g_strlcpy(status.unfinished, name, sizeof status.unfinished);
        status.missing = MAX(parser->wanted, 1);
    }
    return status;
}

Model *printer_model(const Printer *printer)
{
    return printer->model;
}

const Settings *printer_settings(const Printer *printer)
{
    return &printer->settings;
}

NvMemory *printer_nv(Printer *printer)
{
    return printer->nv;
}

Receipt *printer_uncut_paper(const Printer *printer)
{
    return head_uncut_paper(&printer->head);
}
