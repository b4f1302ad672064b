#include "core/commands/rules.h"

#include "core/commands/handlers.h"

#define MAX_RULES 32

typedef struct {
    struct {
        int x, style;
    } rules[MAX_RULES];
    int count;
} Rules;

/* Styles 1 to 3 are single strokes of that many dots; 4 to 6 are two such, a stroke apart. */
static int stroke_of(int style)
{
    return (style - 1) % 3 + 1;
}

static int thickness_of(int style)
{
    return style > 3 ? 3 * stroke_of(style) : stroke_of(style);
}

/* A frame whose outer edge is `box`. One no deeper than its thickness is a straight rule. */
static void draw_frame(Bitmap *target, Box box, int style)
{
    int stroke = stroke_of(style);
    for (int inset = 0; inset < thickness_of(style); inset += 2 * stroke) {
        Box ring = {box.x + inset, box.y + inset, box.width - 2 * inset, box.height - 2 * inset};
        bitmap_fill(target, (Box){ring.x, ring.y, ring.width, stroke});
        bitmap_fill(target, (Box){ring.x, ring.y + ring.height - stroke, ring.width, stroke});
        bitmap_fill(target, (Box){ring.x, ring.y, stroke, ring.height});
        bitmap_fill(target, (Box){ring.x + ring.width - stroke, ring.y, stroke, ring.height});
    }
}

static void draw_rule(Bitmap *target, int x, int y, int length, bool vertical, int style)
{
    int stroke = stroke_of(style);
    for (int inset = 0; inset < thickness_of(style); inset += 2 * stroke)
        bitmap_fill(target, vertical ? (Box){x + inset, y, stroke, length}
                                     : (Box){x, y + inset, length, stroke});
}

/* Style 0 ends the rule. False if there are too many. */
static bool set_vertical_rule(Printer *printer, int x, int style)
{
    Rules *rules = family_state(printer, &rule_family);
    int i = 0;
    while (i < rules->count && rules->rules[i].x != x)
        i++;

    if (style == 0) {
        if (i < rules->count)
            rules->rules[i] = rules->rules[--rules->count];
        return true;
    }
    if (i == MAX_RULES)
        return false;
    rules->count = MAX(rules->count, i + 1);
    rules->rules[i].x = x;
    rules->rules[i].style = style;
    return true;
}

bool has_vertical_rules(Printer *printer)
{
    return ((const Rules *)family_state(printer, &rule_family))->count > 0;
}

void draw_vertical_rules(Printer *printer, Canvas *canvas)
{
    const Rules *rules = family_state(printer, &rule_family);
    for (int i = 0; i < rules->count; i++)
        draw_rule(canvas_ink(canvas, INK_BLACK), rules->rules[i].x, 0, canvas->height, true,
                  rules->rules[i].style);
}

/* Between the first two points of the command, both included, cut off at the area's far sides. */
static Box box_between_points(const Printer *printer, const Call *call)
{
    Box first = {dots_along(printer, call->arg[0]), dots_down(printer, call->arg[1]), 1, 1};
    Box second = {dots_along(printer, call->arg[2]), dots_down(printer, call->arg[3]), 1, 1};
    return box_intersect(box_union(first, second),
                         (Box){0, 0, page_line_length(printer->page), page_depth(printer->page)});
}

static Canvas *drawing_new(const Printer *printer, int width, int height)
{
    Canvas *canvas = canvas_new(width, height);
    canvas_add_item(canvas, new_item(printer, ITEM_PICTURE, (Box){0, 0, width, height}));
    return canvas;
}

static void draw_page_line(Printer *printer, const Call *call)
{
    Box box = box_between_points(printer, call);
    int style = call->arg[5];
    if (box_is_empty(box) || (box.width > 1 && box.height > 1)) {
        reject(printer, "a line must be inside the area, and straight across or down it");
        return;
    }
    bool vertical = box.height > 1;
    Canvas *canvas = vertical ? drawing_new(printer, thickness_of(style), box.height)
                              : drawing_new(printer, box.width, thickness_of(style));
    draw_rule(canvas_ink(canvas, INK_BLACK), 0, 0, MAX(box.width, box.height), vertical, style);
    page_lay(printer->page, canvas, box.x, box.y);
}

static void draw_page_rectangle(Printer *printer, const Call *call)
{
    Box box = box_between_points(printer, call);
    if (box_is_empty(box)) {
        reject(printer, "the rectangle is outside the area");
        return;
    }
    Canvas *canvas = drawing_new(printer, box.width, box.height);
    draw_frame(canvas_ink(canvas, INK_BLACK), (Box){0, 0, box.width, box.height}, call->arg[5]);
    page_lay(printer->page, canvas, box.x, box.y);
}

static void print_horizontal_rule(Printer *printer, const Call *call)
{
    int style = call->arg[4];
    int left = dots_along(printer, MIN(call->arg[0], call->arg[1]));
    int right =
        MIN(dots_along(printer, MAX(call->arg[0], call->arg[1])), print_area_width(printer) - 1);
    if (left > right) {
        reject(printer, "the line starts outside the print area");
        return;
    }
    Canvas *canvas = drawing_new(printer, right - left + 1, thickness_of(style));
    draw_rule(canvas_ink(canvas, INK_BLACK), 0, 0, canvas->width, false, style);
    print_block(printer, canvas, (Placement){.placed = true, .x = left});
    print_and_feed(printer, dots_down(printer, call->arg[2]) - thickness_of(style));
}

static void switch_vertical_rule(Printer *printer, const Call *call)
{
    int x = printer->modes.margin + dots_along(printer, call->arg[0]);
    if (!set_vertical_rule(printer, x, call->arg[1] ? call->arg[3] : 0))
        reject(printer, "%d vertical lines are running already", MAX_RULES);
}

#define POINTS "x116 y116 x216 y216 "
#define STROKE "c:1 style:1-6 m:48"

static const Command commands[] = {
    {"GS ( Q <48>", POINTS STROKE, N_("Draw a line on the page"), draw_page_line,
     BLOCK | IN_PAGE_MODE},
    {"GS ( Q <49>", POINTS STROKE " corner:48 radius:1", N_("Draw a rectangle on the page"),
     draw_page_rectangle, BLOCK | IN_PAGE_MODE},
    {"GS ( Q <50>", "from16 to16 feed " STROKE, N_("Print a horizontal line"),
     print_horizontal_rule, BLOCK | AT_LINE_START},
    {"GS ( Q <51>", "x16 n:end|start " STROKE, N_("Run a vertical line down the paper"),
     switch_vertical_rule, BLOCK | AT_LINE_START},
    {0},
};

const Family rule_family = {"Lines and rectangles", commands, sizeof(Rules)};
