#include "core/commands/self-test.h"

#include "core/commands/characters.h"
#include "core/commands/cutter.h"
#include "core/commands/handlers.h"

#define MAX_DUMP_LINE 10
#define PRESSES_TO_END 3
#define PATTERN_LINES 16

typedef struct {
    bool on;
    uint8_t bytes[MAX_DUMP_LINE];
    int count;
    int presses;
} Dump;

static int columns(const Printer *printer)
{
    return printer->model->stock.width / printer->dialect->fonts[printer->modes.font]->width;
}

static void print_text_line(Printer *printer, const char *text)
{
    add_text(printer, text);
    print_and_feed_lines(printer, 1);
}

static void print_heading(Printer *printer, const char *text)
{
    printer->modes.bold = true;
    print_text_line(printer, text);
    printer->modes.bold = false;
}

static void print_fact(Printer *printer, const char *label, const char *value)
{
    int gap = columns(printer) - g_utf8_strlen(label, -1) - g_utf8_strlen(value, -1);
    g_autofree char *line = g_strdup_printf("%s%*s%s", label, MAX(gap, 1), "", value);
    print_text_line(printer, line);
}

static void print_setting(Printer *printer, const char *label, Setting which)
{
    g_autofree char *value = settings_format(&printer->settings, which);
    if (model_has_setting(printer->model, which))
        print_fact(printer, label, value);
}

static void print_dip_switches(Printer *printer)
{
    const Model *model = printer->model;
    if (model->n_dip_groups == 0)
        return;
    print_text_line(printer, "");
    print_heading(printer, "DIP switches");
    for (const DipGroup *group = model->dip_groups; group < model->dip_groups + model->n_dip_groups;
         group++) {
        for (int number = group->first; number < group->first + group->count; number++) {
            g_autofree char *label = g_strdup_printf("%d %s", number, group->label);
            print_setting(printer, label, SETTING_DIP1 + number - 1);
        }
    }
}

static void print_characters(Printer *printer)
{
    print_text_line(printer, "");
    print_heading(printer, current_code_page(printer)->title);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int byte = ' '; byte <= 0xFF; byte++)
        g_string_append_unichar(text, byte < 0x7F ? (gunichar)byte
                                      : byte == 0x7F
                                          ? ' '
                                          : code_page_decode(current_code_page(printer), byte));
    print_text_line(printer, text->str);
}

static void finish_page(Printer *printer)
{
    print_text_line(printer, "");
    print_heading(printer, "*** Completed ***");
    if (printer->model->has_cutter)
        feed_and_cut(printer, CUT_PARTIAL, 0);
    else
        feed_paper(printer, printer->dialect->cutter_distance);
}

void print_self_test(Printer *printer)
{
    const Model *model = printer->model;
    printer->modes.narrow.scale_y = 2;
    print_heading(printer, "Self-test");
    printer->modes.narrow.scale_y = 1;

    g_autofree char *head =
        g_strdup_printf("%d dots, %d dpi", model->stock.width, model->stock.dpi_x);
    g_autofree char *buffer = g_strdup_printf("%d bytes", model->buffer_size);
    print_fact(printer, "Manufacturer", model->manufacturer);
    print_fact(printer, "Model", model->product);
    print_fact(printer, "Firmware", model->firmware);
    print_fact(printer, "Head", head);
    print_fact(printer, "Receive buffer", buffer);
    print_setting(printer, "Multi-byte font", SETTING_MULTIBYTE);
    print_setting(printer, "Battery", SETTING_BATTERY);

    print_text_line(printer, "");
    print_heading(printer, "Serial interface");
    print_setting(printer, "Baud rate", SETTING_BAUD);
    print_fact(printer, "Data bits", "8");
    print_setting(printer, "Parity", SETTING_PARITY);
    print_setting(printer, "Handshake", SETTING_HANDSHAKE);

    print_dip_switches(printer);
    print_characters(printer);
    finish_page(printer);
}

static void print_rolling_pattern(Printer *printer)
{
    for (int line = 0; line < PATTERN_LINES; line++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (int column = 0; column < columns(printer); column++)
            g_string_append_c(text, '!' + (line + column) % ('~' - ' '));
        print_text_line(printer, text->str);
    }
    finish_page(printer);
}

static Dump *dump_of(Printer *printer)
{
    return family_state(printer, &test_family);
}

void hex_dump_start(Printer *printer)
{
    print_heading(printer, "Hexadecimal dump");
    print_text_line(printer, "To end it, press FEED 3 times.");
    print_text_line(printer, "");
    dump_of(printer)->on = true;
}

bool hex_dump_is_on(Printer *printer)
{
    return dump_of(printer)->on;
}

/* Each byte takes three columns as hex and one as text. */
static int bytes_in_line(const Printer *printer)
{
    return CLAMP(columns(printer) / 4, 1, MAX_DUMP_LINE);
}

void hex_dump_flush(Printer *printer)
{
    Dump *dump = dump_of(printer);
    if (dump->count == 0)
        return;
    g_autoptr(GString) line = g_string_new(NULL);
    for (int i = 0; i < bytes_in_line(printer); i++)
        if (i < dump->count)
            g_string_append_printf(line, "%02X ", dump->bytes[i]);
        else
            g_string_append(line, "   ");
    for (int i = 0; i < dump->count; i++)
        g_string_append_c(line, g_ascii_isprint(dump->bytes[i]) ? dump->bytes[i] : '.');

    interpreter_set_origin(printer, (Origin){printer->interpreter.offset - dump->count, dump->count,
                                             "Hexadecimal dump"});
    dump->count = 0;
    print_text_line(printer, line->str);
}

void hex_dump_take(Printer *printer, uint8_t byte)
{
    Dump *dump = dump_of(printer);
    dump->presses = 0;
    dump->bytes[dump->count++] = byte;
    if (dump->count == bytes_in_line(printer))
        hex_dump_flush(printer);
}

bool hex_dump_press_button(Printer *printer)
{
    Dump *dump = dump_of(printer);
    if (!dump->on)
        return false;
    hex_dump_flush(printer);
    if (++dump->presses == PRESSES_TO_END) {
        finish_page(printer);
        printer_restart(printer);
    }
    return true;
}

static void run_test(Printer *printer, const Call *call)
{
    printer_restart(printer);
    if (call->arg[1] == 1)
        hex_dump_start(printer);
    else if (call->arg[1] == 2)
        print_self_test(printer);
    else
        print_rolling_pattern(printer);
}

static const Command commands[] = {
    {"GS ( A", "paper:0-2* test:1-3*", N_("Restart, and dump in hex or print a test page"),
     run_test, BLOCK | AT_LINE_START | CANCELS_MACRO},
    {0},
};

const Family test_family = {"Tests", commands, sizeof(Dump), .survives_initialize = true};
