#include "gui/paper/tiles.h"

#define TILE_WIDTH 1024
#define TILE_HEIGHT 256

typedef struct {
    Receipt *receipt;
    Box area;
    double scale;
    Look look;
    GskRenderNode *node;
    cairo_surface_t *picture; /* which a Cairo node would copy if it went first */
    bool drawn;
} Tile;

struct Tiles {
    GArray *kept; /* of Tile; a screenful, so a search is quick */
};

static void clear_tile(void *data)
{
    Tile *tile = data;
    receipt_unref(tile->receipt);
    gsk_render_node_unref(tile->node);
    cairo_surface_destroy(tile->picture);
}

Tiles *tiles_new(void)
{
    Tiles *tiles = g_new(Tiles, 1);
    tiles->kept = g_array_new(FALSE, FALSE, sizeof(Tile));
    g_array_set_clear_func(tiles->kept, clear_tile);
    return tiles;
}

void tiles_free(Tiles *tiles)
{
    g_array_unref(tiles->kept);
    g_free(tiles);
}

static GskRenderNode *as_texture(cairo_surface_t *picture, const graphene_rect_t *bounds)
{
    int height = cairo_image_surface_get_height(picture);
    size_t stride = cairo_image_surface_get_stride(picture);
    g_autoptr(GBytes) bytes = g_bytes_new_with_free_func(
        cairo_image_surface_get_data(picture), height * stride,
        (GDestroyNotify)cairo_surface_destroy, cairo_surface_reference(picture));
    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
        cairo_image_surface_get_width(picture), height, GDK_MEMORY_DEFAULT, bytes, stride);
    return gsk_texture_node_new(texture, bounds);
}

/* GTK 4.8's software renderer would convert every pixel of a texture, in every frame. */
static GskRenderNode *as_drawing(cairo_surface_t *picture, const graphene_rect_t *bounds,
                                 int density)
{
    GskRenderNode *node = gsk_cairo_node_new(bounds);
    cairo_t *cr = gsk_cairo_node_get_draw_context(node);
    cairo_surface_set_device_scale(picture, density, density);
    cairo_set_source_surface(cr, picture, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    return node;
}

static Tile *find_or_paint(Tiles *tiles, const Sheet *sheet, Receipt *receipt, Box area, Look look)
{
    for (unsigned i = 0; i < tiles->kept->len; i++) {
        Tile *tile = &g_array_index(tiles->kept, Tile, i);
        if (tile->receipt == receipt && tile->area.x == area.x && tile->area.y == area.y &&
            tile->scale == sheet->scale.x && tile->look.density == look.density &&
            tile->look.dark == look.dark)
            return tile;
    }
    Tile tile = {receipt_ref(receipt), area, sheet->scale.x, look};
    tile.picture = sheet_paint(sheet, receipt, area, look);
    graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, area.width, area.height);
    tile.node = look.in_software ? as_drawing(tile.picture, &bounds, look.density)
                                 : as_texture(tile.picture, &bounds);
    g_array_append_val(tiles->kept, tile);
    return &g_array_index(tiles->kept, Tile, tiles->kept->len - 1);
}

void tiles_draw(Tiles *tiles, GtkSnapshot *snapshot, const Sheet *sheet, Receipt *receipt, Box view,
                Look look)
{
    Box whole = {-SHEET_BLEED, -SHEET_BLEED, sheet->width + 2 * SHEET_BLEED,
                 sheet->height + 2 * SHEET_BLEED};
    Box seen = box_intersect(whole, view);
    if (box_is_empty(seen))
        return;

    int left = seen.x - (seen.x - whole.x) % TILE_WIDTH;
    int top = seen.y - (seen.y - whole.y) % TILE_HEIGHT;
    for (int y = top; y < seen.y + seen.height; y += TILE_HEIGHT) {
        for (int x = left; x < seen.x + seen.width; x += TILE_WIDTH) {
            Box area = box_intersect(whole, (Box){x, y, TILE_WIDTH, TILE_HEIGHT});
            Tile *tile = find_or_paint(tiles, sheet, receipt, area, look);
            tile->drawn = true;
            gtk_snapshot_save(snapshot);
            gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(x - view.x, y - view.y));
            gtk_snapshot_append_node(snapshot, tile->node);
            gtk_snapshot_restore(snapshot);
        }
    }
}

void tiles_end_frame(Tiles *tiles)
{
    for (unsigned i = tiles->kept->len; i-- > 0;) {
        Tile *tile = &g_array_index(tiles->kept, Tile, i);
        if (tile->drawn)
            tile->drawn = false;
        else
            g_array_remove_index_fast(tiles->kept, i);
    }
}
