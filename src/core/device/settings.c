#include "core/device/settings.h"

#include "core/device/dialect.h"
#include "core/error.h"

#include <string.h>

#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char *const off_on[] = {"off", "on", NULL};

#define SENSOR(name, label, help)                                                                  \
    {                                                                                              \
        name, label, help, SETTINGS_OF_SENSORS, SETTING_IS_TOGGLE, off_on                          \
    }
#define DIP(n)                                                                                     \
    [SETTING_DIP1 + (n)-1] = {"dip" #n,                                                            \
                              N_("DIP switch"),                                                    \
                              N_("Read at power-on"),                                              \
                              SETTINGS_OF_DIP_SWITCHES,                                            \
                              SETTING_IS_TOGGLE,                                                   \
                              off_on}

static const SettingInfo infos[N_SETTINGS] = {
    [SETTING_PAPER_END] =
        SENSOR("paper-end", N_("Paper end"), N_("Printing stops and the job waits")),
    [SETTING_NEAR_END] =
        SENSOR("near-end", N_("Near end"), N_("The roll is low; printing goes on")),
    [SETTING_HEAD_UP] = SENSOR("head-up", N_("Head up"), N_("The cover is open")),
    [SETTING_CUTTER_JAM] = SENSOR("cutter-jam", N_("Cutter jam"),
                                  N_("May need a recovery command or a power cycle too")),
    [SETTING_OVERHEAT] =
        SENSOR("overheat", N_("Overheated head"), N_("Clears by itself after 5 seconds")),
    [SETTING_FATAL_ERROR] = SENSOR("fatal-error", N_("Fatal error"), N_("Needs a power cycle too")),
    [SETTING_DRAWER_OPEN] =
        SENSOR("drawer-open", N_("Drawer open"), N_("The cash drawer’s switch")),
    [SETTING_TICKET_PRESENT] =
        SENSOR("ticket-present", N_("Ticket present"), N_("A receipt waits at the exit")),
    [SETTING_BATTERY] = {"battery", N_("Battery"), N_("The charge that is left"),
                         SETTINGS_OF_SENSORS, SETTING_IS_CHOICE,
                         CHOICES("full", "high", "middle", "low")},
    DIP(1),
    DIP(2),
    DIP(3),
    DIP(4),
    DIP(5),
    DIP(6),
    DIP(7),
    DIP(8),
    DIP(9),
    DIP(10),
    [SETTING_MULTIBYTE] = {"multibyte", N_("Multi-byte font"),
                           N_("The Chinese, Japanese or Korean font that is fitted"),
                           SETTINGS_OF_FIRMWARE, SETTING_IS_CHOICE,
                           CHOICES("none", "gb18030", "big5", "shift-jis", "euc-kr")},
    [SETTING_MULTIBYTE_AT_START] = {"multibyte-at-start", N_("Multi-byte mode at start"),
                                    N_("On after power-on and ESC @"), SETTINGS_OF_FIRMWARE,
                                    SETTING_IS_TOGGLE, off_on},
    [SETTING_AUTO_LINE_FEED] = {"auto-line-feed", N_("Automatic line feed"), N_("CR feeds a line"),
                                SETTINGS_OF_FIRMWARE, SETTING_IS_TOGGLE, off_on},
    [SETTING_MARK_SENSOR] = {"mark-sensor", N_("Black mark sensor"),
                             N_("Form feeds stop at the marks on the paper"), SETTINGS_OF_FIRMWARE,
                             SETTING_IS_TOGGLE, off_on},
    [SETTING_AUTO_OFF_MS] = {"auto-off-ms", N_("Power off after (ms)"),
                             N_("An idle printer switches itself off, to save its battery"),
                             SETTINGS_OF_FIRMWARE, SETTING_IS_NUMBER, NULL, 1000, 86400000, "off"},
    [SETTING_UNSUPPORTED] = {"unsupported", N_("Unsupported commands"),
                             N_("Skipped whole, or their parameters printed"), SETTINGS_OF_FIRMWARE,
                             SETTING_IS_CHOICE, CHOICES("skip", "print")},
    [SETTING_SPEED] = {"speed", N_("Speed"),
                       N_("Real speed takes the time of the baud rate and the mechanism"),
                       SETTINGS_OF_REALISM, SETTING_IS_CHOICE, CHOICES("instant", "real")},
    [SETTING_OVERFLOW] = {"overflow", N_("Full buffer"),
                          N_("Holds what arrives, or drops it as if flow control were ignored"),
                          SETTINGS_OF_REALISM, SETTING_IS_CHOICE, CHOICES("hold", "drop")},
    [SETTING_ROLL_MM] = {"roll-mm", N_("Roll length (mm)"),
                         N_("The sensors trip as the roll runs down"), SETTINGS_OF_PAPER,
                         SETTING_IS_NUMBER, NULL, 1, 1000000, "endless"},
    [SETTING_NEAR_END_MM] = {"near-end-mm", N_("Near end (mm)"),
                             N_("What is left of the roll when near end trips"), SETTINGS_OF_PAPER,
                             SETTING_IS_NUMBER, NULL, 0, 1000000},
    [SETTING_MARK_PITCH_MM] = {"mark-pitch-mm", N_("Black mark pitch (mm)"),
                               N_("From one mark or label to the next"), SETTINGS_OF_PAPER,
                               SETTING_IS_NUMBER, NULL, 5, 1000, "none"},
    [SETTING_MARK_MM] = {"mark-mm", N_("Black mark height (mm)"), N_("Along the paper"),
                         SETTINGS_OF_PAPER, SETTING_IS_NUMBER, NULL, 1, 100},
    [SETTING_PAPER_COLOURS] = {"paper-colours", N_("Paper colours"),
                               N_("With one, the second colour prints black"), SETTINGS_OF_PAPER,
                               SETTING_IS_NUMBER, NULL, 1, 2},
    [SETTING_AUTO_TEAR_MS] = {"auto-tear-ms", N_("Tear off after (ms)"),
                              N_("Silence after printing tears the receipt off"), SETTINGS_OF_PAPER,
                              SETTING_IS_NUMBER, NULL, 1, 3600000, "off"},
    [SETTING_BAUD] = {"baud", N_("Baud rate"), N_("Of the serial links"), SETTINGS_OF_LINKS,
                      SETTING_IS_NUMBER, NULL, 300, 4000000},
    [SETTING_PARITY] = {"parity", N_("Parity"), N_("Of the serial links"), SETTINGS_OF_LINKS,
                        SETTING_IS_CHOICE, CHOICES("none", "even", "odd")},
    [SETTING_HANDSHAKE] = {"handshake", N_("Handshake"),
                           N_("How the printer tells the host that it is busy"), SETTINGS_OF_LINKS,
                           SETTING_IS_CHOICE, CHOICES("dtr", "rts", "xon-xoff")},
    [SETTING_USB_CLASS] = {"usb-class", N_("USB class"), N_("A printer, or a serial port"),
                           SETTINGS_OF_LINKS, SETTING_IS_CHOICE, CHOICES("printer", "serial")},
    [SETTING_USB_ID] = {"usb-id", N_("USB id"), N_("Vendor and product, in hexadecimal"),
                        SETTINGS_OF_LINKS, SETTING_IS_USB_ID},
    [SETTING_LINK_IDLE_MS] = {"link-idle-ms", N_("Link idle time (ms)"),
                              N_("After this silence, another link may print"), SETTINGS_OF_LINKS,
                              SETTING_IS_NUMBER, NULL, 0, 3600000},
};

const SettingInfo *setting_info(Setting setting)
{
    return &infos[setting];
}

Setting setting_from_name(const char *name)
{
    if (strcmp(name, "cover-open") == 0)
        return SETTING_HEAD_UP;
    Setting setting = 0;
    while (setting < N_SETTINGS && strcmp(infos[setting].name, name) != 0)
        setting++;
    return setting;
}

char *setting_describe_values(Setting setting)
{
    const SettingInfo *info = &infos[setting];
    if (info->choices)
        return g_strjoinv("|", (char **)info->choices);
    if (info->kind == SETTING_IS_USB_ID)
        return g_strdup("VID:PID");
    return g_strdup_printf("%" G_GINT64_FORMAT "-%" G_GINT64_FORMAT "%s%s", info->minimum,
                           info->maximum, info->zero ? "|" : "", info->zero ? info->zero : "");
}

static bool parse_usb_id(const char *text, int64_t *value)
{
    g_auto(GStrv) halves = g_strsplit(text, ":", 2);
    uint64_t vendor;
    uint64_t product;
    if (g_strv_length(halves) != 2 ||
        !g_ascii_string_to_unsigned(halves[0], 16, 0, 0xFFFF, &vendor, NULL) ||
        !g_ascii_string_to_unsigned(halves[1], 16, 0, 0xFFFF, &product, NULL))
        return false;
    *value = vendor << 16 | product;
    return true;
}

static bool parse_value(const SettingInfo *info, const char *text, int64_t *value)
{
    if (info->kind == SETTING_IS_USB_ID)
        return parse_usb_id(text, value);
    if (info->kind == SETTING_IS_NUMBER) {
        *value = 0;
        return g_strcmp0(text, info->zero) == 0 ||
               g_ascii_string_to_signed(text, 10, info->minimum, info->maximum, value, NULL);
    }
    for (*value = 0; info->choices[*value]; (*value)++)
        if (strcmp(text, info->choices[*value]) == 0)
            return true;
    return false;
}

bool setting_parse(Setting setting, const char *text, int64_t *value, GError **error)
{
    int64_t parsed;
    if (!parse_value(&infos[setting], text, &parsed)) {
        g_autofree char *values = setting_describe_values(setting);
        return refuse(error, "%s cannot be \"%s\"; it takes %s", infos[setting].name, text, values);
    }
    *value = parsed;
    return true;
}

char *settings_format(const Settings *settings, Setting setting)
{
    const SettingInfo *info = &infos[setting];
    int64_t value = settings->values[setting];
    if (info->choices)
        return g_strdup(info->choices[value]);
    if (info->kind == SETTING_IS_USB_ID)
        return g_strdup_printf("%04x:%04x", (unsigned)(value >> 16), (unsigned)(value & 0xFFFF));
    if (value == 0 && info->zero)
        return g_strdup(info->zero);
    return g_strdup_printf("%" G_GINT64_FORMAT, value);
}

Settings settings_defaults(const Model *model)
{
    return model->dialect->defaults;
}

bool model_has_setting(const Model *model, Setting setting)
{
    return model->dialect->has_setting[setting];
}

const DipGroup *model_dip_group_for(const Model *model, Setting setting)
{
    for (int i = 0; i < model->n_dip_groups; i++)
        if (g_strcmp0(model->dip_groups[i].setting, infos[setting].name) == 0)
            return &model->dip_groups[i];
    return NULL;
}

static int64_t *switches_of(Settings *settings, const DipGroup *group)
{
    return &settings->values[SETTING_DIP1 + group->first - 1];
}

void settings_read_dip_switches(Settings *settings, const Model *model)
{
    for (int i = 0; i < model->n_dip_groups; i++) {
        const DipGroup *group = &model->dip_groups[i];
        int position = 0;
        for (int bit = 0; bit < group->count; bit++)
            position |= switches_of(settings, group)[bit] << bit;
        Setting setting = setting_from_name(group->setting);
        setting_parse(setting, group->values[position], &settings->values[setting], NULL);
    }
}

static bool move_switches(Settings *settings, const DipGroup *group, const char *value,
                          GError **error)
{
    g_autoptr(GString) values = g_string_new(NULL);
    for (int position = 0; position < 1 << group->count; position++) {
        g_string_append_printf(values, "%s%s", position ? "|" : "", group->values[position]);
        if (strcmp(group->values[position], value) != 0)
            continue;
        for (int bit = 0; bit < group->count; bit++)
            switches_of(settings, group)[bit] = position >> bit & 1;
        return true;
    }
    return refuse(error, "%s cannot be \"%s\" on this model; its DIP switches give %s",
                  group->setting, value, values->str);
}

static bool refuse_name(const Model *model, const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (Setting setting = 0; setting < N_SETTINGS; setting++)
        if (model_has_setting(model, setting))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", infos[setting].name);
    return refuse(error, "%s has no setting \"%s\"; it has %s", model->id, name, names->str);
}

bool settings_assign(Settings *settings, const Model *model, const char *assignment, GError **error)
{
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return refuse(error, "\"%s\" has no value; write NAME=VALUE, as in paper-end=on",
                      assignment);

    g_autofree char *name = g_strndup(assignment, equals - assignment);
    Setting setting = setting_from_name(name);
    if (setting == N_SETTINGS || !model_has_setting(model, setting))
        return refuse_name(model, name, error);

    const DipGroup *group = model_dip_group_for(model, setting);
    if (group)
        return move_switches(settings, group, equals + 1, error);
    return setting_parse(setting, equals + 1, &settings->values[setting], error);
}
