#include "gui/paper/search-bar.h"

#include "gui/paper/highlights.h"
#include "gui/paper/text-search.h"

#define MAX_MATCHES 100000
#define NONE G_MAXUINT

struct _PlatenSearchBar {
    AdwBin parent;

    PlatenDesk *desk;
    PlatenStrip *strip;
    GRegex *pattern; /* NULL while there is no search */
    GArray *matches; /* of Place, in the order of their receipts */
    Range searched;  /* the receipts that will not change, and have been searched */
    unsigned chosen; /* among the matches, or NONE */
    bool to_choose;  /* the text is new, so a match is to be shown when all are known */
    unsigned worker; /* an idle that runs while there are receipts to search */

    GtkSearchBar *bar;
    GtkWidget *entry, *buttons;
    GtkLabel *count;
};

G_DEFINE_FINAL_TYPE(PlatenSearchBar, platen_search_bar, ADW_TYPE_BIN)

static Place match_at(PlatenSearchBar *self, unsigned position)
{
    return g_array_index(self->matches, Place, position);
}

/* How many matches are on receipts before this one. */
static unsigned count_before(PlatenSearchBar *self, int64_t receipt)
{
    unsigned count = self->matches->len;
    while (count > 0 && match_at(self, count - 1).receipt >= receipt)
        count--;
    return count;
}

static char *describe_count(PlatenSearchBar *self)
{
    unsigned count = self->matches->len;
    if (!self->pattern || (count == 0 && self->worker))
        return g_strdup("");
    if (count == 0)
        return g_strdup(_("No matches"));
    if (self->chosen >= count)
        return g_strdup_printf(ngettext("%'u match", "%'u matches", count), count);
    /* Translators: the third of ten matches, "3 of 10". The %s is "+" if there are more. */
    return g_strdup_printf(_("%'u of %'u%s"), self->chosen + 1, count,
                           count >= MAX_MATCHES ? "+" : "");
}

static void show_matches(PlatenSearchBar *self)
{
    label_take(self->count, describe_count(self));
    set_css_class(self->entry, "error", self->pattern && !self->worker && !self->matches->len);
    gtk_widget_set_sensitive(self->buttons, self->matches->len > 0);
    gtk_widget_queue_draw(GTK_WIDGET(self->strip));
}

static void choose(PlatenSearchBar *self, unsigned position)
{
    self->chosen = position;
    self->to_choose = false;
    platen_strip_reveal(self->strip, match_at(self, position));
    platen_desk_take(self->desk, match_at(self, position).receipt);
    show_matches(self);
}

static void search_one(PlatenSearchBar *self, int64_t index)
{
    g_autoptr(Receipt) receipt = platen_monitor_receipt(platen_desk_monitor(self->desk), index);
    if (receipt && self->matches->len < MAX_MATCHES)
        search_receipt(self->pattern, receipt, index, self->matches);
}

static gboolean search_some(void *data)
{
    PlatenSearchBar *self = data;
    int64_t uncut = platen_monitor_now(platen_desk_monitor(self->desk))->history.receipts.end;
    g_array_set_size(self->matches, count_before(self, self->searched.end));
    int64_t deadline = g_get_monotonic_time() + SLICE_MICROSECONDS;
    while (self->searched.end < uncut) {
        search_one(self, self->searched.end++);
        if (g_get_monotonic_time() > deadline)
            return G_SOURCE_CONTINUE;
    }
    search_one(self, uncut);

    self->worker = 0;
    if (self->to_choose && self->matches->len > 0)
        choose(self,
               MIN(count_before(self, platen_desk_in_hand(self->desk)), self->matches->len - 1));
    self->to_choose = false;
    show_matches(self);
    return G_SOURCE_REMOVE;
}

static void forget_matches(PlatenSearchBar *self)
{
    int64_t first = platen_desk_receipts(self->desk).first;
    g_array_set_size(self->matches, 0);
    self->searched = (Range){first, first};
    self->chosen = NONE;
}

static void catch_up(PlatenSearchBar *self)
{
    if (!self->pattern)
        return;
    int64_t first = platen_desk_receipts(self->desk).first;
    if (first < self->searched.first) {
        forget_matches(self);
    } else if (first > self->searched.first) {
        unsigned gone = count_before(self, first);
        g_array_remove_range(self->matches, 0, gone);
        self->chosen = self->chosen != NONE && self->chosen >= gone ? self->chosen - gone : NONE;
        self->searched = (Range){first, MAX(first, self->searched.end)};
    }
    if (!self->worker)
        self->worker = g_idle_add(search_some, self);
}

static void on_typed(PlatenSearchBar *self)
{
    g_clear_handle_id(&self->worker, g_source_remove);
    g_clear_pointer(&self->pattern, g_regex_unref);
    self->pattern = search_pattern(gtk_editable_get_text(GTK_EDITABLE(self->entry)));
    self->to_choose = true;
    forget_matches(self);
    catch_up(self);
    show_matches(self);
}

static void update(void *owner, const Snapshot *now, const Snapshot *before)
{
    PlatenSearchBar *self = owner;
    if (history_restarted(now, before))
        forget_matches(self);
    if (paper_changed(now, before))
        catch_up(self);
}

static void on_next(PlatenSearchBar *self)
{
    if (self->matches->len > 0)
        choose(self, self->chosen < self->matches->len - 1 ? self->chosen + 1 : 0);
}

static void on_previous(PlatenSearchBar *self)
{
    unsigned count = self->matches->len;
    if (count > 0)
        choose(self, self->chosen > 0 && self->chosen < count ? self->chosen - 1 : count - 1);
}

static void on_painted(PlatenSearchBar *self, GtkSnapshot *snapshot)
{
    Range in_view = platen_strip_in_view(self->strip);
    for (unsigned i = count_before(self, in_view.first);
         i < self->matches->len && match_at(self, i).receipt < in_view.end; i++)
        highlight_place(self->strip, snapshot, match_at(self, i),
                        i == self->chosen ? TINT_FOUND_NOW : TINT_FOUND);
}

static void on_stopped(PlatenSearchBar *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->strip));
}

static void on_find(GSimpleAction *action, GVariant *unused, void *data)
{
    PlatenSearchBar *self = data;
    gtk_search_bar_set_search_mode(self->bar, TRUE);
    gtk_widget_grab_focus(self->entry);
    gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, -1);
}

static void on_find_next(GSimpleAction *action, GVariant *forwards, void *self)
{
    (g_variant_get_boolean(forwards) ? on_next : on_previous)(self);
}

void platen_search_bar_attach(PlatenSearchBar *self, PlatenDesk *desk, PlatenStrip *strip,
                              GActionMap *actions)
{
    static const GActionEntry entries[] = {{"find", on_find}, {"find-next", on_find_next, "b"}};

    self->desk = desk;
    self->strip = strip;
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
    add_property_action(actions, "search", self->bar, "search-mode-enabled");
    connect_swapped(strip, "painted", on_painted, self);
    connect_swapped(desk, "changed", catch_up, self);
    platen_monitor_watch(platen_desk_monitor(desk), update, self);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&PLATEN_SEARCH_BAR(object)->worker, g_source_remove);
    G_OBJECT_CLASS(platen_search_bar_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    PlatenSearchBar *self = PLATEN_SEARCH_BAR(object);
    g_clear_pointer(&self->pattern, g_regex_unref);
    g_array_unref(self->matches);
    G_OBJECT_CLASS(platen_search_bar_parent_class)->finalize(object);
}

static void platen_search_bar_class_init(PlatenSearchBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("search-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenSearchBar, bar);
    gtk_widget_class_bind_template_child(widget_class, PlatenSearchBar, entry);
    gtk_widget_class_bind_template_child(widget_class, PlatenSearchBar, buttons);
    gtk_widget_class_bind_template_child(widget_class, PlatenSearchBar, count);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_next);
    gtk_widget_class_bind_template_callback(widget_class, on_previous);
    gtk_widget_class_bind_template_callback(widget_class, on_stopped);
}

static void platen_search_bar_init(PlatenSearchBar *self)
{
    self->matches = g_array_new(FALSE, FALSE, sizeof(Place));
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_search_bar_connect_entry(self->bar, GTK_EDITABLE(self->entry));
}
