/* Pictures that are kept under a key: in NV memory, or downloaded until the power goes off. */
#include "core/commands/graphics.h"
#include "core/commands/handlers.h"
#include "core/commands/long-reply.h"
#include "core/compose/bmp.h"

#define NO_KEY 0

/* The same handlers serve both. The downloads' state is their memory; the NV family has none. */
typedef struct {
    NvMemory *memory;
    size_t capacity;
    bool is_nv;
} Store;

static Store nv_store(Printer *printer)
{
    return (Store){printer->nv, printer->dialect->nv_graphics_bytes, true};
}

static Store store_of(Printer *printer, const Call *call)
{
    if (!call->state)
        return nv_store(printer);
    return (Store){*(NvMemory **)call->state, printer->dialect->download_graphics_bytes};
}

static void init_downloads(Printer *printer, void *state)
{
    *(NvMemory **)state = nv_new();
}

static void clear_downloads(void *state)
{
    nv_free(*(NvMemory **)state);
}

static size_t room_in(Store store, unsigned replaced_key)
{
    size_t used = nv_pictures_used(store.memory, NV_GRAPHIC, replaced_key);
    return store.capacity - MIN(used, store.capacity);
}

static void send_capacity(Printer *printer, const Call *call)
{
    reply_number(printer, "\x37\x30", store_of(printer, call).capacity, N_("bytes in all"));
}

static void send_room(Printer *printer, const Call *call)
{
    Store store = store_of(printer, call);
    reply_number(printer, store.is_nv ? "\x37\x31" : "\x37\x32", room_in(store, NO_KEY),
                 N_("bytes free"));
}

static void send_keys(Printer *printer, const Call *call)
{
    Store store = store_of(printer, call);
    long_reply_send_keys(printer, store.is_nv ? 0x72 : 0x73, store.memory, NV_GRAPHIC);
}

static void delete_all(Printer *printer, const Call *call)
{
    nv_clear(store_of(printer, call).memory, NV_GRAPHIC);
}

static void delete_one(Printer *printer, const Call *call)
{
    nv_remove(store_of(printer, call).memory, NV_GRAPHIC, call->arg[0] << 8 | call->arg[1]);
}

static void keep(Printer *printer, const Call *call, const Picture *picture)
{
    Store store = store_of(printer, call);
    unsigned key = call->arg[1] << 8 | call->arg[2];
    const Bitmap *black = picture->inks[INK_BLACK];
    size_t size = (size_t)black->stride * black->height * (picture->inks[INK_RED] ? 2 : 1) +
                  NV_GRAPHIC_OVERHEAD;
    if (size > room_in(store, key)) {
        reject(printer, "the picture needs %zu bytes, and %zu are free; delete another first", size,
               room_in(store, key));
        return;
    }
    nv_put_picture(store.memory, NV_GRAPHIC, key, black, picture->inks[INK_RED]);
    explain(printer, "Keep a picture of %d by %d dots under the key \"%c%c\"", black->width,
            black->height, call->arg[1], call->arg[2]);
}

static void define(Printer *printer, const Call *call, bool by_columns)
{
    int n_planes = call->arg[3];
    int width = call->arg[4];
    int height = call->arg[5];
    size_t each = 1 + plane_size(width, height, by_columns);
    if (call->size != n_planes * each) {
        reject(printer, "%d by %d dots, %d deep, take %zu bytes, but %zu were sent", width, height,
               n_planes, n_planes * each, call->size);
        return;
    }

    g_auto(Planes) planes = {0};
    for (const uint8_t *at = call->data; at < call->data + call->size; at += each) {
        g_autoptr(Bitmap) dots = by_columns ? bitmap_from_columns(at + 1, width, height)
                                            : bitmap_from_rows(at + 1, width, height);
        if (!planes_add(printer, &planes, call->arg[0], at[0], dots))
            return;
    }
    g_auto(Picture) picture = planes_flatten(&planes);
    keep(printer, call, &picture);
}

static void define_rows(Printer *printer, const Call *call)
{
    define(printer, call, false);
}

static void define_columns(Printer *printer, const Call *call)
{
    define(printer, call, true);
}

static size_t measure_bmp(Printer *printer, const Call *call)
{
    return call->size < BMP_PREFIX ? BMP_PREFIX : MAX(bmp_file_size(call->data), BMP_PREFIX);
}

static void define_from_bmp(Printer *printer, const Call *call)
{
    if (!check_tone(printer, call->arg[3]))
        return;
    g_autoptr(GError) error = NULL;
    g_auto(Picture) picture = {
        {bitmap_from_bmp(call->data, call->size, call->arg[3] == MULTI_TONE, &error)}};
    if (error)
        reject(printer, "%s", error->message);
    else
        keep(printer, call, &picture);
}

static bool print_from(Printer *printer, Store store, int first, int second, Scale scale)
{
    g_auto(Picture) picture = {0};
    for (Ink ink = 0; ink < N_INKS; ink++)
        picture.inks[ink] = nv_get_picture(store.memory, NV_GRAPHIC, first << 8 | second, ink);

    if (picture.inks[INK_BLACK]) {
        if (block_may_print(printer))
            print_picture(printer, &picture, scale, (Placement){0});
        return true;
    }
    if (store.is_nv)
        diagnose_missing_nv_picture(printer, N_("graphic"), (const char[]){first, second, '\0'});
    else
        diagnose(printer, DIAG_MISSING_IMAGE,
                 "No graphic \"%c%c\" has been downloaded, so nothing was printed; send GS ( L "
                 "function 83 first",
                 first, second);
    return false;
}

bool print_nv_graphic(Printer *printer, int first, int second, Scale scale)
{
    return print_from(printer, nv_store(printer), first, second, scale);
}

static void print_keyed(Printer *printer, const Call *call)
{
    explain(printer, "Print the picture under the key \"%c%c\"", call->arg[0], call->arg[1]);
    print_from(printer, store_of(printer, call), call->arg[0], call->arg[1],
               (Scale){call->arg[2], call->arg[3]});
}

#define KEY "k1:32-126 k2:32-126"
#define KC "d1:75 d2:67"
#define CLR "d1:67 d2:76 d3:82"
#define SIZE " width16:1-8192 height16:1-2304 ..."
#define ROWS "tone:48,52 " KEY " planes:1-4" SIZE
#define COLUMNS "tone:48 " KEY " planes:1-2" SIZE
#define BMP "a:48 " KEY " tone:48,52 colour:49 ..."
#define PRINT KEY " sx:1-2 sy:1-2"

static const Command nv_commands[] = {
    {"GS ( L <48 48*>", "", N_("Send the size of the NV graphics memory"), send_capacity, BLOCK},
    {"GS ( L <48 51*>", "", N_("Send the free NV graphics memory"), send_room, BLOCK},
    {"GS ( L <48 64>", KC, N_("Send the keys of the NV graphics"), send_keys, BLOCK},
    {"GS ( L <48 65>", CLR, N_("Delete all NV graphics"), delete_all, BLOCK},
    {"GS ( L <48 66>", KEY, N_("Delete an NV graphic"), delete_one, BLOCK},
    {"GS ( L <48 67>", ROWS, N_("Define an NV graphic, row by row"), define_rows, BLOCK},
    {"GS ( L <48 68>", COLUMNS, N_("Define an NV graphic, column by column"), define_columns,
     BLOCK},
    {"GS ( L <48 69>", PRINT, N_("Print an NV graphic"), print_keyed, BLOCK},
    {"GS D <48 67>", BMP, N_("Define an NV graphic from a BMP file"), define_from_bmp, 0,
     measure_bmp},
    {0},
};

static const Command download_commands[] = {
    {"GS ( L <48 52*>", "", N_("Send the free download memory"), send_room, BLOCK},
    {"GS ( L <48 80>", KC, N_("Send the keys of the downloaded graphics"), send_keys, BLOCK},
    {"GS ( L <48 81>", CLR, N_("Delete all downloaded graphics"), delete_all, BLOCK},
    {"GS ( L <48 82>", KEY, N_("Delete a downloaded graphic"), delete_one, BLOCK},
    {"GS ( L <48 83>", ROWS, N_("Download a graphic, row by row"), define_rows, BLOCK},
    {"GS ( L <48 84>", COLUMNS, N_("Download a graphic, column by column"), define_columns, BLOCK},
    {"GS ( L <48 85>", PRINT, N_("Print a downloaded graphic"), print_keyed, BLOCK},
    {"GS D <48 83>", BMP, N_("Download a graphic from a BMP file"), define_from_bmp, 0,
     measure_bmp},
    {0},
};

const Family nv_graphics_family = {"NV graphics", nv_commands};
const Family download_family = {"Downloaded graphics", download_commands,
                                sizeof(NvMemory *),    init_downloads,
                                clear_downloads,       .survives_initialize = true};
