#include "core/commands/setup.h"

#include "core/commands/handlers.h"

#define N_SWITCH_BITS 8
#define KEEP_BIT '2'
#define PAPER_WIDTH 3 /* of the custom values */

typedef struct {
    bool in_setup;
} Setup;

/* Everything here is stored as text. */
static char *read_stored(const Printer *printer, unsigned key, const char *otherwise)
{
    GBytes *stored = nv_get(printer->nv, NV_SETUP, key);
    size_t size = 0;
    const char *text = stored ? g_bytes_get_data(stored, &size) : NULL;
    return size > 0 ? g_strndup(text, size) : g_strdup(otherwise);
}

static void store(Printer *printer, unsigned key, const char *text)
{
    nv_put(printer->nv, NV_SETUP, key, text, strlen(text));
}

bool check_setup_mode(Printer *printer)
{
    bool in_setup = ((const Setup *)family_state(printer, &setup_family))->in_setup;
    if (!in_setup)
        reject(printer, "it works only in setup mode; send GS ( E function 1 first");
    return in_setup;
}

static void enter_setup(Printer *printer, const Call *call)
{
    ((Setup *)call->state)->in_setup = true;
    reply_block(printer, "\x37\x20", "", "in setup mode");
}

static void leave_setup(Printer *printer, const Call *call)
{
    if (!check_setup_mode(printer))
        return;
    diagnose_unprinted(printer, DIAG_DISCARDED_TEXT, N_("the printer restarted"));
    load_serial_setup(printer);
    printer_restart(printer);
}

static char *read_switch(const Printer *printer, int number)
{
    char *bits = read_stored(printer, NV_MEMORY_SWITCH + number, "");
    if (strlen(bits) == N_SWITCH_BITS && strspn(bits, "01") == N_SWITCH_BITS)
        return bits;
    g_free(bits);
    return g_strnfill(N_SWITCH_BITS, '0');
}

static bool is_switch_change(const uint8_t *change)
{
    for (int bit = 1; bit <= N_SWITCH_BITS; bit++)
        if (change[bit] < '0' || change[bit] > KEEP_BIT)
            return false;
    return change[0] >= 1 && change[0] <= 8;
}

static void set_switches(Printer *printer, const Call *call)
{
    if (!check_setup_mode(printer))
        return;
    for (size_t at = 0; at < call->size; at += 1 + N_SWITCH_BITS) {
        const uint8_t *change = call->data + at;
        if (call->size - at < 1 + N_SWITCH_BITS || !is_switch_change(change)) {
            reject(printer,
                   "it takes a switch from 1 to 8, and then eight of the digits 0, 1 and 2");
            return;
        }
        g_autofree char *bits = read_switch(printer, change[0]);
        for (int bit = 0; bit < N_SWITCH_BITS; bit++)
            if (change[1 + bit] != KEEP_BIT)
                bits[bit] = change[1 + bit];
        store(printer, NV_MEMORY_SWITCH + change[0], bits);
    }
}

static void send_switch(Printer *printer, const Call *call)
{
    g_autofree char *bits = read_switch(printer, call->arg[0]);
    reply_block(printer, "\x37\x21", bits, "memory switch %d is %s", call->arg[0], bits);
}

static const char *paper_width_code(const Printer *printer)
{
    return printer->dialect->paper_mm < 70 ? "2" : "6";
}

static void set_values(Printer *printer, const Call *call)
{
    if (!check_setup_mode(printer))
        return;
    if (call->size % 3 != 0) {
        reject(printer, "it takes a number and a 16-bit value for each setting");
        return;
    }
    for (size_t at = 0; at < call->size; at += 3) {
        g_autofree char *value = g_strdup_printf("%d", read_16(call->data + at + 1));
        store(printer, NV_CUSTOM_VALUE + call->data[at], value);
        if (call->data[at] == PAPER_WIDTH && strcmp(value, paper_width_code(printer)) != 0)
            diagnose(printer, DIAG_NOT_EMULATED,
                     "The paper width was stored, but the paper stays as wide as the model has it; "
                     "choose another model, or extend this one in a file");
    }
}

static void send_numbered(Printer *printer, const char *header, int number, const char *value)
{
    g_autofree char *text = g_strdup_printf("%d\x1F%s", number, value);
    g_autofree char *shown = g_strescape(value, NULL);
    reply_block(printer, header, text, "setting %d is %s", number, shown);
}

static void send_value(Printer *printer, const Call *call)
{
    const char *factory = call->arg[0] == PAPER_WIDTH ? paper_width_code(printer) : "0";
    g_autofree char *value = read_stored(printer, NV_CUSTOM_VALUE + call->arg[0], factory);
    send_numbered(printer, "\x37\x27", call->arg[0], value);
}

/* By their numbers in the command, from 1; the fourth, the data length, is always 8. A value is
 * the place of its word in the list. */
static const struct {
    Setting setting;
    const char *words[4];
} serial_settings[] = {
    {SETTING_BAUD},
    {SETTING_PARITY, {"none", "odd", "even"}},
    {SETTING_HANDSHAKE, {"dtr", "xon-xoff"}},
};

static const char *word_for(int index, const char *digits)
{
    if (!serial_settings[index].words[0])
        return digits;
    bool is_place = digits[0] >= '0' && digits[0] <= '3' && !digits[1];
    return is_place ? serial_settings[index].words[digits[0] - '0'] : NULL;
}

void load_serial_setup(Printer *printer)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(serial_settings); i++) {
        Setting which = serial_settings[i].setting;
        g_autofree char *word = read_stored(printer, NV_SERIAL_SETTING + i + 1, NULL);
        if (word && !model_dip_group_for(printer->model, which))
            setting_parse(which, word, &printer->settings.values[which], NULL);
    }
}

static void set_serial(Printer *printer, const Call *call)
{
    int index = call->arg[0] - 1;
    if (!check_setup_mode(printer) || index == G_N_ELEMENTS(serial_settings))
        return;
    g_autofree char *digits = g_strndup((const char *)call->data, call->size);
    const char *word = word_for(index, digits);
    int64_t value;
    if (word && setting_parse(serial_settings[index].setting, word, &value, NULL))
        store(printer, NV_SERIAL_SETTING + call->arg[0], word);
    else
        reject(printer, "serial setting %d cannot have that value", call->arg[0]);
}

static void send_serial(Printer *printer, const Call *call)
{
    int index = call->arg[0] - 1;
    if (index == G_N_ELEMENTS(serial_settings)) {
        send_numbered(printer, "\x37\x33", call->arg[0], "8");
        return;
    }
    g_autofree char *word = settings_format(&printer->settings, serial_settings[index].setting);
    char place[] = "0";
    for (int i = 0; serial_settings[index].words[i]; i++)
        if (strcmp(word, serial_settings[index].words[i]) == 0)
            place[0] = '0' + i;
    send_numbered(printer, "\x37\x33", call->arg[0],
                  serial_settings[index].words[0] ? place : word);
}

static void save_modes(Printer *printer, const Call *call)
{
    g_autofree char *text = modes_format(&printer->modes);
    store(printer, NV_SAVED_MODES, text);
}

static void load_saved_modes(Printer *printer)
{
    g_autofree char *text = read_stored(printer, NV_SAVED_MODES, "");
    modes_parse(&printer->modes, printer->model, text);
}

static void load_modes(Printer *printer, const Call *call)
{
    printer->modes = modes_default(printer->model, &printer->settings);
    if (call->arg[0])
        load_saved_modes(printer);
}

static void choose_start_modes(Printer *printer, const Call *call)
{
    if (call->arg[0])
        store(printer, NV_START_MODES, "saved");
    else
        nv_remove(printer->nv, NV_SETUP, NV_START_MODES);
}

void load_start_modes(Printer *printer)
{
    if (nv_get(printer->nv, NV_SETUP, NV_START_MODES))
        load_saved_modes(printer);
}

#define SKIPPED NULL, BLOCK | NOT_EMULATED

static const Command commands[] = {
    {"GS ( E <1>", "d1:73 d2:78", N_("Enter setup mode"), enter_setup, BLOCK | AT_LINE_START},
    {"GS ( E <2>", "d1:79 d2:85 d3:84", N_("Leave setup mode, and restart"), leave_setup, BLOCK},
    {"GS ( E <3>", "...", N_("Set memory switches"), set_switches, BLOCK},
    {"GS ( E <4>", "switch:1-8", N_("Send a memory switch"), send_switch, BLOCK},
    {"GS ( E <5>", "...", N_("Store custom values"), set_values, BLOCK},
    {"GS ( E <6>", "number", N_("Send a custom value"), send_value, BLOCK},
    {"GS ( E <11>", "number:1-4 ...", N_("Set up the serial interface"), set_serial, BLOCK},
    {"GS ( E <12>", "number:1-4", N_("Send a serial setting"), send_serial, BLOCK},
    {"GS ( E <13>", "...", N_("Set up Bluetooth"), SKIPPED},
    {"GS ( E <14>", "...", N_("Send a Bluetooth setting"), SKIPPED},
    {"GS ( E <15>", "...", N_("Set up USB"), SKIPPED},
    {"GS ( E <16>", "...", N_("Send a USB setting"), SKIPPED},
    {"GS ( E <48>", "...", N_("Delete the paper layout"), SKIPPED},
    {"GS ( E <49>", "...", N_("Set the paper layout"), SKIPPED},
    {"GS ( E <51>", "...", N_("Set the control of labels"), SKIPPED},
    {"GS ( E <52>", "...", N_("Send the control of labels"), SKIPPED},
    {"GS ( M <49*>", "m:1*", N_("Save the modes"), save_modes, BLOCK},
    {"GS ( M <50*>", "m:the_factory's|those_saved", N_("Load modes"), load_modes,
     BLOCK | AT_LINE_START},
    {"GS ( M <51*>", "m:the_factory's|those_saved", N_("Choose the modes to start with"),
     choose_start_modes, BLOCK},
    {0},
};

const Family setup_family = {"Stored setup", commands, sizeof(Setup), .survives_initialize = true};
