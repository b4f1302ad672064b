#include "core/compose/line.h"

#define MAX_THINGS_IN_LINE 1024

typedef struct {
    gunichar code;
    bool is_mark; /* its dots are in the glyph of the character before */
    Glyph glyph;
} Character;

static bool leaves_ink(const Style *style, const Glyph *glyph)
{
    return style->underline || style->overline || style->reverse || style->background != NO_INK ||
           !dots_are_blank((const uint8_t *)glyph->rows, sizeof glyph->rows);
}

/* A run of characters in one style, or a picture. */
typedef struct {
    Item item;
    int x;
    Extent extent;
    Style style;
    unsigned first, count; /* of the line's characters */
    Bitmap *picture;
} Piece;

static void clear_piece(void *piece)
{
    bitmap_free(((Piece *)piece)->picture);
}

Line *line_new(void)
{
    Line *line = g_new0(Line, 1);
    line->pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_array_set_clear_func(line->pieces, clear_piece);
    line->characters = g_array_new(FALSE, FALSE, sizeof(Character));
    return line;
}

void line_free(Line *line)
{
    g_array_unref(line->pieces);
    g_array_unref(line->characters);
    g_free(line);
}

void line_clear(Line *line)
{
    *line = (Line){.pieces = g_array_set_size(line->pieces, 0),
                   .characters = g_array_set_size(line->characters, 0)};
}

static void advance(Line *line, int x)
{
    line->x = x;
    line->reach = MAX(line->reach, x);
}

void line_move_to(Line *line, int x)
{
    advance(line, x);
    line->moved = true;
}

static Piece *last_piece(const Line *line)
{
    return line->pieces->len ? &g_array_index(line->pieces, Piece, line->pieces->len - 1) : NULL;
}

static Piece *add_piece(Line *line, const Item *source, Extent extent)
{
    Piece piece = {.item = *source, .x = line->x, .extent = extent, .first = line->characters->len};
    g_array_append_val(line->pieces, piece);
    line->ascent = MAX(line->ascent, extent.ascent);
    line->descent = MAX(line->descent, extent.descent);
    line->tallest = MAX(line->tallest, extent.ascent + extent.descent);
    return last_piece(line);
}

static void append_character(Line *line, const Character *character, const Item *source)
{
    Piece *piece = last_piece(line);
    g_array_append_vals(line->characters, character, 1);
    piece->count++;
    piece->item.length =
        MAX(piece->item.length, source->offset + source->length - piece->item.offset);
}

static bool continues(const Piece *piece, int x, const Style *style, const Item *source)
{
    return piece && !piece->picture && piece->x + piece->extent.width == x &&
           piece->item.modes.encoding == source->modes.encoding &&
           style_equal(&piece->style, style);
}

void line_add_character(Line *line, const Style *style, gunichar character, const Glyph *glyph,
                        const Item *source)
{
    Extent cell = cell_extent(style);
    Piece *piece = last_piece(line);
    if (continues(piece, line->x, style, source))
        piece->extent.width += cell.width;
    else
        add_piece(line, source, cell)->style = *style;
    append_character(line, &(Character){character, false, *glyph}, source);
    advance(line, line->x + cell.width);
}

bool line_add_mark(Line *line, gunichar mark, const Glyph *glyph, const Item *source)
{
    const Piece *piece = last_piece(line);
    if (!piece || piece->picture || line_is_full(line))
        return false;

    Character *base = &g_array_index(line->characters, Character, line->characters->len - 1);
    while (base->is_mark)
        base--;
    for (int y = 0; y < GLYPH_MAX_HEIGHT; y++)
        base->glyph.rows[y] |= glyph->rows[y];
    append_character(line, &(Character){mark, true}, source);
    return true;
}

void line_add_picture(Line *line, Bitmap *picture, Ink ink, int ascent, const Item *source)
{
    Piece *piece =
        add_piece(line, source, (Extent){picture->width, ascent, picture->height - ascent});
    piece->picture = picture;
    piece->style.ink = ink;
    line->n_pictures++;
    advance(line, line->x + picture->width);
}

void line_add_text(Line *line, const Style *style, const char *text, const Item *source)
{
    for (; *text; text = g_utf8_next_char(text)) {
        Glyph glyph;
        face_glyph(style->face, g_utf8_get_char(text), &glyph);
        line_add_character(line, style, g_utf8_get_char(text), &glyph, source);
    }
}

int line_count(const Line *line)
{
    return line->characters->len + line->n_pictures;
}

bool line_is_empty(const Line *line)
{
    return line->pieces->len == 0;
}

bool line_is_full(const Line *line)
{
    return line_count(line) >= MAX_THINGS_IN_LINE;
}

int line_height(const Line *line, Stacking stacking)
{
    return stacking == STACK_ON_BASELINE ? line->ascent + line->descent : line->tallest;
}

int64_t line_offset(const Line *line)
{
    return g_array_index(line->pieces, Piece, 0).item.offset;
}

static char *text_of(const Line *line, unsigned first, unsigned count)
{
    GString *text = g_string_sized_new(count);
    for (unsigned i = first; i < first + count; i++) {
        gunichar code = g_array_index(line->characters, Character, i).code;
        if (code < 0x80)
            g_string_append_c(text, code);
        else
            g_string_append_unichar(text, code);
    }
    return g_string_free(text, FALSE);
}

char *line_text(const Line *line)
{
    return text_of(line, 0, line->characters->len);
}

static void draw_characters(Canvas *canvas, const Line *line, const Piece *piece, Box box)
{
    int pitch = cell_extent(&piece->style).width;
    for (unsigned i = piece->first; i < piece->first + piece->count; i++) {
        const Character *character = &g_array_index(line->characters, Character, i);
        if (character->is_mark)
            continue;
        if (leaves_ink(&piece->style, &character->glyph))
            cell_draw(canvas, &piece->style, &character->glyph, box.x, box.y);
        box.x += pitch;
    }
}

static int top_of(const Line *line, Extent extent, Stacking stacking)
{
    if (stacking == STACK_ON_BASELINE)
        return line->ascent - extent.ascent;
    return stacking == STACK_AT_TOP ? 0 : line->tallest - extent.ascent - extent.descent;
}

Canvas *line_render(const Line *line, int width, int left, Stacking stacking)
{
    Canvas *canvas = canvas_new(width, line_height(line, stacking));
    for (unsigned i = 0; i < line->pieces->len; i++) {
        const Piece *piece = &g_array_index(line->pieces, Piece, i);
        Item item = piece->item;
        item.box = (Box){left + piece->x, top_of(line, piece->extent, stacking),
                         piece->extent.width, piece->extent.ascent + piece->extent.descent};
        if (piece->picture) {
            item.kind = ITEM_PICTURE;
            bitmap_draw(canvas_ink(canvas, piece->style.ink), piece->picture, item.box.x,
                        item.box.y);
        } else {
            item.kind = ITEM_TEXT;
            item.text = text_of(line, piece->first, piece->count);
            draw_characters(canvas, line, piece, item.box);
        }
        canvas_add_item(canvas, item);
    }
    return canvas;
}
