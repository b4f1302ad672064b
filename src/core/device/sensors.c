#include "core/device/sensors.h"

static const struct {
    Setting setting;
    Condition condition;
} switches[] = {
    {SETTING_PAPER_END, CONDITION_PAPER_END},
    {SETTING_NEAR_END, CONDITION_NEAR_END},
    {SETTING_HEAD_UP, CONDITION_HEAD_UP},
    {SETTING_CUTTER_JAM, CONDITION_CUTTER_JAM},
    {SETTING_OVERHEAT, CONDITION_OVERHEAT},
    {SETTING_FATAL_ERROR, CONDITION_FATAL_ERROR},
    {SETTING_DRAWER_OPEN, CONDITION_DRAWER_OPEN},
    {SETTING_TICKET_PRESENT, CONDITION_TICKET_PRESENT},
};

void sensors_latch(Sensors *sensors, const Settings *settings)
{
    if (settings->values[SETTING_CUTTER_JAM] && sensors->jam_needs_recovery)
        sensors->latched |= CONDITION_CUTTER_JAM;
    if (settings->values[SETTING_FATAL_ERROR])
        sensors->latched |= CONDITION_FATAL_ERROR;
    if (!settings->values[SETTING_OVERHEAT])
        sensors->cools_at = 0;
}

Conditions sensors_read(const Sensors *sensors, const Settings *settings)
{
    if (!sensors->powered)
        return CONDITION_OFFLINE;

    Conditions now = CONDITION_POWERED | sensors->latched;
    for (unsigned i = 0; i < G_N_ELEMENTS(switches); i++)
        if (settings->values[switches[i].setting])
            now |= switches[i].condition;
    if (settings->values[SETTING_BATTERY] == BATTERY_LOW)
        now |= CONDITION_BATTERY_LOW;

    if (now & CONDITION_PAPER_END || (now & CONDITION_NEAR_END && sensors->stops_at_near_end))
        now |= CONDITION_PAPER_STOP;
    if (now & CONDITIONS_OF_ERROR)
        now |= CONDITION_ERROR;
    if (now & (CONDITIONS_THAT_STOP | CONDITION_PAPER_STOP))
        now |= CONDITION_OFFLINE;
    return now;
}

Microseconds sensors_cool(Sensors *sensors, Settings *settings, Microseconds now)
{
    if (!settings->values[SETTING_OVERHEAT])
        return NEVER;
    if (sensors->cools_at == 0)
        sensors->cools_at = now + COOLING_TIME;
    if (now < sensors->cools_at)
        return sensors->cools_at;
    settings->values[SETTING_OVERHEAT] = false;
    sensors->cools_at = 0;
    return NEVER;
}
