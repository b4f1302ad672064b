#include "core/commands/user-page.h"

#include "core/commands/handlers.h"
#include "core/commands/setup.h"

#define USER_PAGE 255
#define FIRST_CODE 0x80
#define LOAD 31
/* Whatever the font, a character is kept as rows of this size. */
#define CELL_WIDTH 16
#define CELL_HEIGHT 24
#define CELL_BYTES (CELL_WIDTH / 8 * CELL_HEIGHT)

/* One font's page, as the work area and NV memory both have it. */
typedef struct {
    uint8_t cells[256 - FIRST_CODE][CELL_BYTES];
} UserPage;

static const UserPage *stored_page(const Printer *printer, int font_number)
{
    GBytes *stored = nv_get(printer->nv, NV_SETUP, NV_USER_PAGE + font_number);
    return stored && g_bytes_get_size(stored) == sizeof(UserPage) ? g_bytes_get_data(stored, NULL)
                                                                  : NULL;
}

bool user_page_glyph(const Printer *printer, const Face *face, uint8_t byte, Glyph *glyph)
{
    if (printer->modes.code_page != USER_PAGE)
        return false;
    const UserPage *page = stored_page(printer, face->width == 12 ? 12 : 10);
    if (!page)
        return false;
    g_autoptr(Bitmap) dots =
        bitmap_from_rows(page->cells[byte - FIRST_CODE], CELL_WIDTH, CELL_HEIGHT);
    *glyph = glyph_from_bitmap(dots, face);
    return true;
}

static void copy_page(Printer *printer, const Call *call)
{
    UserPage *work = call->state;
    const UserPage *stored = stored_page(printer, call->arg[0]);
    if (!check_setup_mode(printer))
        return;
    if (call->arg[1] == call->arg[2])
        reject(printer, "it copies from 31 to 30, to load a page, or from 30 to 31, to store it");
    else if (call->arg[1] == LOAD)
        *work = stored ? *stored : (UserPage){0};
    else
        nv_put(printer->nv, NV_SETUP, NV_USER_PAGE + call->arg[0], work, sizeof *work);
}

/* Each character is a count of columns or rows, and then that many, each of the same bytes. */
static void define(Printer *printer, const Call *call, bool by_columns)
{
    UserPage *work = call->state;
    int bytes = call->arg[0];
    size_t at = 0;
    if (!check_setup_mode(printer))
        return;

    for (int code = call->arg[1]; code <= call->arg[2]; code++) {
        int count = at < call->size ? call->data[at] : 0;
        size_t end = at + 1 + (size_t)count * bytes;
        if (end > call->size) {
            reject(printer, "its data ends inside character %d", code);
            return;
        }
        const uint8_t *data = call->data + at + 1;
        g_autoptr(Bitmap) sent = by_columns ? bitmap_from_columns(data, count, 8 * bytes)
                                            : bitmap_from_rows(data, 8 * bytes, count);
        g_autoptr(Bitmap) cell = bitmap_crop(sent, (Box){0, 0, CELL_WIDTH, CELL_HEIGHT});
        memcpy(work->cells[code - FIRST_CODE], cell->bits, CELL_BYTES);
        at = end;
    }
}

static void define_columns(Printer *printer, const Call *call)
{
    define(printer, call, true);
}

static void define_rows(Printer *printer, const Call *call)
{
    define(printer, call, false);
}

static void delete_characters(Printer *printer, const Call *call)
{
    UserPage *work = call->state;
    if (check_setup_mode(printer))
        for (int code = call->arg[0]; code <= call->arg[1]; code++)
            memset(work->cells[code - FIRST_CODE], 0, CELL_BYTES);
}

#define CODES "first:128-255 last:128-255"

static const Command commands[] = {
    {"GS ( E <7>", "font:10,12 from:30-31 to:30-31", N_("Load or store the user's code page"),
     copy_page, BLOCK},
    {"GS ( E <8>", "height:2-3 " CODES " ...", N_("Draw in the user's code page, column by column"),
     define_columns, BLOCK},
    {"GS ( E <9>", "width:1-2 " CODES " ...", N_("Draw in the user's code page, row by row"),
     define_rows, BLOCK},
    {"GS ( E <10>", CODES, N_("Delete from the user's code page"), delete_characters, BLOCK},
    {0},
};

const Family user_page_family = {"The user's code page", commands, sizeof(UserPage),
                                 .survives_initialize = true};
