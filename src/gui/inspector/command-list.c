#include "gui/inspector/command-list.h"

#include "export/plain-text.h"
#include "gui/inspector/step-list.h"
#include "gui/widgets/util.h"
#include "gui/wording.h"

/* Filling the rows afresh is slow, and nobody can read a flood. */
#define PAUSE_MS 300
#define BYTES_SHOWN 4
#define OFFSET_DIGITS 5
#define TO_END (G_MAXUINT - 1)

struct _PlatenCommandList {
    GtkBox parent;

    PlatenDesk *desk;
    PlatenStepList *steps;
    unsigned pause; /* a timer that runs only just after a change */
    bool stale;
    bool syncing;   /* the selection is being moved by us, not by the user */
    unsigned aim;   /* the position to scroll to, once the list has been laid out */
    int aim_frames; /* until then; 0 if there is no aim */

    GtkEditable *entry;
    GtkWidget *view, *placeholder;
    GtkSingleSelection *selection;
};

G_DEFINE_FINAL_TYPE(PlatenCommandList, platen_command_list, GTK_TYPE_BOX)

/* Rows. An inscription, unlike a label, is never measured, so rows out of view cost little. */

static void add_cell(GtkWidget *row, unsigned characters, const char *style)
{
    GtkWidget *cell =
        g_object_new(GTK_TYPE_INSCRIPTION, "min-chars", characters, "text-overflow",
                     GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "wrap-mode", PANGO_WRAP_CHAR, NULL);
    gtk_widget_add_css_class(cell, style);
    gtk_box_append(GTK_BOX(row), cell);
}

static void on_setup(PlatenCommandList *self, GtkListItem *item)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    add_cell(row, OFFSET_DIGITS, "offset");
    gtk_inscription_set_xalign(GTK_INSCRIPTION(gtk_widget_get_last_child(row)), 1);
    add_cell(row, 3 * BYTES_SHOWN, "bytes");
    add_cell(row, 7, "name");
    add_cell(row, 8, "meaning");
    gtk_widget_set_hexpand(gtk_widget_get_last_child(row), TRUE);
    gtk_list_item_set_child(item, row);
}

static GtkWidget *fill_cell(GtkWidget *cell, const char *text)
{
    gtk_inscription_set_text(GTK_INSCRIPTION(cell), text);
    return gtk_widget_get_next_sibling(cell);
}

static void on_bind(PlatenCommandList *self, GtkListItem *item)
{
    static const TraceStep gone = {.name = "", .meaning = ""};

    g_autoptr(GArray) steps = platen_step_list_read(self->steps, gtk_list_item_get_item(item));
    const TraceStep *step = steps->len ? &g_array_index(steps, TraceStep, 0) : &gone;
    g_autofree char *offset = g_strdup_printf("%" G_GINT64_FORMAT, step->offset);
    g_autoptr(GString) hex = g_string_new(NULL);
    append_hex(hex, step->preview, MIN(step->length, BYTES_SHOWN));
    g_string_append(hex, step->length > BYTES_SHOWN ? "…" : "");
    /* "GS ( k", without the "<49 81>" that the bytes show anyway. */
    g_autofree char *name = g_strdup(translated(step->name));
    char *function = g_str_has_suffix(name, ">") ? strstr(name, " <") : NULL;
    if (function)
        *function = '\0';
    g_autofree char *meaning = step_meaning(step);

    GtkWidget *cell = gtk_widget_get_first_child(gtk_list_item_get_child(item));
    gtk_inscription_set_min_chars(GTK_INSCRIPTION(cell), MAX(strlen(offset), OFFSET_DIGITS));
    cell = fill_cell(cell, step == &gone ? "" : offset);
    cell = fill_cell(cell, hex->str);
    cell = fill_cell(cell, name);
    fill_cell(cell, meaning);
    g_autofree char *spoken = g_strjoin(", ", offset, name, meaning, NULL);
    set_accessible_name(gtk_widget_get_parent(gtk_list_item_get_child(item)), spoken);
}

/* Scrolling. */

static unsigned length_of(PlatenCommandList *self)
{
    return g_list_model_get_n_items(G_LIST_MODEL(self->steps));
}

static GtkAdjustment *adjustment_of(PlatenCommandList *self)
{
    return gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view));
}

static gboolean scroll_to_aim(GtkWidget *widget, GdkFrameClock *clock, void *unused)
{
    PlatenCommandList *self = PLATEN_COMMAND_LIST(widget);
    if (--self->aim_frames > 0)
        return G_SOURCE_CONTINUE;

    GtkAdjustment *scroll = adjustment_of(self);
    double row = gtk_adjustment_get_upper(scroll) / MAX(length_of(self), 1);
    double top = row * MIN(self->aim, length_of(self));
    double page = gtk_adjustment_get_page_size(scroll), value = gtk_adjustment_get_value(scroll);
    if (top < value || top + row > value + page)
        gtk_adjustment_set_value(scroll, top - (page - row) / 2);
    return G_SOURCE_REMOVE;
}

static void aim_at(PlatenCommandList *self, unsigned position)
{
    self->aim = position;
    if (self->aim_frames == 0)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_aim, NULL, NULL);
    /* A tick comes before its frame's layout. */
    self->aim_frames = 2;
}

static bool is_following(PlatenCommandList *self)
{
    if (self->aim_frames > 0)
        return self->aim == TO_END;
    return is_scrolled_to_end(adjustment_of(self)) && !*gtk_editable_get_text(self->entry);
}

/* Keeping up. Nothing is read while the list is out of sight. */

static void show_placeholder(PlatenCommandList *self)
{
    gboolean busy;
    g_object_get(self->steps, "busy", &busy, NULL);
    gtk_widget_set_visible(self->placeholder, length_of(self) == 0 && !busy);
    gtk_label_set_text(GTK_LABEL(self->placeholder),
                       *gtk_editable_get_text(self->entry)
                           ? _("No matches")
                           : _("Commands appear here as they arrive"));
}

static void catch_up(PlatenCommandList *self)
{
    if (is_following(self))
        aim_at(self, TO_END);
    self->stale = false;
    self->syncing = true;
    platen_step_list_catch_up(self->steps);
    self->syncing = false;
}

static gboolean on_pause_over(void *data)
{
    PlatenCommandList *self = data;
    if (self->stale && gtk_widget_get_mapped(data)) {
        catch_up(self);
        return G_SOURCE_CONTINUE;
    }
    self->pause = 0;
    return G_SOURCE_REMOVE;
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenCommandList *self = owner;
    if (!history_restarted(now, before) && now->history.steps.end == before->history.steps.end)
        return;
    self->stale = true;
    if (!self->pause && gtk_widget_get_mapped(owner)) {
        self->pause =
            g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, PAUSE_MS, on_pause_over, self, NULL);
        catch_up(self);
    }
}

/* The selection, which is the desk's. */

static unsigned selected_position(PlatenCommandList *self)
{
    const Spot *spot = platen_desk_selection(self->desk);
    if (!spot || range_is_empty(spot->bytes))
        return GTK_INVALID_LIST_POSITION;
    return platen_step_list_find(self->steps, spot->bytes.first);
}

static void show_selection(PlatenCommandList *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    catch_up(self);
    unsigned position = selected_position(self);
    self->syncing = true;
    gtk_single_selection_set_selected(self->selection, position);
    self->syncing = false;
    if (position != GTK_INVALID_LIST_POSITION)
        aim_at(self, position);
}

static void on_desk_selected(PlatenCommandList *self, Picker picker)
{
    if (picker != PICKED_IN_COMMANDS)
        show_selection(self);
}

static void on_row_selected(PlatenCommandList *self)
{
    void *item = gtk_single_selection_get_selected_item(self->selection);
    g_autoptr(GArray) steps =
        item && !self->syncing ? platen_step_list_read(self->steps, item) : NULL;
    if (steps && steps->len > 0)
        platen_desk_select_offset(self->desk, g_array_index(steps, TraceStep, 0).offset,
                                  PICKED_IN_COMMANDS);
}

static void on_typed(PlatenCommandList *self)
{
    const char *typed = gtk_editable_get_text(self->entry);
    platen_step_list_search(self->steps, typed);
    aim_at(self, *typed ? 0 : TO_END);
    if (!*typed)
        show_selection(self);
}

/* Enter steps through what was found. */
static void on_entered(PlatenCommandList *self)
{
    if (length_of(self) == 0)
        return;
    unsigned next = (gtk_single_selection_get_selected(self->selection) + 1) % length_of(self);
    gtk_single_selection_set_selected(self->selection, next);
    aim_at(self, next);
}

static void on_stopped(PlatenCommandList *self)
{
    if (*gtk_editable_get_text(self->entry))
        gtk_editable_set_text(self->entry, "");
    else
        gtk_widget_activate_action(GTK_WIDGET(self), "win.deselect", NULL);
}

void platen_command_list_attach(PlatenCommandList *self, PlatenDesk *desk)
{
    self->desk = desk;
    self->steps = platen_step_list_new(platen_monitor_history(platen_desk_monitor(desk)));
    gtk_single_selection_set_model(self->selection, G_LIST_MODEL(self->steps));
    connect_swapped(self->steps, "items-changed", show_placeholder, self);
    connect_swapped(self->steps, "notify::busy", show_placeholder, self);
    connect_swapped(desk, "selected", on_desk_selected, self);
    g_signal_connect_after(self, "map", G_CALLBACK(show_selection), NULL);
    platen_monitor_watch(platen_desk_monitor(desk), update, self);
    show_placeholder(self);
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(PLATEN_COMMAND_LIST(widget)->entry));
}

/* The selected row, or else the last in view. GTK would choose one that is far out of sight. */
static bool focus_likeliest_row(PlatenCommandList *self)
{
    GtkWidget *best = NULL;
    for (GtkWidget *row = gtk_widget_get_first_child(self->view); row;
         row = gtk_widget_get_next_sibling(row)) {
        graphene_rect_t bounds;
        if (!gtk_widget_compute_bounds(row, self->view, &bounds) ||
            !gtk_widget_contains(self->view, 1, bounds.origin.y + bounds.size.height / 2))
            continue;
        best = row;
        if (gtk_widget_get_state_flags(row) & GTK_STATE_FLAG_SELECTED)
            break;
    }
    return best && gtk_widget_grab_focus(best);
}

static gboolean move_focus(GtkWidget *widget, GtkDirectionType direction)
{
    PlatenCommandList *self = PLATEN_COMMAND_LIST(widget);
    if (is_tabbing_from(self->view, direction))
        return direction == GTK_DIR_TAB_BACKWARD && grab_focus(widget);
    bool entering = (direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_DOWN) &&
                    gtk_widget_get_focus_child(widget) == GTK_WIDGET(self->entry);
    if (entering && focus_likeliest_row(self))
        return TRUE;
    return GTK_WIDGET_CLASS(platen_command_list_parent_class)->focus(widget, direction);
}

static void dispose(GObject *object)
{
    PlatenCommandList *self = PLATEN_COMMAND_LIST(object);
    g_clear_handle_id(&self->pause, g_source_remove);
    G_OBJECT_CLASS(platen_command_list_parent_class)->dispose(object);
    g_clear_object(&self->steps);
}

static void platen_command_list_class_init(PlatenCommandListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->focus = move_focus;
    widget_class->grab_focus = grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("command-list.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenCommandList, entry);
    gtk_widget_class_bind_template_child(widget_class, PlatenCommandList, view);
    gtk_widget_class_bind_template_child(widget_class, PlatenCommandList, placeholder);
    gtk_widget_class_bind_template_child(widget_class, PlatenCommandList, selection);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, on_bind);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_stopped);
}

static void platen_command_list_init(PlatenCommandList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
