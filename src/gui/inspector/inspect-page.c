#include "gui/inspector/inspect-page.h"

#include "export/plain-text.h"
#include "gui/inspector/hex-dump.h"
#include "gui/inspector/mode-rows.h"
#include "gui/widgets/util.h"
#include "gui/wording.h"

#define MAX_DIAGNOSTICS_SHOWN 4
#define MAX_DATA_SHOWN 400

struct _PlatenInspectPage {
    AdwBin parent;

    PlatenDesk *desk;
    PlatenMonitor *monitor;

    GtkStack *stack;
    GtkLabel *name, *meaning, *place, *extent, *dump, *diagnostics;
    GtkWidget *modes_group, *copy;
    GtkListBox *modes;
};

G_DEFINE_FINAL_TYPE(PlatenInspectPage, platen_inspect_page, ADW_TYPE_BIN)

static char *symbol_data(const Item *item)
{
    size_t size;
    const char *data = g_bytes_get_data(item->data, &size);
    return size ? g_utf8_make_valid(data, MIN(size, MAX_DATA_SHOWN)) : g_strdup("");
}

static void show_heading(PlatenInspectPage *self, const Spot *spot)
{
    g_autoptr(GArray) steps = platen_monitor_step_at(self->monitor, spot->bytes.first);
    const TraceStep *step =
        steps->len && !range_is_empty(spot->bytes) ? &g_array_index(steps, TraceStep, 0) : NULL;
    const Item *item = spot->item;
    const char *name = step ? step->name : _("Bytes");
    g_autofree char *meaning = step ? step_meaning(step) : g_strdup("");

    if (item && item->kind == ITEM_TEXT && (!step || range_equal(item_bytes(item), spot->bytes))) {
        g_free(meaning);
        meaning = plain_text(item->text);
        name = "text";
    } else if (item && item->kind == ITEM_SYMBOL) {
        g_autofree char *data = symbol_data(item), *plain = plain_text(data);
        g_autofree char *command = meaning;
        meaning = g_strdup_printf("%s\n%s: %s", command, item->text, plain);
    }
    gtk_label_set_text(self->name, g_str_equal(name, "text") ? _("Text") : translated(name));
    gtk_label_set_text(self->meaning, meaning);
}

static char *describe_place(const Spot *spot)
{
    Box box = spot->place.box;
    if (spot->place.receipt == NO_RECEIPT)
        return g_strdup(_("Its paper is no longer kept"));
    long long number = spot->place.receipt + 1;
    if (!spot->item)
        return g_strdup_printf(_("Receipt %'lld"), number);
    return g_strdup_printf(_("Receipt %'lld · x %d  y %d · %d × %d dots"), number, box.x, box.y,
                           box.width, box.height);
}

static void show_diagnostics_in(PlatenInspectPage *self, Range bytes)
{
    g_autoptr(GPtrArray) rows =
        history_log(platen_monitor_history(self->monitor), LOG_DIAGNOSTICS, &(uint64_t){0});
    g_autoptr(GString) markup = g_string_new(NULL);
    bool warned = false;
    for (unsigned i = 0, shown = 0; i < rows->len && shown < MAX_DIAGNOSTICS_SHOWN; i++) {
        const LogRow *row = rows->pdata[i];
        if (!range_has(bytes, row->offset))
            continue;
        g_autofree char *message = printer_words(row->text);
        g_autofree char *entry = g_markup_printf_escaped("%s<b>%s</b>\n%s", shown++ ? "\n" : "",
                                                         diagnostic_code_name(row->kind), message);
        g_string_append(markup, entry);
        warned |= diagnostic_is_warning(row->kind);
    }
    gtk_label_set_markup(self->diagnostics, markup->str);
    set_css_class(self->diagnostics, "grave", warned);
    gtk_widget_set_visible(GTK_WIDGET(self->diagnostics), markup->len > 0);
}

static void show_bytes(PlatenInspectPage *self, Range bytes)
{
    long long length = bytes.end - bytes.first;
    label_take(self->extent, g_strdup_printf(ngettext("%'lld byte at offset %lld",
                                                      "%'lld bytes at offset %lld", length),
                                             length, (long long)bytes.first));
    g_autofree char *markup = hex_dump_markup(platen_monitor_history(self->monitor), bytes);
    if (markup)
        gtk_label_set_markup(self->dump, markup);
    else if (length == 0)
        gtk_label_set_text(self->dump, _("The printer made this paper itself, from no bytes"));
    else
        gtk_label_set_text(self->dump, _("These bytes are no longer kept"));
    gtk_widget_set_sensitive(self->copy, markup != NULL);
}

static void show_selection(PlatenInspectPage *self)
{
    const Spot *spot = platen_desk_selection(self->desk);
    gtk_stack_set_visible_child_name(self->stack, spot ? "details" : "empty");
    if (!spot)
        return;
    show_heading(self, spot);
    label_take(self->place, describe_place(spot));
    show_diagnostics_in(self, spot->bytes);
    show_bytes(self, spot->bytes);
    show_modes(self->modes, self->monitor, spot->item);
    gtk_widget_set_visible(self->modes_group, spot->item != NULL);
}

static void on_copy(PlatenInspectPage *self)
{
    Range range = platen_desk_selection(self->desk)->bytes;
    g_autoptr(GBytes) bytes = history_input(platen_monitor_history(self->monitor), &range);
    g_autofree char *hex = hex_text(bytes);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), hex);
    platen_monitor_say(self->monitor, _("Copied"));
}

void platen_inspect_page_attach(PlatenInspectPage *self, PlatenDesk *desk)
{
    self->desk = desk;
    self->monitor = platen_desk_monitor(desk);
    connect_swapped(desk, "selected", show_selection, self);
}

static void platen_inspect_page_class_init(PlatenInspectPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCE("inspect-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, stack);
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, name);
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, meaning);
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, place);
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, extent);
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, dump);
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, diagnostics);
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, modes_group);
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, modes);
    gtk_widget_class_bind_template_child(widget_class, PlatenInspectPage, copy);
    gtk_widget_class_bind_template_callback(widget_class, on_copy);
}

static void platen_inspect_page_init(PlatenInspectPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
