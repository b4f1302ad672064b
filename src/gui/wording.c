#include "gui/wording.h"

#include "export/plain-text.h"
#include "gui/phrasebook.h"

#include <glib/gi18n.h>

static const char *look_up(const char *phrase)
{
    return _(phrase);
}

char *printer_words(const char *english)
{
    static Phrasebook *book;
    g_autofree char *plain = plain_text(english);
    /* The empty message is a catalogue's header. */
    if (!*look_up(""))
        return g_steal_pointer(&plain);
    if (!book)
        book = phrasebook_new(look_up);
    return phrasebook_translate(book, plain);
}

char *step_meaning(const TraceStep *step)
{
    return g_str_equal(step->name, "text") ? plain_text(step->meaning)
                                           : printer_words(step->meaning);
}

const char *value_label(const char *value)
{
    static const struct {
        const char *value, *label;
    } labels[] = {
        {"on", N_("On")},           {"off", N_("Off")},       {"none", N_("None")},
        {"full", N_("Full")},       {"high", N_("High")},     {"middle", N_("Middle")},
        {"low", N_("Low")},         {"skip", N_("Skip")},     {"print", N_("Print")},
        {"instant", N_("Instant")}, {"real", N_("Real")},     {"hold", N_("Hold")},
        {"drop", N_("Drop")},       {"even", N_("Even")},     {"odd", N_("Odd")},
        {"printer", N_("Printer")}, {"serial", N_("Serial")}, {"endless", N_("Endless")},
        {"dtr", "DTR/DSR"},         {"rts", "RTS/CTS"},       {"xon-xoff", "XON/XOFF"},
        {"gb18030", "GB18030"},     {"big5", "Big5"},         {"shift-jis", "Shift JIS"},
        {"euc-kr", "EUC-KR"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++) {
        if (g_str_equal(value, labels[i].value))
            return _(labels[i].label);
    }
    return value;
}

char *serial_summary(const Settings *settings)
{
    static const char *const parities[] = {N_("no parity"), N_("even parity"), N_("odd parity")};
    g_autofree char *baud = settings_format(settings, SETTING_BAUD);
    g_autofree char *handshake = settings_format(settings, SETTING_HANDSHAKE);
    /* Translators: "9600 baud, no parity, DTR/DSR" */
    return g_strdup_printf(_("%s baud, %s, %s"), baud,
                           _(parities[settings->values[SETTING_PARITY]]), value_label(handshake));
}

const char *status_label(const PrinterStatus *status)
{
    if (!(status->conditions & CONDITION_POWERED))
        return _("Switched off");
    if (status->conditions & CONDITION_FEEDING)
        return _("Feeding");
    if (!status->online)
        return _("Offline");
    if (status->conditions & CONDITION_PRINTING || status->waiting > 0)
        return _("Printing");
    if (status->hex_dump)
        return _("Hex dump");
    return status->conditions & CONDITION_NEAR_END ? _("Paper is low") : _("Ready");
}

/* A remedy clears the sensor first. Some faults then last until a power cycle. */
static const struct {
    Conditions condition;
    Setting sensor;
    const char *text, *remedy, *action;
} stops[] = {
    {CONDITION_FATAL_ERROR, SETTING_FATAL_ERROR, N_("fatal error"), N_("Clear Error"),
     "win.clear::fatal-error"},
    {CONDITION_CUTTER_JAM, SETTING_CUTTER_JAM, N_("cutter jammed"), N_("Free Cutter"),
     "win.clear::cutter-jam"},
    {CONDITION_OVERHEAT, SETTING_OVERHEAT, N_("head too hot"), N_("Cool Down"),
     "win.clear::overheat"},
    {CONDITION_PAPER_END | CONDITION_PAPER_STOP, SETTING_PAPER_END, N_("out of paper"),
     N_("Load Paper"), "win.do::reload"},
    {CONDITION_HEAD_UP, SETTING_HEAD_UP, N_("cover open"), N_("Close Cover"), "win.clear::head-up"},
};

static Holdup stopped(const Snapshot *now)
{
    Holdup holdup = {.fault = true};
    g_autoptr(GString) causes = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(stops); i++) {
        if (!(now->status.conditions & stops[i].condition))
            continue;
        /* Translators: this goes between the causes in "Offline: out of paper, cover open" */
        g_string_append(causes, causes->len ? _(", ") : "");
        bool latched =
            stops[i].condition & CONDITIONS_OF_ERROR && !now->settings.values[stops[i].sensor];
        g_string_append_printf(
            causes, latched ? _("%s (cleared, but the printer has not recovered)") : "%s",
            _(stops[i].text));
        if (holdup.remedy)
            continue;
        holdup.remedy = latched ? _("Power Cycle") : _(stops[i].remedy);
        holdup.action = latched ? "win.do::power-cycle" : stops[i].action;
    }

    g_autofree char *size = g_format_size(now->status.waiting);
    holdup.text = now->status.waiting > 0
                      ? g_strdup_printf(_("Offline: %s · %s waiting"), causes->str, size)
                      : g_strdup_printf(_("Offline: %s"), causes->str);
    return holdup;
}

Holdup holdup_of(const Snapshot *now)
{
    const PrinterStatus *status = &now->status;
    if (!(status->conditions & CONDITION_POWERED))
        return (Holdup){g_strdup(_("The printer is off, and loses what is sent to it")),
                        _("Switch On"), "win.do::power-on"};
    if (status->conditions & (CONDITIONS_THAT_STOP | CONDITION_PAPER_STOP))
        return stopped(now);
    if (status->awaits_feed_button)
        return (Holdup){g_strdup(_("Waiting for the FEED button")), _("Feed"), "win.do::feed"};
    if (status->hex_dump)
        return (Holdup){g_strdup(_("Hex dump: bytes are printed, not obeyed")), _("Power Cycle"),
                        "win.do::power-cycle"};
    if (status->unfinished[0])
        return (Holdup){
            g_strdup_printf(ngettext("%s is waiting for at least %'zu more byte",
                                     "%s is waiting for at least %'zu more bytes", status->missing),
                            status->unfinished, status->missing),
            _("Drop Command"), "win.do::drop-command", .passing = true};
    if (status->deselected)
        return (Holdup){g_strdup(_("Deselected by ESC =, so jobs are ignored")), _("Power Cycle"),
                        "win.do::power-cycle", .passing = true};
    if (status->unprinted > 0)
        return (Holdup){g_strdup(_("Print is waiting for the end of its line or page")),
                        _("Power Cycle"), "win.do::power-cycle", .passing = true};
    return (Holdup){0};
}
