#include "core/commands/characters.h"

#include "core/commands/handlers.h"
#include "core/commands/mojibake.h"
#include "core/commands/user-glyphs.h"
#include "core/commands/user-page.h"
#include "core/trace.h"

#define DEL 0x7F

typedef struct {
    uint8_t pending[MULTIBYTE_MAX_LENGTH];
    int n_pending;
    int64_t pending_offset;
    Mojibake mojibake;
} Reader;

/* What stays the same through one frame of text. */
typedef struct {
    Printer *printer;
    Reader *reader;
    Multibyte encoding;
    Style style;
    Item source;
} Pen;

const CodePage *current_code_page(const Printer *printer)
{
    return printer->dialect->code_pages[printer->modes.code_page];
}

static Multibyte current_encoding(const Printer *printer)
{
    const Modes *modes = &printer->modes;
    Multibyte fitted = setting(printer, SETTING_MULTIBYTE);
    if (modes->utf8)
        return MULTIBYTE_UTF8;
    if (modes->code_system >= CODES_SHIFT_JIS)
        return modes->code_system == CODES_SHIFT_JIS ? MULTIBYTE_SHIFT_JIS
                                                     : MULTIBYTE_SHIFT_JIS_2004;
    if (modes->kanji == KANJI_OFF)
        return MULTIBYTE_NONE;
    if (fitted == MULTIBYTE_SHIFT_JIS && modes->code_system == CODES_JIS)
        return modes->kanji == KANJI_ON ? MULTIBYTE_JIS : MULTIBYTE_NONE;
    return fitted;
}

static int optional_ink(const Printer *printer, int ink)
{
    return ink == NO_INK ? NO_INK : (int)ink_on_paper(printer, ink);
}

Style narrow_style(Printer *printer)
{
    const Modes *modes = &printer->modes;
    return (Style){
        .face = printer->dialect->fonts[modes->font],
        .scale_x = modes->narrow.scale_x,
        .scale_y = modes->narrow.scale_y,
        .turn = printer->page ? 0 : modes->turn,
        .gap_right = current_spacing(printer)->character,
        .underline = modes->narrow.underline,
        .bold = modes->bold || modes->double_strike,
        .italic = modes->italic,
        .reverse = modes->reverse,
        .overline = modes->overline,
        .smooth = modes->smooth,
        .ink = modes->ink == NO_INK ? INK_BLACK : ink_on_paper(printer, modes->ink),
        .background = optional_ink(printer, modes->background),
        .shadow = optional_ink(printer, modes->shadow),
    };
}

static Style wide_style(Printer *printer)
{
    const Size *wide = &printer->modes.wide;
    unsigned follows = printer->dialect->wide_follows;
    Style style = narrow_style(printer);
    style.face = printer->dialect->wide_font;
    style.gap_left = current_spacing(printer)->wide_left;
    if (!(follows & WIDE_FOLLOWS_SIZE)) {
        style.scale_x = wide->scale_x;
        style.scale_y = wide->scale_y;
        style.gap_right = current_spacing(printer)->wide_right;
    }
    if (!(follows & WIDE_FOLLOWS_UNDERLINE))
        style.underline = wide->underline;
    if (!(follows & WIDE_FOLLOWS_REVERSE))
        style.reverse = false;
    return style;
}

static Pen pen_new(Printer *printer)
{
    return (Pen){printer, family_state(printer, &character_family), current_encoding(printer),
                 narrow_style(printer), new_item(printer, ITEM_TEXT, (Box){0})};
}

static void put_glyph(Pen *pen, const Style *style, gunichar code, const Glyph *glyph)
{
    static const Glyph blank;
    Printer *printer = pen->printer;
    Line *line = printer->line;
    bool overflows = line->x > 0 && cell_extent(style).width > room_in_line(printer);
    if ((overflows && !line->never_wraps) || line_is_full(line))
        print_and_feed_lines(printer, 1);
    allowance_spend(printer, style->scale_x * style->scale_y);
    line_add_character(line, style, code, printer->modes.ink == NO_INK ? &blank : glyph,
                       &pen->source);
    trace_character(printer, code);
}

static void diagnose_missing(const Pen *pen, gunichar code)
{
    const Outlet *outlet = &pen->printer->outlet;
    if (code == NO_CHARACTER)
        outlet_diagnose(outlet, pen->source.offset, DIAG_MISSING_GLYPH,
                        "Platen knows no character for these bytes in %s, so a box was printed; "
                        "check the encoding, or send the text as a picture",
                        pen->source.modes.encoding);
    else
        outlet_diagnose(outlet, pen->source.offset, DIAG_MISSING_GLYPH,
                        "The font has no U+%04X, so a box was printed; send it as a picture", code);
}

static bool takes_no_cell(const Pen *pen, gunichar code)
{
    if (code < 0x300)
        return false;
    if (pen->encoding == MULTIBYTE_UTF8)
        return g_unichar_iszerowidth(code);
    return g_unichar_get_script(code) == G_UNICODE_SCRIPT_THAI && g_unichar_ismark(code);
}

static void put_character(Pen *pen, const Style *style, gunichar code)
{
    Glyph glyph;
    bool found = face_glyph(style->face, code, &glyph) && code != NO_CHARACTER;
    if (takes_no_cell(pen, code)) {
        if (!found)
            glyph = (Glyph){0};
        if (line_add_mark(pen->printer->line, code, &glyph, &pen->source)) {
            trace_character(pen->printer, code);
            return;
        }
        if (!g_unichar_ismark(code))
            return;
    }
    if (!found) {
        face_glyph(style->face, 0x10FFFF, &glyph);
        diagnose_missing(pen, code);
    }
    put_glyph(pen, style, code, &glyph);
}

static bool is_shift_jis(Multibyte encoding)
{
    return encoding == MULTIBYTE_SHIFT_JIS || encoding == MULTIBYTE_SHIFT_JIS_2004;
}

static void put_single_byte(Pen *pen, uint8_t byte)
{
    const Modes *modes = &pen->printer->modes;
    const Glyph *own = modes->user_characters ? user_glyph(pen->printer, byte) : NULL;
    Glyph stored;
    if (own)
        put_glyph(pen, &pen->style, byte, own);
    else if (byte < DEL)
        put_character(pen, &pen->style, national_set_decode(modes->national_set, byte));
    else if (byte == DEL)
        put_character(pen, &pen->style, ' ');
    else if (pen->encoding == MULTIBYTE_UTF8)
        put_character(pen, &pen->style, NO_CHARACTER);
    else if (is_shift_jis(pen->encoding) && byte >= 0xA1 && byte <= 0xDF)
        put_character(pen, &pen->style, 0xFF61 + (byte - 0xA1));
    else if (user_page_glyph(pen->printer, pen->style.face, byte, &stored))
        put_glyph(pen, &pen->style, ' ', &stored);
    else
        put_character(pen, &pen->style, code_page_decode(current_code_page(pen->printer), byte));
}

static void put_multibyte(Pen *pen)
{
    Printer *printer = pen->printer;
    Reader *reader = pen->reader;
    gunichar code = multibyte_decode(printer->interpreter.decoder, pen->encoding, reader->pending,
                                     reader->n_pending);
    if (reader->n_pending == 2)
        mojibake_see_pair(&reader->mojibake, printer, pen->encoding, pen->source.offset);

    if (pen->encoding == MULTIBYTE_UTF8 && !g_unichar_iswide(code)) {
        put_character(pen, &pen->style, g_unichar_iscntrl(code) ? ' ' : code);
        return;
    }
    Style style = wide_style(printer);
    pen->source.modes.scale_x = style.scale_x;
    pen->source.modes.scale_y = style.scale_y;
    const Glyph *own = user_wide_glyph(printer, reader->pending[0], reader->pending[1]);
    if (own)
        put_glyph(pen, &style, code, own);
    else if (g_unichar_type(code) == G_UNICODE_PRIVATE_USE) /* kept for users, and still blank */
        put_character(pen, &style, 0x3000);
    else
        put_character(pen, &style, code);
}

/* In a macro, everything is put down to the command that runs it. */
static Pen pen_for_pending(const Pen *pen)
{
    Pen whole = *pen;
    whole.source.modes.encoding = multibyte_name(pen->encoding);
    whole.source.length += whole.source.offset - pen->reader->pending_offset;
    whole.source.offset = pen->reader->pending_offset;
    return whole;
}

static void put_broken_sequence(Pen *pen)
{
    Pen whole = pen_for_pending(pen);
    Glyph box;
    face_glyph(pen->style.face, 0x10FFFF, &box);
    whole.source.length = pen->reader->n_pending;
    mojibake_see_broken(&pen->reader->mojibake, whole.source.offset);
    put_glyph(&whole, &pen->style, NO_CHARACTER, &box);
    pen->reader->n_pending = 0;
}

static void take_multibyte(Pen *pen, uint8_t byte)
{
    Reader *reader = pen->reader;
    reader->pending[reader->n_pending] = byte;
    int length = multibyte_length(pen->encoding, reader->pending, reader->n_pending + 1);
    if (length == 4 && pen->encoding == MULTIBYTE_GB18030 &&
        !pen->printer->dialect->four_byte_codes)
        length = 0;
    if (length == 0 && reader->n_pending > 0) {
        put_broken_sequence(pen);
        reader->pending[0] = byte;
        length = multibyte_length(pen->encoding, reader->pending, 1);
    }
    if (reader->n_pending == 0 && length <= 1) {
        put_single_byte(pen, byte);
        return;
    }

    if (reader->n_pending++ == 0)
        reader->pending_offset = pen->source.offset;
    if (reader->n_pending == length) {
        Pen whole = pen_for_pending(pen);
        put_multibyte(&whole);
        reader->n_pending = 0;
    }
}

void characters_take(Printer *printer, const uint8_t *bytes, size_t length)
{
    Pen pen = pen_new(printer);
    bool is_input = printer->interpreter.origin.name == NULL;
    if (is_input)
        pen.source.length = 1;

    for (size_t i = 0; i < length; i++, pen.source.offset += is_input) {
        mojibake_see_byte(&pen.reader->mojibake, current_code_page(printer), bytes[i],
                          pen.source.offset);
        if (pen.encoding != MULTIBYTE_NONE)
            take_multibyte(&pen, bytes[i]);
        else
            put_single_byte(&pen, bytes[i]);
    }
}

void characters_end_run(Printer *printer)
{
    Reader *reader = family_state(printer, &character_family);
    if (reader->n_pending > 0) {
        Pen pen = pen_new(printer);
        put_broken_sequence(&pen);
    }
    mojibake_end_run(&reader->mojibake, printer, current_encoding(printer));
}

bool characters_are_pending(Printer *printer)
{
    return ((const Reader *)family_state(printer, &character_family))->n_pending > 0;
}

void add_text(Printer *printer, const char *text)
{
    Pen pen = pen_new(printer);
    for (; *text; text = g_utf8_next_char(text))
        put_character(&pen, &pen.style, g_utf8_get_char(text));
}

static void select_code_page(Printer *printer, const Call *call)
{
    const CodePage *page = printer->dialect->code_pages[call->arg[0]];
    if (!page) {
        reject(printer, "this model has no code page %d, so text stays in %s", call->arg[0],
               current_code_page(printer)->title);
        return;
    }
    printer->modes.code_page = call->arg[0];
    printer->modes.set_at[MODE_CODE_PAGE] = printer->interpreter.origin.offset;
    explain(printer, "Select code page %d: %s", call->arg[0], page->title);
}

static void select_national_set(Printer *printer, const Call *call)
{
    printer->modes.national_set = call->arg[0];
    explain(printer, "Select the national set of %s", national_set_name(call->arg[0]));
}

static void select_utf8(Printer *printer, const Call *call)
{
    printer->modes.utf8 = call->arg[0] == 2;
    explain(printer,
            printer->modes.utf8 ? N_("Read text as UTF-8") : N_("Read text as code pages"));
}

static const Command commands[] = {
    {"ESC t", "n", N_("Select a code page"), select_code_page},
    {"ESC R", "n:0-17", N_("Select a national set"), select_national_set},
    {"FS ( C <48>", "n:1-2*", N_("Read text as code pages or as UTF-8"), select_utf8,
     BLOCK | SETS_CODE_PAGE},
    {"FS ( C <60>", "rank:0-1 font:0,11,20,30,41", N_("Rank the fonts for UTF-8"), NULL, BLOCK},
    {0},
};

const Family character_family = {"Code pages", commands, sizeof(Reader)};
