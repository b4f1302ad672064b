#include "core/commands/logos.h"

#include "core/commands/graphics.h"
#include "core/commands/handlers.h"

/* As NV memory has it: the two key bytes, and the alignment as a digit. */
#define LOGO_SIZE 3

typedef struct {
    bool suspended[2];
} Logos;

static const uint8_t *stored_logo(const Printer *printer, LogoPlace place)
{
    GBytes *stored = nv_get(printer->nv, NV_SETUP, NV_AUTOMATIC_LOGO + place);
    if (!stored || g_bytes_get_size(stored) < LOGO_SIZE)
        return NULL;
    const uint8_t *logo = g_bytes_get_data(stored, NULL);
    bool valid = g_ascii_isprint(logo[0]) && g_ascii_isprint(logo[1]) && logo[2] >= '0' &&
                 logo[2] <= '0' + ALIGN_RIGHT;
    return valid ? logo : NULL;
}

void print_automatic_logo(Printer *printer, LogoPlace place)
{
    const uint8_t *logo = stored_logo(printer, place);
    if (!logo || ((const Logos *)family_state(printer, &logo_family))->suspended[place])
        return;
    int align = printer->modes.align;
    printer->modes.align = logo[2] - '0';
    print_nv_graphic(printer, logo[0], logo[1], (Scale){1, 1});
    printer->modes.align = align;
}

static void set_logo(Printer *printer, const Call *call, LogoPlace place)
{
    const uint8_t logo[LOGO_SIZE] = {call->arg[0], call->arg[1], '0' + call->arg[2]};
    nv_put(printer->nv, NV_SETUP, NV_AUTOMATIC_LOGO + place, logo, sizeof logo);
}

static void set_top_logo(Printer *printer, const Call *call)
{
    set_logo(printer, call, TOP_LOGO);
}

static void set_bottom_logo(Printer *printer, const Call *call)
{
    set_logo(printer, call, BOTTOM_LOGO);
}

static void forget_logo(Printer *printer, const Call *call)
{
    nv_remove(printer->nv, NV_SETUP, NV_AUTOMATIC_LOGO + call->arg[0]);
}

static void send_logo(Printer *printer, const Call *call)
{
    const uint8_t *logo = call->arg[0] <= BOTTOM_LOGO ? stored_logo(printer, call->arg[0]) : NULL;
    g_autofree char *text = logo ? g_strdup_printf("2\x1F%d\x1F%d\x1F%d\x1F%d", '0' + call->arg[0],
                                                   logo[0], logo[1], logo[2])
                                 : g_strdup_printf("2\x1F%d", '0' + call->arg[0]);
    if (logo)
        reply_block(printer, "\x37\x48", text, "the logo is \"%c%c\"", logo[0], logo[1]);
    else
        reply_block(printer, "\x37\x48", text, "nothing is set");
}

static void suspend_logo(Printer *printer, const Call *call)
{
    ((Logos *)call->state)->suspended[call->arg[0]] = call->arg[1];
}

#define LOGO "k1:32-126 k2:32-126 align:left|centre|right"

static const Command commands[] = {
    {"FS ( E <60 2>", "logo:top|bottom d1:67 d2:76 d3:82", N_("Forget an automatic logo"),
     forget_logo, BLOCK},
    {"FS ( E <61 2>", "logo:top|bottom|other_times", N_("Send the setting of an automatic logo"),
     send_logo, BLOCK},
    {"FS ( E <62 2>", LOGO " trim", N_("Print an NV graphic after GS V feeds and cuts"),
     set_top_logo, BLOCK},
    {"FS ( E <63 2>", LOGO, N_("Print an NV graphic before GS V feeds and cuts"), set_bottom_logo,
     BLOCK},
    {"FS ( E <64 2>", "...", N_("Choose other times for the top logo"), NULL, BLOCK | NOT_EMULATED},
    {"FS ( E <65 2>", "logo:top|bottom n:on|off", N_("Switch an automatic logo"), suspend_logo,
     BLOCK},
    {0},
};

const Family logo_family = {"Automatic logos", commands, sizeof(Logos)};
