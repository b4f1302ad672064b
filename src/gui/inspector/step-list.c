#include "gui/inspector/step-list.h"

#include "export/plain-text.h"
#include "gui/paper/text-search.h"
#include "gui/widgets/util.h"
#include "gui/wording.h"

#define STEPS_AT_A_TIME 2000

struct _PlatenStepList {
    GObject parent;

    History *history;
    unsigned resets;
    Range steps; /* those that are listed, or have been searched */

    GRegex *pattern; /* NULL if all are listed */
    int64_t offset;  /* what was typed, if it is a number */
    GArray *matches; /* of int64_t */
    unsigned worker; /* an idle that runs while there are steps to search */
};

static void list_model_init(GListModelInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(PlatenStepList, platen_step_list, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static unsigned length_of(const PlatenStepList *self)
{
    return self->pattern ? self->matches->len : self->steps.end - self->steps.first;
}

static int64_t index_at(const PlatenStepList *self, unsigned position)
{
    return self->pattern ? g_array_index(self->matches, int64_t, position)
                         : self->steps.first + position;
}

/* How many of the listed steps come before this one. */
static unsigned count_before(const PlatenStepList *self, int64_t index)
{
    unsigned low = 0, high = length_of(self);
    while (low < high) {
        unsigned middle = (low + high) / 2;
        if (index_at(self, middle) < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Removing and adding are told apart, or a selection would look through all that was added. */
static void tell(PlatenStepList *self, unsigned position, unsigned removed, unsigned added)
{
    if (removed || added)
        g_list_model_items_changed(G_LIST_MODEL(self), position, removed, added);
}

static void drop_before(PlatenStepList *self, int64_t index)
{
    unsigned count = count_before(self, index);
    if (self->pattern)
        g_array_remove_range(self->matches, 0, count);
    self->steps = (Range){MAX(index, self->steps.first), MAX(index, self->steps.end)};
    tell(self, 0, count, 0);
}

static void drop_all(PlatenStepList *self)
{
    drop_before(self, self->steps.end);
    self->steps = (Range){0};
}

static bool is_match(const PlatenStepList *self, const TraceStep *step, GString *text)
{
    g_string_truncate(text, 0);
    append_hex(text, step->preview, MIN(step->length, TRACE_PREVIEW));
    g_string_append_c(text, '\n');
    g_string_append(text, translated(step->name));
    g_string_append_c(text, '\n');
    g_autofree char *meaning = step_meaning(step);
    g_string_append(text, meaning);
    return range_has((Range){step->offset, step->offset + step->length}, self->offset) ||
           g_regex_match(self->pattern, text->str, 0, NULL);
}

/* Returns whether there may be more. */
static bool search_next(PlatenStepList *self)
{
    drop_before(self, history_extent(self->history).steps.first);
    Range range = {self->steps.end, self->steps.end + STEPS_AT_A_TIME};
    g_autoptr(GArray) steps = history_steps(self->history, &range);
    g_autoptr(GString) text = g_string_new(NULL);
    unsigned before = self->matches->len;
    for (int64_t index = range.first; index < range.end; index++) {
        if (is_match(self, &g_array_index(steps, TraceStep, index - range.first), text))
            g_array_append_val(self->matches, index);
    }
    self->steps.end = MAX(range.end, self->steps.end);
    tell(self, before, 0, self->matches->len - before);
    return steps->len == STEPS_AT_A_TIME;
}

static gboolean search_some(void *data)
{
    PlatenStepList *self = data;
    if (search_next(self))
        return G_SOURCE_CONTINUE;
    self->worker = 0;
    g_object_notify(data, "busy");
    return G_SOURCE_REMOVE;
}

void platen_step_list_catch_up(PlatenStepList *self)
{
    HistoryExtent now = history_extent(self->history);
    if (now.resets != self->resets)
        drop_all(self);
    self->resets = now.resets;
    drop_before(self, now.steps.first);

    if (!self->pattern) {
        unsigned before = length_of(self);
        self->steps.end = now.steps.end;
        tell(self, before, 0, length_of(self) - before);
    } else if (!self->worker && self->steps.end < now.steps.end) {
        self->worker = g_idle_add(search_some, self);
    }
}

void platen_step_list_search(PlatenStepList *self, const char *typed)
{
    g_clear_handle_id(&self->worker, g_source_remove);
    drop_all(self);
    g_clear_pointer(&self->pattern, g_regex_unref);
    self->pattern = search_pattern(typed);
    gint64 number;
    bool is_number = g_ascii_string_to_signed(typed, 10, 0, G_MAXINT64, &number, NULL);
    self->offset = is_number ? number : NO_OFFSET;
    platen_step_list_catch_up(self);
    g_object_notify(G_OBJECT(self), "busy");
}

GArray *platen_step_list_read(PlatenStepList *self, void *item)
{
    int64_t index = *(int64_t *)g_object_get_data(item, "index");
    return history_steps(self->history, &(Range){index, index + 1});
}

unsigned platen_step_list_find(PlatenStepList *self, int64_t offset)
{
    int64_t index = history_step_at(self->history, offset);
    unsigned position = count_before(self, index);
    return position < length_of(self) && index_at(self, position) == index ? position : G_MAXUINT;
}

PlatenStepList *platen_step_list_new(History *history)
{
    PlatenStepList *self = g_object_new(PLATEN_TYPE_STEP_LIST, NULL);
    self->history = history;
    return self;
}

static GType get_item_type(GListModel *list)
{
    return G_TYPE_OBJECT;
}

static unsigned get_n_items(GListModel *list)
{
    return length_of(PLATEN_STEP_LIST(list));
}

static void *get_item(GListModel *list, unsigned position)
{
    if (position >= get_n_items(list))
        return NULL;
    int64_t index = index_at(PLATEN_STEP_LIST(list), position);
    GObject *item = g_object_new(G_TYPE_OBJECT, NULL);
    g_object_set_data_full(item, "index", g_memdup2(&index, sizeof index), g_free);
    return item;
}

static void list_model_init(GListModelInterface *interface)
{
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

static void get_property(GObject *object, unsigned id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, PLATEN_STEP_LIST(object)->worker != 0);
}

static void finalize(GObject *object)
{
    PlatenStepList *self = PLATEN_STEP_LIST(object);
    g_clear_handle_id(&self->worker, g_source_remove);
    g_clear_pointer(&self->pattern, g_regex_unref);
    g_array_unref(self->matches);
    G_OBJECT_CLASS(platen_step_list_parent_class)->finalize(object);
}

static void platen_step_list_class_init(PlatenStepListClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->finalize = finalize;
    g_object_class_install_property(
        object_class, 1, g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE));
}

static void platen_step_list_init(PlatenStepList *self)
{
    self->matches = g_array_new(FALSE, FALSE, sizeof(int64_t));
}
