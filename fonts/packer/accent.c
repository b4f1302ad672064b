#include "accent.h"

/* Unicode's combining classes. */
enum { ATTACHED_ABOVE_RIGHT = 216, BELOW = 220, ABOVE = 230 };

#define DOTLESS_I 0x131

static Span inked_columns(const Dots *glyph)
{
    Dots turned = *glyph;
    dots_transpose(&turned);
    return dots_inked_rows(&turned);
}

/* Gives the glyph the tallest cell there is, and more columns if asked. */
static void make_room(Dots *glyph, int extra_width)
{
    Dots roomy = {MIN(glyph->width + extra_width, DOTS_MAX), DOTS_MAX, DOTS_BASELINE};
    dots_overlay(&roomy, glyph, 0, roomy.baseline - glyph->baseline);
    *glyph = roomy;
}

static bool add_mark(Dots *glyph, const Dots *mark, int position)
{
    make_room(glyph, position == ATTACHED_ABOVE_RIGHT ? 2 : 0);
    Span rows = dots_inked_rows(glyph), mark_rows = dots_inked_rows(mark);
    Span columns = inked_columns(glyph), mark_columns = inked_columns(mark);
    int middle = (columns.start + columns.end - mark_columns.start - mark_columns.end) / 2;

    if (position == ABOVE)
        dots_overlay(glyph, mark, middle, rows.start - 1 - mark_rows.end);
    else if (position == BELOW)
        dots_overlay(glyph, mark, middle, rows.end + 1 - mark_rows.start);
    else if (position == ATTACHED_ABOVE_RIGHT)
        dots_overlay(glyph, mark, columns.end - 1 - mark_columns.start,
                     rows.start + 1 - mark_rows.end);
    else
        return false;
    return true;
}

bool accented_glyph(Font *font, Font *accents, gunichar character, Dots *glyph)
{
    if (font_glyph(font, character, glyph))
        return true;

    gunichar base = 0, accent = 0;
    if (!g_unichar_decompose(character, &base, &accent))
        return false;
    int position = g_unichar_combining_class(accent);
    if (base == 'i' && position == ABOVE)
        base = DOTLESS_I;

    Dots mark;
    return font_glyph(accents, accent, &mark) && accented_glyph(font, accents, base, glyph) &&
           add_mark(glyph, &mark, position);
}
