/* Sensors, switches and options, under the names that --set, the control API and the window share.
 */
#pragma once

#include "core/device/model.h"

typedef enum {
    SETTING_PAPER_END,
    SETTING_NEAR_END,
    SETTING_HEAD_UP,
    SETTING_CUTTER_JAM,
    SETTING_OVERHEAT,
    SETTING_FATAL_ERROR,
    SETTING_DRAWER_OPEN,
    SETTING_TICKET_PRESENT,
    SETTING_BATTERY,
    SETTING_DIP1,
    SETTING_LAST_DIP = SETTING_DIP1 + MAX_DIP_SWITCHES - 1,
    SETTING_MULTIBYTE, /* a Multibyte */
    SETTING_MULTIBYTE_AT_START,
    SETTING_AUTO_LINE_FEED,
    SETTING_MARK_SENSOR,
    SETTING_AUTO_OFF_MS,
    SETTING_UNSUPPORTED,
    SETTING_SPEED,
    SETTING_OVERFLOW,
    SETTING_ROLL_MM,
    SETTING_NEAR_END_MM,
    SETTING_MARK_PITCH_MM,
    SETTING_MARK_MM,
    SETTING_PAPER_COLOURS,
    SETTING_AUTO_TEAR_MS,
    SETTING_BAUD,
    SETTING_PARITY,
    SETTING_HANDSHAKE,
    SETTING_USB_CLASS,
    SETTING_USB_ID, /* vendor << 16 | product */
    SETTING_LINK_IDLE_MS,
    N_SETTINGS,
} Setting;

typedef enum { BATTERY_FULL, BATTERY_HIGH, BATTERY_MIDDLE, BATTERY_LOW } Battery;
typedef enum { UNSUPPORTED_SKIP, UNSUPPORTED_PRINT } Unsupported;
typedef enum { SPEED_INSTANT, SPEED_REAL } Speed;
typedef enum { OVERFLOW_HOLD, OVERFLOW_DROP } Overflow;
typedef enum { PARITY_NONE, PARITY_EVEN, PARITY_ODD } Parity;
typedef enum { HANDSHAKE_DTR, HANDSHAKE_RTS, HANDSHAKE_XON_XOFF } Handshake;
typedef enum { USB_AS_PRINTER, USB_AS_SERIAL } UsbClass;

typedef enum {
    SETTING_IS_TOGGLE, /* off is 0, on is 1 */
    SETTING_IS_CHOICE, /* an index into `choices` */
    SETTING_IS_NUMBER,
    SETTING_IS_USB_ID,
} SettingKind;

/* Where a setting belongs in a listing or a window. */
typedef enum {
    SETTINGS_OF_SENSORS,
    SETTINGS_OF_DIP_SWITCHES,
    SETTINGS_OF_FIRMWARE,
    SETTINGS_OF_REALISM,
    SETTINGS_OF_PAPER,
    SETTINGS_OF_LINKS,
} SettingGroup;

typedef struct {
    const char *name;         /* "paper-end" */
    const char *label, *help; /* marked for translation */
    SettingGroup group;
    SettingKind kind;
    const char *const *choices; /* ends with NULL; a toggle has "off" and "on" */
    int64_t minimum, maximum;   /* of a number */
    const char *zero;           /* a number's word for 0, such as "endless", or NULL */
} SettingInfo;

const SettingInfo *setting_info(Setting setting);
/* N_SETTINGS if there is none of that name. */
Setting setting_from_name(const char *name);
/* "off|on", "1-100000|endless" */
char *setting_describe_values(Setting setting);

/* A plain value, to be copied freely. It means something only beside the model that it is for. */
typedef struct {
    int64_t values[N_SETTINGS];
} Settings;

/* What the model has when it is new. */
Settings settings_defaults(const Model *model);
bool model_has_setting(const Model *model, Setting setting);
/* The switches that decide it, or NULL. */
const DipGroup *model_dip_group_for(const Model *model, Setting setting);

/* Reads a value, whether or not any model has the setting. */
bool setting_parse(Setting setting, const char *text, int64_t *value, GError **error);
/* Takes "NAME=VALUE". A setting that DIP switches decide is set by moving them. */
bool settings_assign(Settings *settings, const Model *model, const char *assignment,
                     GError **error);
/* As it would be written in an assignment. */
char *settings_format(const Settings *settings, Setting setting);
/* Makes what the DIP switches decide follow them, as power-on does. */
void settings_read_dip_switches(Settings *settings, const Model *model);
